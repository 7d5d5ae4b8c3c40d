package io.wearline.accuracy;

import io.wearline.api.Data;
import io.wearline.api.Detection;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.api.RemainingLife;
import io.wearline.api.RulModel;
import io.wearline.api.Setup;
import io.wearline.api.Stage;
import io.wearline.rul.kalman.Ekf;
import io.wearline.rul.kalman.Mcekf;
import io.wearline.rul.kalman.Ukf;
import io.wearline.simulator.Scenario;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** The three exponential filters on the three-stage scenario, and {@code mcekf}'s intervals on real units. */
public final class KalmanLifeStudy implements Study {
    private static final double HORIZON = 200;

    @Override
    public String run(Path data) {
        Markdown simulated = new Markdown("`noise`", "nu", "`mcekf`", "`ekf`", "`ukf`");
        for (double noise : new double[] {1, 0.1}) {
            for (String tails : ThreeStageRuns.TAILS) {
                List<Scenario.Simulated> runs = ThreeStageRuns.of(tails, noise);
                simulated.row(noise, tails, error(new Mcekf(), runs), error(new Ekf(), runs), error(new Ukf(), runs));
            }
        }
        Markdown real = new Markdown(
                "data",
                "limit",
                "units answered",
                "rows answered",
                "truth in the 90 % interval",
                "failed before p05",
                "error of the median");
        for (RealFleet fleet : List.of(
                RealFleet.CELLS,
                RealFleet.ALLOY,
                RealFleet.LASERS,
                RealFleet.MILLING,
                new RealFleet("FEMTO bearings", RealFleet.FEMTO.file(), List.of("rms_h"), List.of("rms_h>1.2")),
                new RealFleet("FEMTO bearings", RealFleet.FEMTO.file(), List.of("rms_h"), List.of("rms_h>4")),
                new RealFleet("IMS test 1", "ims/test1.csv", List.of("std"), List.of("std>0.17")))) {
            score(real, fleet, fleet.lives(data).stream().filter(Life::failed).toList());
        }
        return simulated + "\n" + real;
    }

    /** The median's mean absolute error over the critical stage, whose true start every filter is told. */
    private static String error(RulModel model, List<Scenario.Simulated> runs) {
        Supplier<RulModel.Run> trackers =
                model.load(Setup.of(ThreeStageRuns.COLUMNS).withHorizon(HORIZON), Data.EMPTY);
        BocdTally tally = new BocdTally();
        DoubleStream.Builder errors = DoubleStream.builder();
        for (Scenario.Simulated simulated : runs) {
            RulModel.Run run = trackers.get();
            int onset = simulated.changes()[1];
            for (Observation row : simulated.life().rows().subList(onset - 200, (int) simulated.failureAge())) {
                run.detected(row.age() < onset ? Detection.HEALTHY : new Detection(Stage.CRITICAL, onset));
                run.update(row);
                if (row.age() > onset && row.age() % 10 == 0) {
                    RemainingLife left = run.remainingLife().orElseThrow();
                    double truth = simulated.failureAge() - row.age();
                    errors.add(Math.abs(Math.min(HORIZON, left.quantile(0.5)) - truth));
                    tally.add(left, truth);
                }
            }
        }
        return Markdown.fixed(errors.build().average().orElseThrow(), 1) + " (" + tally.covered() + ")";
    }

    private static void score(Markdown table, RealFleet fleet, List<Life> lives) {
        Supplier<RulModel.Run> trackers = new Mcekf().load(Setup.of(fleet.columns()), Data.EMPTY);
        BocdTally tally = new BocdTally();
        Set<String> units = new HashSet<>();
        double asked = 0;
        double answered = 0;
        for (Life life : lives) {
            RulModel.Run run = trackers.get();
            int stride = Math.max(1, life.rows().size() / 200);
            for (int i = 0; i < life.rows().size() - 1; i++) {
                run.update(life.rows().get(i));
                Optional<RemainingLife> left = i % stride == 0 ? run.remainingLife() : Optional.empty();
                asked += i % stride == 0 ? 1 : 0;
                if (left.isPresent()) {
                    tally.add(left.get(), life.duration() - life.rows().get(i).age());
                    units.add(life.unit());
                    answered++;
                }
            }
        }
        table.row(
                fleet.name(),
                "`" + fleet.limits().get(0) + "`",
                units.size() + " of " + lives.size(),
                Markdown.percent(answered / asked),
                tally.covered(),
                tally.early(),
                tally.error());
    }
}
