package io.wearline.rul.baselines;

import io.wearline.api.Data;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.numerics.Robust;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Puts signals on one footing: each is centred, scaled and passed through asinh, which tames spikes and steep ends. Up
 * to three are compared as they are. More are fused into one, by ridge regression on the share of life used.
 *
 * @param fusion the weight of each signal in the fused channel; empty if they are kept apart
 */
record Channels(double[] centres, double[] spreads, double[] fusion) {
    private static final int MOST_KEPT_APART = 3;
    private static final int ROWS_PER_LIFE = 200;
    private static final double RIDGE = 0.01;

    static Channels learn(List<Life> lives) {
        int signals = lives.get(0).rows().get(0).signals().length;
        double[] centres = new double[signals];
        double[] spreads = new double[signals];
        for (int s = 0; s < signals; s++) {
            int signal = s;
            double[] values = lives.stream()
                    .flatMap(Channels::thinned)
                    .mapToDouble(row -> row.signals()[signal])
                    .toArray();
            centres[s] = Robust.median(values);
            double spread = Robust.quantile(values, 0.85) - Robust.quantile(values, 0.15);
            spreads[s] = spread > 0 ? spread : Robust.quantile(values, 1) - Robust.quantile(values, 0);
        }
        Channels apart = new Channels(centres, spreads, new double[0]);
        return signals <= MOST_KEPT_APART ? apart : new Channels(centres, spreads, apart.regress(lives));
    }

    static Channels from(Data data) {
        return new Channels(data.numbers("centres"), data.numbers("spreads"), data.numbers("fusion"));
    }

    Data toData() {
        return Data.builder()
                .put("centres", centres)
                .put("spreads", spreads)
                .put("fusion", fusion)
                .build();
    }

    int count() {
        return fusion.length > 0 ? 1 : centres.length;
    }

    /** Writes the scaled signals over {@code held}, which keeps its entry for one that is missing or never varied. */
    void scale(double[] signals, double[] held) {
        for (int s = 0; s < held.length; s++) {
            if (spreads[s] > 0 && !Double.isNaN(signals[s])) {
                double z = (signals[s] - centres[s]) / spreads[s];
                double size = Math.min(1e3, Math.abs(z));
                held[s] = Math.copySign(Math.log(size + Math.sqrt(size * size + 1)), z);
            }
        }
    }

    /** A channel's value from scaled signals; NaN until it has been read. */
    double value(int channel, double[] scaled) {
        if (fusion.length == 0) {
            return scaled[channel];
        }
        double sum = 0;
        boolean any = false;
        for (int s = 0; s < scaled.length; s++) {
            if (!Double.isNaN(scaled[s])) {
                sum += fusion[s] * scaled[s];
                any = true;
            }
        }
        return any ? sum : Double.NaN;
    }

    private double[] regress(List<Life> lives) {
        boolean anyFailed = lives.stream().anyMatch(Life::failed);
        int n = centres.length;
        RealMatrix gram = new Array2DRowRealMatrix(n + 1, n + 1);
        RealVector moments = new ArrayRealVector(n + 1);
        for (Life life : lives) {
            if (anyFailed && !life.failed()) {
                continue;
            }
            double[] held = new double[n];
            for (Observation row : thinned(life).toList()) {
                scale(row.signals(), held);
                double used = row.age() / life.duration();
                for (int i = 0; i <= n; i++) {
                    double x = i < n ? held[i] : 1;
                    // The cube stresses the end of life, where wear shows.
                    moments.addToEntry(i, x * used * used * used);
                    for (int j = 0; j <= n; j++) {
                        gram.addToEntry(i, j, x * (j < n ? held[j] : 1));
                    }
                }
            }
        }
        for (int i = 0; i < n; i++) {
            gram.addToEntry(i, i, RIDGE * gram.getEntry(n, n));
        }
        return Arrays.copyOf(
                new LUDecomposition(gram).getSolver().solve(moments).toArray(), n);
    }

    private static Stream<Observation> thinned(Life life) {
        int rows = life.rows().size();
        int kept = Math.min(rows, ROWS_PER_LIFE);
        return IntStream.range(0, kept).mapToObj(i -> life.rows().get((int) ((long) i * rows / kept)));
    }
}
