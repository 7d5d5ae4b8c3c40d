package io.wearline.cli.operate;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "assets",
        description = "Show a running Wearline's assets and problems, or one asset and its audit log.")
public final class AssetsCommand extends OperatorCommand {
    @Parameters(paramLabel = "ASSET", arity = "0..1", description = "Default: all.")
    String asset = "";

    @Override
    List<String> words() {
        return List.of("assets", asset);
    }
}
