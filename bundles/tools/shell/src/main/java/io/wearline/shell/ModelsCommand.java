package io.wearline.shell;

import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "wearline", name = "models", description = "List the installed methods and the model files.")
public final class ModelsCommand extends OperatorAction {

    @Override
    List<String> words() {
        return List.of("models");
    }
}
