package io.wearline.accuracy;

import io.wearline.api.Columns;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.numerics.Rng;
import io.wearline.simulator.HoppingScenario;
import io.wearline.tables.ReadOptions;
import io.wearline.tables.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A signal whose operating state is known at every row.
 *
 * @param sinceChange the rows since the last transition: 0 at the first row of a new state
 */
record StateSeries(double[] values, int[] states, int[] sinceChange) {
    private static final double BATTERY_SECONDS = 30;
    private static final double FULL_VOLTS = 4.2;
    private static final int CONSTANT_CURRENT = 0;
    private static final int CONSTANT_VOLTAGE = 1;
    private static final int DISCHARGE = 2;

    /** A transition is a change of {@code parts}. The start of the series is none. */
    private static StateSeries of(double[] values, int[] states, int[] parts) {
        int[] since = new int[values.length];
        since[0] = Integer.MAX_VALUE / 2;
        for (int row = 1; row < since.length; row++) {
            since[row] = parts[row] == parts[row - 1] ? since[row - 1] + 1 : 0;
        }
        return new StateSeries(values, states, since);
    }

    static StateSeries hopping(int rows, long seed) {
        HoppingScenario.Hops hops = HoppingScenario.draw(rows, 150, new Rng(seed));
        return of(hops.values(), hops.states(), hops.states());
    }

    /** B0005's temperature, interpolated every 30 s within each record, which gives about the paper's rows per cycle. */
    static StateSeries battery(Path data, int firstCycle, int lastCycle) {
        List<Observation> rows = read(
                        data.resolve("nasa-battery/B0005_cycles_1-36.csv"),
                        "temperature",
                        "voltage",
                        "current",
                        "cycle",
                        "segment")
                .get(0)
                .rows();
        Map<Double, List<Observation>> records = rows.stream()
                .filter(row -> row.signals()[3] >= firstCycle && row.signals()[3] <= lastCycle)
                .collect(Collectors.groupingBy(row -> row.signals()[4], TreeMap::new, Collectors.toList()));
        DoubleStream.Builder values = DoubleStream.builder();
        IntStream.Builder states = IntStream.builder();
        for (List<Observation> record : records.values()) {
            boolean discharge =
                    record.stream().mapToDouble(row -> row.signals()[2]).sum() < -record.size();
            int state = discharge ? DISCHARGE : CONSTANT_CURRENT;
            double time = record.get(0).age();
            for (int i = 1; i < record.size(); i++) {
                Observation before = record.get(i - 1);
                Observation after = record.get(i);
                if (state == CONSTANT_CURRENT && after.signals()[1] >= FULL_VOLTS) {
                    state = CONSTANT_VOLTAGE;
                }
                for (; time < after.age(); time += BATTERY_SECONDS) {
                    double share = (time - before.age()) / (after.age() - before.age());
                    values.add((1 - share) * before.signals()[0] + share * after.signals()[0]);
                    states.add(state);
                }
            }
        }
        int[] labels = states.build().toArray();
        return of(values.build().toArray(), labels, labels);
    }

    /** The wear of some cases, each carrying on from the one before. The state is the material and the depth of cut. */
    static StateSeries milling(Path data, int firstCase, int lastCase) {
        DoubleStream.Builder values = DoubleStream.builder();
        IntStream.Builder states = IntStream.builder();
        IntStream.Builder cases = IntStream.builder();
        double wear = 0;
        for (Life life : read(data.resolve("nasa-milling/wear.csv"), "vb", "material", "depth_of_cut")) {
            int number = Integer.parseInt(life.unit());
            if (number < firstCase || number > lastCase) {
                continue;
            }
            List<double[]> measured = life.rows().stream()
                    .map(Observation::signals)
                    .filter(row -> Double.isFinite(row[0]))
                    .toList();
            for (int i = 1; i < measured.size(); i++) {
                double[] row = measured.get(i);
                wear += row[0] - measured.get(i - 1)[0];
                values.add(wear);
                states.add((row[1] > 1 ? 2 : 0) + (row[2] > 1 ? 1 : 0));
                cases.add(number);
            }
        }
        return of(
                values.build().toArray(),
                states.build().toArray(),
                cases.build().toArray());
    }

    private static List<Life> read(Path file, String... columns) {
        try (Table table = Table.read(file, ReadOptions.NONE)) {
            return table.lives(Columns.of(List.of(columns), List.of()));
        }
    }

    /** As a history, with the state as its one condition or without it. */
    Life life(boolean labelled) {
        return new Life(
                "series",
                IntStream.range(0, values.length)
                        .mapToObj(row -> labelled
                                ? new Observation(row, new double[] {values[row]}, new double[] {states[row]})
                                : Observation.of(row, values[row]))
                        .toList(),
                false);
    }
}
