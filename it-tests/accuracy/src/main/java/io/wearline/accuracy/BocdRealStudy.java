package io.wearline.accuracy;

import io.wearline.api.Data;
import io.wearline.api.Life;
import io.wearline.api.Limit;
import io.wearline.api.Observation;
import io.wearline.api.RemainingLife;
import io.wearline.api.RulModel;
import io.wearline.api.Setup;
import io.wearline.rul.bocd.Bocd;
import io.wearline.tables.ReadOptions;
import io.wearline.tables.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;

/** How close {@code bocd}, given nothing but a limit, comes to the true remaining life of real units. */
public final class BocdRealStudy implements Study {
    private static final RealFleet BEARING = one("FEMTO Bearing1_1", RealFleet.FEMTO.file(), "rms_h>4");
    private static final RealFleet CELL = one("NASA B0005", RealFleet.CELLS.file(), "capacity<1.4");
    /** A long life is scored at about so many rows, so that it does not outweigh the short ones. */
    private static final int ROWS_SCORED = 100;

    @Override
    public String run(Path data) throws IOException {
        Life bearing = unit(BEARING, data, "Bearing1_1");
        Life cell = unit(CELL, data, "B0005");
        Markdown course = new Markdown("unit", "life gone", "stage", "true RUL", "p05", "p50", "p95");
        follow(course, BEARING, bearing);
        follow(course, CELL, cell);
        Markdown fleets = new Markdown(
                "data",
                "limit",
                "failed units",
                "truth in the 90 % interval",
                "in the second half of life",
                "there, failed before p05",
                "there, error of the median");
        score(fleets, BEARING, List.of(bearing));
        score(fleets, CELL, List.of(cell));
        for (RealFleet fleet : List.of(
                RealFleet.CELLS,
                RealFleet.ALLOY,
                RealFleet.LASERS,
                RealFleet.MILLING,
                one("FEMTO bearings", RealFleet.FEMTO.file(), "rms_h>1.2"),
                one("IMS test 1", "ims/test1.csv", "std>0.17"))) {
            score(fleets, fleet, fleet.lives(data));
        }
        RealFleet engines = one("C-MAPSS FD001, to the last cycle", "cmapss/train_FD001.txt.gz", "c16>48.15");
        try (Table table = Table.read(data.resolve(engines.file()), ReadOptions.of("c1", "c2"))) {
            score(fleets, engines, table.lives(engines.columns()));
        }
        return course + "\n" + fleets;
    }

    private static RealFleet one(String name, String file, String limit) {
        return new RealFleet(name, file, List.of(Limit.parse(limit).signal()), List.of(limit));
    }

    private static Life unit(RealFleet fleet, Path data, String name) {
        return fleet.lives(data).stream()
                .filter(life -> life.unit().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Supplier<RulModel.Run> runs(RealFleet fleet) {
        return new Bocd().load(Setup.of(fleet.columns()), Data.EMPTY);
    }

    private static void follow(Markdown table, RealFleet fleet, Life life) {
        RulModel.Run run = runs(fleet).get();
        Iterator<Observation> rows = life.rows().iterator();
        double age = 0;
        for (double share : new double[] {0.25, 0.5, 0.75, 0.9, 0.99}) {
            while (age < share * life.duration()) {
                Observation row = rows.next();
                run.update(row);
                age = row.age();
            }
            RemainingLife left = run.remainingLife().orElseThrow();
            table.row(
                    fleet.name(),
                    Markdown.percent(share),
                    run.detection().orElseThrow().stage().label(),
                    time(life.duration() - age),
                    time(left.quantile(0.05)),
                    time(left.quantile(0.5)),
                    time(left.quantile(0.95)));
        }
    }

    private static String time(double value) {
        return Double.isFinite(value) ? Markdown.fixed(value, 0) : "inf";
    }

    private static void score(Markdown table, RealFleet fleet, List<Life> lives) {
        List<Life> failed = lives.stream().filter(Life::failed).toList();
        Supplier<RulModel.Run> runs = runs(fleet);
        BocdTally whole = new BocdTally();
        BocdTally late = new BocdTally();
        for (Life life : failed) {
            RulModel.Run run = runs.get();
            int stride = Math.max(1, life.rows().size() / ROWS_SCORED);
            for (int i = 0; i < life.rows().size() - 1; i++) {
                run.update(life.rows().get(i));
                double truth = life.duration() - life.rows().get(i).age();
                if (i % stride == 0) {
                    run.remainingLife().ifPresent(left -> {
                        whole.add(left, truth);
                        if (truth <= life.duration() / 2) {
                            late.add(left, truth);
                        }
                    });
                }
            }
        }
        table.row(
                fleet.name(),
                "`" + fleet.limits().get(0) + "`",
                failed.size(),
                whole.covered(),
                late.covered(),
                late.early(),
                late.error());
    }
}
