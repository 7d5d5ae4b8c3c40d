package io.wearline.shell;

import io.wearline.api.RulModel;
import io.wearline.api.runtime.Plant;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;

/** Completes the ids of life models, and the names of model files. */
@Service
public final class ModelCompleter extends PlantCompleter {
    @Override
    Stream<String> words(Plant known) {
        return Stream.concat(
                known.catalog().all(RulModel.class).stream()
                        .map(model -> model.description().id()),
                known.modelFiles().stream());
    }
}
