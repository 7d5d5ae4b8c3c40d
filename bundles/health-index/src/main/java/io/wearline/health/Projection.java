package io.wearline.health;

import io.wearline.api.Data;
import io.wearline.numerics.Dense;
import io.wearline.numerics.Ellipsoid;
import java.util.List;

/**
 * A weighted sum of the scaled signals.
 *
 * @param cloud of whole lives, so that a missing signal is filled in with the wear that the others show
 */
record Projection(Ellipsoid cloud, double[] weights, double offset) implements ScaledRun.Mapping {
    /** The projection along the weights that is 0 at the mean of the healthy rows. */
    static Projection from(List<double[]> healthy, Ellipsoid cloud, double[] weights) {
        return new Projection(
                cloud,
                weights,
                -Dense.dot(
                        weights,
                        Dense.mean(healthy.stream().map(cloud::deviation).toList())));
    }

    double at(double[] scaled) {
        return offset + Dense.dot(weights, cloud.deviation(scaled));
    }

    Projection times(double factor) {
        return new Projection(cloud, Dense.scaled(weights, factor), offset * factor);
    }

    @Override
    public double[] apply(double[] scaled) {
        return new double[] {at(scaled)};
    }

    @Override
    public Data save() {
        return Data.builder()
                .put("cloud", cloud.save())
                .put("weights", weights)
                .put("offset", offset)
                .build();
    }

    static Projection load(Data data) {
        return new Projection(Ellipsoid.load(data.child("cloud")), data.numbers("weights"), data.number("offset"));
    }
}
