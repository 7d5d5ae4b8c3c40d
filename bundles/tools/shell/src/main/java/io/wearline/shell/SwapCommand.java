package io.wearline.shell;

import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "wearline",
        name = "swap",
        description = "Give an asset another model, which warms up from the historian first.")
public final class SwapCommand extends OperatorAction {
    @Argument(index = 0, name = "asset", required = true, description = "The asset's name.")
    @Completion(AssetCompleter.class)
    String asset = "";

    @Argument(index = 1, name = "model", required = true, description = "A model's id, or a .wlm file.")
    @Completion(ModelCompleter.class)
    String model = "";

    @Override
    List<String> words() {
        return List.of("swap", asset, model);
    }
}
