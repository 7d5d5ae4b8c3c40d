package io.wearline.benchmarks.load;

import java.time.Instant;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The collections in a JVM's {@code -Xlog:gc} file. Reading it disturbs nothing, as forcing a collection would. */
final class HeapLog {
    private static final Pattern PAUSE =
            Pattern.compile("\\[(\\d+)ms].* Pause .*->(\\d+)M\\(\\d+M\\) (\\d+)[.,]\\d+ms");

    private record Pause(Instant time, int megabytesAfter, int millis) {}

    private final List<Pause> pauses;

    HeapLog(List<String> lines) {
        pauses = lines.stream()
                .map(PAUSE::matcher)
                .filter(Matcher::matches)
                .map(line -> new Pause(
                        Instant.ofEpochMilli(Long.parseLong(line.group(1))),
                        Integer.parseInt(line.group(2)),
                        Integer.parseInt(line.group(3))))
                .toList();
    }

    /** The range of the heap after a collection. Its low end is nearest to what is live. */
    String megabytes(Instant from, Instant to) {
        IntSummaryStatistics heap =
                between(from, to).mapToInt(Pause::megabytesAfter).summaryStatistics();
        return heap.getCount() == 0 ? "" : heap.getMin() + " to " + heap.getMax();
    }

    int longestPauseMillis(Instant from, Instant to) {
        return between(from, to).mapToInt(Pause::millis).max().orElse(0);
    }

    private Stream<Pause> between(Instant from, Instant to) {
        return pauses.stream()
                .filter(pause -> !pause.time().isBefore(from) && pause.time().isBefore(to));
    }
}
