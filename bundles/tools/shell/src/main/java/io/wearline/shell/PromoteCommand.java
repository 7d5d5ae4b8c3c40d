package io.wearline.shell;

import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "wearline", name = "promote", description = "Make an asset's shadow its live model.")
public final class PromoteCommand extends OperatorAction {
    @Argument(index = 0, name = "asset", required = true, description = "The asset's name.")
    @Completion(AssetCompleter.class)
    String asset = "";

    @Override
    List<String> words() {
        return List.of("promote", asset);
    }
}
