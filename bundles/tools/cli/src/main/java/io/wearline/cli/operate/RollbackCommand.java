package io.wearline.cli.operate;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "rollback", description = "Return an asset to the model that it had before.")
public final class RollbackCommand extends OperatorCommand {
    @Parameters(paramLabel = "ASSET", description = "The asset's name.")
    String asset = "";

    @Override
    List<String> words() {
        return List.of("rollback", asset);
    }
}
