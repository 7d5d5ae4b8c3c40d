package io.wearline.health;

import io.wearline.api.Data;
import io.wearline.numerics.Dense;
import io.wearline.numerics.Ellipsoid;
import java.util.Arrays;
import java.util.List;

/**
 * The first principal component of one asset's departure from its first rows, as it stands so far. The component of the
 * healthy rows alone would be a direction of noise; this one turns towards the wear as the wear appears. It takes one
 * step of power iteration at each row, after that row's value is read, so noise cannot vote for itself.
 */
final class RunningComponent implements ScaledRun.Mapping {
    /** No one row may weigh more in the direction than a departure of this many deviations in every signal. */
    private static final double MAX_PULL = 5;

    private final double[][] healthy;
    private final double[][] moments;
    private final double[] drift;
    private double[] direction;

    private RunningComponent(double[][] healthy, double[][] moments, double[] drift, double[] direction) {
        this.healthy = healthy;
        this.moments = moments;
        this.drift = drift;
        this.direction = direction;
    }

    static RunningComponent start(List<double[]> firstRows) {
        List<double[]> rows = Ellipsoid.carryForward(firstRows);
        int signals = rows.get(0).length;
        double[][] healthy = Ellipsoid.shrink(Dense.covariance(rows, rows), Ellipsoid.shrinkage(signals, rows.size()));
        double[][] moments = Arrays.stream(healthy)
                .map(row -> Dense.scaled(row, rows.size()))
                .toArray(double[][]::new);
        return new RunningComponent(
                healthy, moments, new double[signals], Dense.eigen(healthy).vectors()[0]);
    }

    @Override
    public double[] apply(double[] scaled) {
        double[] row = filled(scaled);
        double value = Dense.dot(direction, row) / Math.sqrt(Dense.dot(direction, Dense.times(healthy, direction)));
        double[] pull = Dense.scaled(row, Math.min(1, MAX_PULL / Math.sqrt(Dense.dot(row, row) / row.length)));
        Dense.addOuter(moments, pull, pull);
        Arrays.setAll(drift, s -> drift[s] + pull[s]);
        double[] next = Dense.times(moments, direction);
        direction = Dense.scaled(next, (Dense.dot(next, drift) < 0 ? -1 : 1) / Math.sqrt(Dense.dot(next, next)));
        return new double[] {value};
    }

    /** A missing signal is taken to lie as far along the component as the others do. */
    private double[] filled(double[] scaled) {
        double along = 0;
        double weight = 0.01;
        for (int s = 0; s < scaled.length; s++) {
            if (!Double.isNaN(scaled[s])) {
                along += direction[s] * scaled[s];
                weight += direction[s] * direction[s];
            }
        }
        double[] row = scaled.clone();
        for (int s = 0; s < row.length; s++) {
            row[s] = Double.isNaN(row[s]) ? direction[s] * along / weight : row[s];
        }
        return row;
    }

    @Override
    public Data save() {
        return Data.builder()
                .put("healthy", healthy)
                .put("moments", moments)
                .put("drift", drift)
                .put("direction", direction)
                .build();
    }

    static RunningComponent load(Data data) {
        return new RunningComponent(
                data.matrix("healthy"), data.matrix("moments"), data.numbers("drift"), data.numbers("direction"));
    }
}
