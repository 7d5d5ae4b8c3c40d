package io.wearline.cli.operate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "lives", description = "List assets' lives, or export the finished ones for 'wearline train'.")
public final class LivesCommand extends OperatorCommand {
    @Parameters(paramLabel = "ASSET", description = "Default: all.")
    List<String> assets = new ArrayList<>();

    @Option(names = "--out", paramLabel = "FILE", description = "Export to this new CSV file.")
    Optional<Path> file = Optional.empty();

    @Option(names = "--all", description = "Export the unfinished lives too, which training takes as censored.")
    boolean all;

    @Override
    List<String> words() {
        List<String> start = file.map(
                        path -> List.of("export-lives", path.toAbsolutePath().toString(), all ? "all" : "finished"))
                .orElse(List.of("lives"));
        return Stream.concat(start.stream(), assets.stream()).toList();
    }
}
