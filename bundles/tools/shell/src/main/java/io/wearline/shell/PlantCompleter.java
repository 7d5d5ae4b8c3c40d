package io.wearline.shell;

import io.wearline.api.runtime.Plant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;

/** Completes words that the running plant knows. */
public abstract class PlantCompleter implements Completer {
    @Reference
    @Nullable
    Plant plant;

    abstract Stream<String> words(Plant known);

    @Override
    public final int complete(Session session, CommandLine line, List<String> candidates) {
        return new StringsCompleter(words(Objects.requireNonNull(plant)).toList()).complete(session, line, candidates);
    }
}
