package io.wearline.accuracy;

import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.api.Settings;
import io.wearline.numerics.Rng;
import io.wearline.segmentation.Segmenter;
import io.wearline.segmentation.Segmenters;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Each segmenter's changes on two bearings, with its processor time, and {@code pelt}'s on long series. */
public final class SegmentationRealStudy implements Study {
    private static final int LONG = 20_000;

    @Override
    public String run(Path data) {
        Life femto = RealFleet.FEMTO.firstSignal().lives(data).get(0);
        Life ims = new RealFleet("IMS", "ims/test2.csv", List.of("rms"), List.of())
                .lives(data)
                .get(0);
        Markdown real = new Markdown("method", "FEMTO " + femto.unit(), "seconds", "IMS " + ims.unit(), "seconds");
        for (Segmenter segmenter : Segmenters.all()) {
            Timed first = Timed.of(segmenter, femto);
            Timed second = Timed.of(segmenter, ims);
            real.row(
                    "`" + segmenter.description().id() + "`",
                    first.rows(),
                    first.seconds(),
                    second.rows(),
                    second.seconds());
        }
        Markdown steps = new Markdown("`pelt` on 20,000 rows: steps of 3 sigma", "found");
        for (int segments : new int[] {1, 10, 100, 1000}) {
            Rng rng = new Rng(segments);
            List<Observation> rows = IntStream.range(0, LONG)
                    .mapToObj(row -> Observation.of(row, 3 * (row * segments / LONG % 2) + rng.nextGaussian()))
                    .toList();
            Timed timed = Timed.of(Segmenters.find("pelt").orElseThrow(), new Life("1", rows, true));
            steps.row(segments - 1, timed.changes().length);
        }
        return real + "\n" + steps;
    }

    private record Timed(int[] changes, String seconds) {
        static Timed of(Segmenter segmenter, Life life) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            int[] changes =
                    segmenter.segment(life, List.of("signal"), Settings.NONE).changes();
            long spent = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
            return new Timed(changes, Markdown.fixed(spent / 1e9, 2));
        }

        String rows() {
            return Arrays.stream(changes).mapToObj(Integer::toString).collect(Collectors.joining(", "));
        }
    }
}
