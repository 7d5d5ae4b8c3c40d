package io.wearline.shell;

import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "wearline",
        name = "assets",
        description = "Show the assets and problems, or one asset and its audit log.")
public final class AssetsCommand extends OperatorAction {
    @Argument(index = 0, name = "asset", required = false, description = "Default: all.")
    @Completion(AssetCompleter.class)
    String asset = "";

    @Override
    List<String> words() {
        return List.of("assets", asset);
    }
}
