package io.wearline.accuracy;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Forecaster;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.api.Setup;
import io.wearline.numerics.Robust;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The thread's CPU time for one update and forecast, with default settings and so 100 particles. */
public final class SvrCostStudy implements Study {
    @Override
    public String run(Path data) {
        Markdown table = new Markdown("Signal", "Method", "Mean step, ms", "99th percentile, ms", "Slowest, ms");
        measure(table, "Hopping", StateSeries.hopping(3000, 11), StateSeries.hopping(2000, 13));
        measure(table, "B0005", StateSeries.battery(data, 21, 27), StateSeries.battery(data, 32, 36));
        return table.toString();
    }

    private static void measure(Markdown table, String name, StateSeries training, StateSeries test) {
        Setup setup = Setup.of(Columns.of(List.of("signal"), List.of()));
        Forecaster multistate = SvrStudy.forecaster("multistate-svr");
        Data learnt = multistate.train(setup, List.of(training.life(false)), Progress.SILENT);
        time(
                table,
                name,
                "`pf-svr`",
                SvrStudy.forecaster("pf-svr").load(setup, learnt).get(),
                test);
        time(table, name, "`multistate-svr`", multistate.load(setup, learnt).get(), test);
        time(
                table,
                name,
                "`multistate-svr`, untrained",
                multistate.load(setup, Data.EMPTY).get(),
                test);
    }

    private static void time(Markdown table, String name, String method, Forecaster.Run run, StateSeries series) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        List<Observation> rows = series.life(false).rows();
        double[] millis = new double[rows.size()];
        for (int row = 0; row < millis.length; row++) {
            long start = clock.getCurrentThreadCpuTime();
            run.update(rows.get(row));
            Objects.requireNonNull(run.forecast());
            millis[row] = (clock.getCurrentThreadCpuTime() - start) / 1e6;
        }
        table.row(
                name,
                method,
                Markdown.fixed(Arrays.stream(millis).average().orElseThrow(), 1),
                Markdown.fixed(Robust.quantile(millis, 0.99), 1),
                Markdown.fixed(Robust.quantile(millis, 1), 0));
    }
}
