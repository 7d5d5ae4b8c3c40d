package io.wearline.shell;

import io.wearline.api.RulModel;
import io.wearline.api.runtime.Plant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;

/** Completes the ids of life models, and the names of model files. */
@Service
public final class ModelCompleter implements Completer {
    @Reference
    @Nullable
    Plant plant;

    @Override
    public int complete(Session session, CommandLine line, List<String> candidates) {
        Plant known = Objects.requireNonNull(plant);
        return new StringsCompleter(Stream.concat(
                                known.catalog().all(RulModel.class).stream()
                                        .map(model -> model.description().id()),
                                known.modelFiles().stream())
                        .toList())
                .complete(session, line, candidates);
    }
}
