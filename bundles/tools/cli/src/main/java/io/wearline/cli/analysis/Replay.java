package io.wearline.cli.analysis;

import io.wearline.api.Detection;
import io.wearline.api.Observation;
import io.wearline.pipeline.Assessment;
import io.wearline.pipeline.Follower;
import io.wearline.pipeline.Pipeline;
import io.wearline.pipeline.TrainedModel;
import io.wearline.tables.Table;
import io.wearline.tables.TableRow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * A table with the model that is to follow its units.
 *
 * @param ageScale the model's units of age in one of the table's
 */
record Replay(Table table, TrainedModel model, double ageScale) implements AutoCloseable {
    /** One unit's follower just after a row. */
    final class Position {
        final String unit;
        final Follower follower;
        private final double start;
        private double time;

        private Position(TableRow first, Follower follower) {
            this.follower = follower;
            unit = first.unit();
            start = first.time();
        }

        double time() {
            return time;
        }

        /** The cells of the unit and the time, for more to be added to. */
        List<String> cells() {
            return new ArrayList<>(List.of(unit, table.axis().format(time)));
        }

        String onset(Assessment assessment) {
            OptionalDouble onset = assessment.detection().map(Detection::onset).orElse(OptionalDouble.empty());
            return onset.isEmpty() ? "" : table.axis().format(table.axis().time(start, onset.getAsDouble() / ageScale));
        }
    }

    /** Feeds every row to its unit's follower and then to the visitor. Returns where each unit ended. */
    List<Position> through(Pipeline pipeline, Consumer<Position> visitor) {
        Map<String, Position> units = new LinkedHashMap<>();
        table.forEach(pipeline.input(), row -> {
            Position position = units.computeIfAbsent(row.unit(), unit -> new Position(row, pipeline.follow()));
            Observation seen = row.observation();
            position.time = row.time();
            position.follower.update(
                    new Observation(seen.age() * ageScale, seen.signals(), seen.conditions(), seen.waveforms()));
            visitor.accept(position);
        });
        return List.copyOf(units.values());
    }

    Replay withModel(TrainedModel other) {
        return new Replay(table, other, ageScale);
    }

    static String stage(Assessment assessment) {
        return assessment.detection().map(view -> view.stage().label()).orElse("");
    }

    @Override
    public void close() {
        table.close();
    }
}
