package io.wearline.cli.operate;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "swap", description = "Give a running asset another model, which warms up from the historian first.")
public final class SwapCommand extends OperatorCommand {
    @Parameters(index = "0", paramLabel = "ASSET", description = "The asset's name.")
    String asset = "";

    @Parameters(
            index = "1",
            paramLabel = "ID|M.wlm",
            description = "A model, a file in the home's models folder, or a path such as ./M.wlm.")
    String model = "";

    @Override
    List<String> words() {
        return List.of("swap", asset, model(model));
    }
}
