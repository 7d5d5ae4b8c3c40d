package io.wearline.shell;

import java.util.ArrayList;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;

@Service
@Command(
        scope = "wearline",
        name = "lives",
        description = "List assets' lives, or export the finished ones for 'wearline train'.")
public final class LivesCommand extends OperatorAction {
    @Argument(name = "assets", multiValued = true, description = "Default: all.")
    @Completion(AssetCompleter.class)
    List<String> assets = new ArrayList<>();

    @Option(name = "--out", description = "Export to this new CSV file.")
    @Completion(FileCompleter.class)
    String file = "";

    @Option(name = "--all", description = "Export the unfinished lives too, which training takes as censored.")
    boolean all;

    @Override
    List<String> words() {
        List<String> words = new ArrayList<>(
                file.isEmpty() ? List.of("lives") : List.of("export-lives", absolute(file), all ? "all" : "finished"));
        words.addAll(assets);
        return words;
    }
}
