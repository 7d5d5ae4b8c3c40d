package io.wearline.shell;

import io.wearline.api.runtime.Asset;
import io.wearline.api.runtime.Plant;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;

/** Completes assets' names. */
@Service
public final class AssetCompleter extends PlantCompleter {
    @Override
    Stream<String> words(Plant known) {
        return known.assets().stream().map(Asset::name);
    }
}
