package io.wearline.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What the installed {@code wearline predict} says of each row of a table with one unit. */
record Prediction(List<String> header, List<List<String>> rows) {
    /** The published tags and their columns. */
    static final Map<String, String> TAGS = Map.of("RulP05", "rul_p05", "RulP50", "rul_p50", "RulP95", "rul_p95");

    /** The example plug-in is installed. */
    static Prediction of(Path folder, Path table, Object... options) throws IOException {
        List<Object> command = new ArrayList<>(List.of(Built.launcher(), "predict", table));
        command.addAll(List.of(options));
        Map<String, String> plugins =
                Map.of("WEARLINE_PLUGINS", Built.plugin().getParent().toString());
        try (Program predict = new Program(folder, plugins, "", command)) {
            List<List<String>> lines = predict.result()
                    .lines()
                    .map(line -> List.of(line.split(",", -1)))
                    .toList();
            return new Prediction(lines.get(0), lines.subList(1, lines.size()));
        }
    }

    /** NaN if there is no answer. */
    double number(int row, String tag) {
        String cell = rows.get(row).get(header.indexOf(TAGS.get(tag)));
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell.replace("inf", "Infinity"));
    }

    /** To the nine digits that {@code predict} prints. */
    void assertRow(int row, String tag, double published) {
        double expected = number(row, tag);
        assertThat(published)
                .as("%s at row %d", tag, row)
                .isCloseTo(expected, within(Double.isFinite(expected) ? 1e-8 * expected : 0));
    }

    /** The asset's history has every row once, with the same remaining life, which is finite somewhere. */
    void assertPublished(Hmi hmi, String asset) {
        for (String tag : TAGS.keySet()) {
            List<Hmi.Sample> history = hmi.history(asset, tag);
            assertThat(history.size()).as("rows in the history of %s", tag).isEqualTo(rows.size());
            for (int row = 0; row < rows.size(); row++) {
                assertRow(row, tag, history.get(row).number());
            }
        }
        assertThat(IntStream.range(0, rows.size()).mapToDouble(row -> number(row, "RulP05")))
                .anyMatch(life -> life > 0 && Double.isFinite(life));
    }
}
