package io.wearline.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What reading found: plain facts for {@code inspect}, and warnings for every command. */
final class Remarks {
    final Map<String, String> facts = new LinkedHashMap<>();

    private final String file;
    private final Map<String, long[]> counted = new LinkedHashMap<>();
    private final List<String> general = new ArrayList<>();

    Remarks(String file) {
        this.file = file;
    }

    void warn(String sentence) {
        general.add(file + ": " + sentence);
    }

    /** Warns once, with the first line and how often it happened. */
    void warn(long line, String sentence) {
        counted.computeIfAbsent(sentence, first -> new long[] {line, 0})[1]++;
    }

    List<String> warnings() {
        List<String> all = new ArrayList<>(general);
        counted.forEach((sentence, seen) -> all.add(
                file + ":" + seen[0] + (seen[1] > 1 ? " and " + (seen[1] - 1) + " more" : "") + ": " + sentence));
        return all;
    }
}
