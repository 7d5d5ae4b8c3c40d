package io.wearline.cli.operate;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "shadow", description = "Run a challenger beside an asset's live model, or compare the two.")
public final class ShadowCommand extends OperatorCommand {
    @Parameters(index = "0", paramLabel = "ASSET", description = "The asset's name.")
    String asset = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "ID|M.wlm|none",
            description = "The challenger, or none to stop it. Leave it out to compare.")
    String model = "";

    @Override
    List<String> words() {
        return List.of("shadow", asset, model(model));
    }
}
