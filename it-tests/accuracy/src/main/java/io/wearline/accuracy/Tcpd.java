package io.wearline.accuracy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wearline.api.Columns;
import io.wearline.api.Observation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One series of the Turing Change Point Dataset, and the two scores of van den Burg and Williams (2020). A change point
 * is the first row of a new segment, counted from 0.
 *
 * @param rows ages count rows; a missing value is NaN
 * @param annotations each annotator's change points
 */
public record Tcpd(String name, Columns columns, List<Observation> rows, List<int[]> annotations) {
    /** How many rows from an annotation a change point may lie and still match it. */
    private static final int MARGIN = 5;

    /** Every series in the data folder, sorted by name. */
    public static List<Tcpd> readAll(Path data) throws IOException {
        ObjectMapper json = new ObjectMapper();
        JsonNode annotations =
                json.readTree(data.resolve("tcpd/annotations.json").toFile());
        List<Tcpd> all = new ArrayList<>();
        try (Stream<Path> files = Files.list(data.resolve("tcpd/datasets"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".json"))
                    .sorted()
                    .toList()) {
                all.add(of(json.readTree(file.toFile()), annotations));
            }
        }
        return all;
    }

    private static Tcpd of(JsonNode file, JsonNode annotations) {
        String name = file.required("name").asText();
        JsonNode series = file.required("series");
        List<Observation> rows = new ArrayList<>();
        for (int row = 0; row < file.required("n_obs").asInt(); row++) {
            double[] values = new double[series.size()];
            for (int j = 0; j < values.length; j++) {
                JsonNode value = series.get(j).required("raw").required(row);
                values[j] = value.isNumber() ? value.asDouble() : Double.NaN;
            }
            rows.add(Observation.of(row, values));
        }
        List<int[]> marks = new ArrayList<>();
        for (JsonNode annotator : annotations.required(name)) {
            marks.add(IntStream.range(0, annotator.size())
                    .map(i -> annotator.get(i).asInt())
                    .toArray());
        }
        List<String> signals =
                IntStream.rangeClosed(1, series.size()).mapToObj(j -> "v" + j).toList();
        return new Tcpd(name, Columns.of(signals, List.of()), rows, marks);
    }

    /** How well the segments between the change points overlap the annotators' segments, from 0 to 1. */
    public double covering(int[] changes) {
        int[] found = bounds(changes);
        double sum = 0;
        for (int[] annotation : annotations) {
            int[] marked = bounds(annotation);
            for (int a = 1; a < marked.length; a++) {
                double best = 0;
                for (int b = 1; b < found.length; b++) {
                    double shared = Math.min(marked[a], found[b]) - Math.max(marked[a - 1], found[b - 1]);
                    best = Math.max(
                            best, shared / (Math.max(marked[a], found[b]) - Math.min(marked[a - 1], found[b - 1])));
                }
                sum += (marked[a] - marked[a - 1]) * best;
            }
        }
        return sum / rows.size() / annotations.size();
    }

    /** F1, with precision against all annotators together and recall averaged over them. Row 0 counts as a change. */
    public double f1(int[] changes) {
        int[] found = starts(IntStream.of(changes));
        double precision = matches(starts(annotations.stream().flatMapToInt(IntStream::of)), found) / found.length;
        double recall = annotations.stream()
                .map(annotation -> starts(IntStream.of(annotation)))
                .mapToDouble(marked -> matches(marked, found) / marked.length)
                .average()
                .orElseThrow();
        return 2 * precision * recall / (precision + recall);
    }

    private int[] bounds(int[] changes) {
        return starts(IntStream.concat(IntStream.of(changes), IntStream.of(rows.size())));
    }

    private static int[] starts(IntStream changes) {
        return IntStream.concat(IntStream.of(0), changes).distinct().sorted().toArray();
    }

    /** Each mark in turn takes the nearest change point within the margin that is still free. */
    private static double matches(int[] marked, int[] found) {
        Set<Integer> free = IntStream.of(found).boxed().collect(Collectors.toCollection(TreeSet::new));
        for (int mark : marked) {
            free.stream()
                    .filter(change -> Math.abs(change - mark) <= MARGIN)
                    .min(Comparator.comparingInt(change -> Math.abs(change - mark)))
                    .ifPresent(free::remove);
        }
        return found.length - free.size();
    }
}
