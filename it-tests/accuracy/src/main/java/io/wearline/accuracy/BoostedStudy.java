package io.wearline.accuracy;

import io.wearline.api.RemainingLife;
import io.wearline.pipeline.Recipe;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code boosted} with its defaults on the official C-MAPSS test sets, as the mean of three seeds. */
public final class BoostedStudy implements Study {
    private static final int SEEDS = 3;

    @Override
    public String run(Path data) throws IOException {
        Markdown capped = new Markdown("Capped at 130", "RMSE", "Score", "Coverage", "Width");
        Markdown uncapped = new Markdown(
                "Truth not capped",
                "RMSE, same models",
                "Score, same models",
                "RMSE, trained with no cap",
                "Score",
                "Coverage",
                "Width");
        for (String name : Cmapss.NAMES) {
            Cmapss set = Cmapss.read(data, name);
            List<Cmapss.Result> bothCapped = new ArrayList<>();
            List<Cmapss.Result> modelCapped = new ArrayList<>();
            List<Cmapss.Result> neither = new ArrayList<>();
            for (int seed = 1; seed <= SEEDS; seed++) {
                List<RemainingLife> answers =
                        set.answers(set.train(Cmapss.capped("boosted").withSeed(seed), false));
                bothCapped.add(set.score(answers, Cmapss.CAP));
                modelCapped.add(set.score(answers, Double.POSITIVE_INFINITY));
                Recipe free = Recipe.of(Cmapss.COLUMNS).withModel("boosted").withSeed(seed);
                neither.add(set.score(set.answers(set.train(free, false)), Double.POSITIVE_INFINITY));
            }
            Cmapss.Result result = Cmapss.Result.mean(bothCapped);
            capped.row(
                    name,
                    Markdown.fixed(result.rmse(), 2),
                    Markdown.fixed(result.score(), 0),
                    Markdown.percent(result.coverage()),
                    Markdown.fixed(result.width(), 1));
            Cmapss.Result same = Cmapss.Result.mean(modelCapped);
            Cmapss.Result free = Cmapss.Result.mean(neither);
            uncapped.row(
                    name,
                    Markdown.fixed(same.rmse(), 1),
                    Markdown.fixed(same.score(), 0),
                    Markdown.fixed(free.rmse(), 1),
                    Markdown.fixed(free.score(), 0),
                    Markdown.percent(free.coverage()),
                    Markdown.fixed(free.width(), 0));
        }
        return capped + "\n" + uncapped;
    }
}
