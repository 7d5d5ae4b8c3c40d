package io.wearline.accuracy;

import io.wearline.api.Life;
import io.wearline.api.Progress;
import io.wearline.pipeline.Installed;
import io.wearline.pipeline.Recipe;
import io.wearline.training.Backtest;
import io.wearline.training.Scores;
import java.nio.file.Path;
import java.util.List;

/** {@code boosted} back-tested on the small real fleets, with its own quantiles. */
public final class BoostedFleetsStudy implements Study {
    @Override
    public String run(Path data) {
        Markdown table = new Markdown("Fleet", "Units", "Failed", "Skill", "Coverage");
        for (RealFleet fleet : RealFleet.ALL) {
            List<Life> lives = fleet.lives(data);
            Recipe recipe = Recipe.of(fleet.columns()).withModel("boosted");
            Scores scores = Backtest.run(recipe, lives, Installed.methods(), false, Progress.SILENT)
                    .scores();
            table.row(
                    fleet.name(),
                    lives.size(),
                    lives.stream().filter(Life::failed).count(),
                    Markdown.fixed(scores.skill(), 2),
                    Markdown.percent(scores.coverage()));
        }
        return table.toString();
    }
}
