package io.wearline.shell;

import io.wearline.api.runtime.Asset;
import io.wearline.api.runtime.Plant;
import java.util.List;
import java.util.Objects;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;

/** Completes assets' names. */
@Service
public final class AssetCompleter implements Completer {
    @Reference
    @Nullable
    Plant plant;

    @Override
    public int complete(Session session, CommandLine line, List<String> candidates) {
        Plant known = Objects.requireNonNull(plant);
        return new StringsCompleter(known.assets().stream().map(Asset::name).toList())
                .complete(session, line, candidates);
    }
}
