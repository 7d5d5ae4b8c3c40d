package io.wearline.accuracy;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Detector;
import io.wearline.api.Observation;
import io.wearline.api.Setup;
import io.wearline.api.Stage;
import io.wearline.pipeline.Installed;
import io.wearline.tables.ReadOptions;
import io.wearline.tables.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** {@code cva} on SKAB's labelled pump experiments (Katser and Kozitsin 2020), learning from each one's first rows. */
public final class CvaSkabStudy implements Study {
    /** The benchmark's own training rows; nothing before them is scored. */
    private static final int TRAINING_ROWS = 400;

    private static final double WINDOW_SECONDS = 60;
    private static final List<String> FAST =
            List.of("Accelerometer1RMS", "Accelerometer2RMS", "Current", "Pressure", "Voltage", "Volume Flow RateRMS");
    private static final List<String> ALL = Stream.concat(FAST.stream(), Stream.of("Temperature", "Thermocouple"))
            .toList();

    @Override
    public String run(Path data) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String folder : List.of("valve1", "valve2", "other")) {
            try (Stream<Path> listed = Files.list(data.resolve("skab").resolve(folder))) {
                files.addAll(listed.sorted().toList());
            }
        }
        Markdown table = new Markdown(
                "Signals",
                "learn-rows",
                "Marked changes missed",
                "Unmarked changes",
                "Faults never alarmed",
                "Faulty rows missed",
                "Normal rows in alarm",
                "F1");
        measure(table, files, "all 8", ALL, 60);
        measure(table, files, "all 8", ALL, TRAINING_ROWS);
        measure(table, files, "without the 2 temperatures", FAST, TRAINING_ROWS);
        return table.toString();
    }

    private static void measure(Markdown out, List<Path> files, String label, List<String> signals, int learnRows) {
        Setup setup = Setup.of(Columns.of(signals, List.of())).withSetting("learn-rows", Integer.toString(learnRows));
        Supplier<Detector.Run> runs =
                Installed.methods().require(Detector.class, "cva").load(setup, Data.EMPTY);
        Tally tally = new Tally();
        for (Path file : files) {
            try (Table table = Table.read(file, new ReadOptions(Optional.empty(), Optional.of("datetime")))) {
                tally.add(
                        runs.get(),
                        table.lives(setup.columns()).get(0).rows(),
                        table.lives(Columns.of(List.of("anomaly", "changepoint"), List.of()))
                                .get(0)
                                .rows());
            }
        }
        double[][] rows = tally.rows;
        out.row(
                label,
                learnRows,
                tally.missed + " of " + tally.marked,
                tally.unmarked,
                tally.silent + " of " + files.size(),
                Markdown.percent(rows[1][0] / (rows[1][0] + rows[1][1])),
                Markdown.percent(rows[0][1] / (rows[0][0] + rows[0][1])),
                Markdown.fixed(2 * rows[1][1] / (2 * rows[1][1] + rows[0][1] + rows[1][0]), 2));
    }

    private static final class Tally {
        /** By label, then by alarm. */
        private final double[][] rows = new double[2][2];

        private int marked;
        private int missed;
        private int unmarked;
        private int silent;

        /** A change is the alarm going on or off. It answers a mark if it comes within the window after it. */
        void add(Detector.Run run, List<Observation> readings, List<Observation> labels) {
            List<Double> marks = new ArrayList<>();
            List<Double> changes = new ArrayList<>();
            boolean before = false;
            double caught = rows[1][1];
            for (int i = 0; i < readings.size(); i++) {
                run.update(readings.get(i));
                boolean alarm = run.detection()
                        .filter(view -> view.stage() != Stage.HEALTHY)
                        .isPresent();
                if (i >= TRAINING_ROWS) {
                    double seconds = 3600 * readings.get(i).age();
                    rows[(int) labels.get(i).signals()[0]][alarm ? 1 : 0]++;
                    if (labels.get(i).signals()[1] > 0) {
                        marks.add(seconds);
                    }
                    if (alarm != before) {
                        changes.add(seconds);
                    }
                    before = alarm;
                }
            }
            marked += marks.size();
            missed += (int) marks.stream()
                    .filter(mark -> changes.stream().noneMatch(change -> answers(change, mark)))
                    .count();
            unmarked += (int) changes.stream()
                    .filter(change -> marks.stream().noneMatch(mark -> answers(change, mark)))
                    .count();
            silent += rows[1][1] == caught ? 1 : 0;
        }

        private static boolean answers(double change, double mark) {
            return change >= mark && change - mark <= WINDOW_SECONDS + 1e-6;
        }
    }
}
