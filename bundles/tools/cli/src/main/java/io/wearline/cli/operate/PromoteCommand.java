package io.wearline.cli.operate;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "promote", description = "Make an asset's shadow its live model.")
public final class PromoteCommand extends OperatorCommand {
    @Parameters(paramLabel = "ASSET", description = "The asset's name.")
    String asset = "";

    @Override
    List<String> words() {
        return List.of("promote", asset);
    }
}
