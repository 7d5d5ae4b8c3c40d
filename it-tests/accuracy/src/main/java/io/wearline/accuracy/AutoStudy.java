package io.wearline.accuracy;

import io.wearline.api.Life;
import io.wearline.api.Progress;
import io.wearline.pipeline.Installed;
import io.wearline.pipeline.Recipe;
import io.wearline.training.Backtest;
import io.wearline.training.Scores;
import java.nio.file.Path;
import java.util.List;

/** What {@code wearline backtest} reports for {@code auto} with no settings on each real fleet. */
public final class AutoStudy implements Study {
    @Override
    public String run(Path data) {
        Markdown table =
                new Markdown("fleet", "limit", "failed + censored", "skill", "coverage", "`weibull`'s coverage");
        for (RealFleet fleet :
                List.of(RealFleet.CELLS, RealFleet.ALLOY, RealFleet.LASERS, RealFleet.MILLING, RealFleet.FEMTO)) {
            List<Life> lives = fleet.lives(data);
            Backtest backtest = Backtest.run(
                    Recipe.of(fleet.columns()).withModel("auto"), lives, Installed.methods(), true, Progress.SILENT);
            Scores scores = backtest.scores();
            System.err.println(fleet.name() + ": " + scores);
            table.row(
                    fleet.name(),
                    fleet.limits().isEmpty() ? "none" : "`" + fleet.limits().get(0) + "`",
                    scores.units() + " + " + (lives.size() - scores.units()),
                    Markdown.fixed(scores.skill(), 3),
                    Markdown.fixed(100 * scores.coverage(), 1) + " %",
                    Markdown.percent(backtest.baseline().scores().coverage()));
        }
        return table.toString();
    }
}
