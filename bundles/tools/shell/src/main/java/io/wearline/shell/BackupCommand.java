package io.wearline.shell;

import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;

@Service
@Command(scope = "wearline", name = "backup", description = "Copy the historian to a file while the plant runs.")
public final class BackupCommand extends OperatorAction {
    @Argument(name = "file", required = true, description = "A new file, such as plant.wlb.")
    @Completion(FileCompleter.class)
    String file = "";

    @Override
    List<String> words() {
        return List.of("backup", absolute(file));
    }
}
