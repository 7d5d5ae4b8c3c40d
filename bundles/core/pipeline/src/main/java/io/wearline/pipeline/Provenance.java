package io.wearline.pipeline;

import io.wearline.api.Data;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Where a model came from, and how well it did.
 *
 * @param digest SHA-256 of the training lives, in hexadecimal
 * @param scores on held-out units
 * @param unitColumn the training table's unit column, or empty; likewise its time column
 */
public record Provenance(
        String digest,
        int units,
        int failures,
        List<String> notes,
        Map<String, Double> scores,
        String unitColumn,
        String timeColumn) {
    public static final Provenance NONE = new Provenance("", 0, 0, List.of(), Map.of(), "", "");

    public Provenance {
        notes = List.copyOf(notes);
        scores = Collections.unmodifiableMap(new TreeMap<>(scores));
    }

    public Provenance withTable(String unit, String time) {
        return new Provenance(digest, units, failures, notes, scores, unit, time);
    }

    Data toData() {
        Data.Builder named = Data.builder();
        scores.forEach((name, score) -> named.put(name, score.doubleValue()));
        return Data.builder()
                .put("digest", digest)
                .put("units", units)
                .put("failures", failures)
                .putTexts("notes", notes)
                .put("scores", named.build())
                .put("unitColumn", unitColumn)
                .put("timeColumn", timeColumn)
                .build();
    }

    static Provenance fromData(Data data) {
        Data named = data.child("scores");
        return new Provenance(
                data.text("digest"),
                data.integer("units"),
                data.integer("failures"),
                data.texts("notes"),
                named.keys().stream().collect(Collectors.toMap(name -> name, named::number)),
                data.text("unitColumn"),
                data.text("timeColumn"));
    }
}
