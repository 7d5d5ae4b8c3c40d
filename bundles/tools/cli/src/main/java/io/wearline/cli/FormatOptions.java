package io.wearline.cli;

import io.wearline.api.InputException;
import io.wearline.pipeline.Provenance;
import io.wearline.tables.ReadOptions;
import io.wearline.tables.Table;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** How to read a table. */
public final class FormatOptions {
    @Option(
            names = "--unit",
            paramLabel = "COL",
            description = "The column that names the machine. Default: 'unit', else the file is one unit.")
    Optional<String> unit = Optional.empty();

    @Option(names = "--time", paramLabel = "COL", description = "The column of times or counts. Default: 'time'.")
    Optional<String> time = Optional.empty();

    /** Takes the unit and time columns that a model file remembers, if the table has them and the user names no others. */
    public Table read(Path file, Provenance remembered, Consumer<String> warn) {
        ReadOptions given = new ReadOptions(unit, time);
        ReadOptions preferred = new ReadOptions(
                unit.or(() -> named(remembered.unitColumn())), time.or(() -> named(remembered.timeColumn())));
        Table table;
        try {
            table = Table.read(file, preferred);
        } catch (InputException otherColumns) {
            if (preferred.equals(given)) {
                throw otherColumns;
            }
            table = Table.read(file, given);
        }
        table.warnings().forEach(warn);
        return table;
    }

    private static Optional<String> named(String column) {
        return Optional.of(column).filter(name -> !name.isEmpty());
    }
}
