package io.wearline.shell;

import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "wearline",
        name = "shadow",
        description = "Run a challenger beside an asset's live model, or compare the two.")
public final class ShadowCommand extends OperatorAction {
    @Argument(index = 0, name = "asset", required = true, description = "The asset's name.")
    @Completion(AssetCompleter.class)
    String asset = "";

    @Argument(
            index = 1,
            name = "model",
            required = false,
            description = "The challenger, or none to stop it. Leave it out to compare.")
    @Completion(ModelCompleter.class)
    String model = "";

    @Override
    List<String> words() {
        return List.of("shadow", asset, model);
    }
}
