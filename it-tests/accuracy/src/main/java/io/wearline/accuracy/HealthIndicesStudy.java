package io.wearline.accuracy;

import io.wearline.api.Catalog;
import io.wearline.api.Life;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.numerics.SignalRanking;
import io.wearline.pipeline.Follower;
import io.wearline.pipeline.Installed;
import io.wearline.pipeline.Pipeline;
import io.wearline.pipeline.Recipe;
import io.wearline.training.Trainer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How well the fused indices of held-out C-MAPSS engines serve as health indices, beside the best single sensor. */
public final class HealthIndicesStudy implements Study {
    @Override
    public String run(Path data) throws IOException {
        Markdown table = new Markdown("Set", "health", "Monotonicity", "Trendability", "Prognosability");
        for (String name : List.of("FD002", "FD004")) {
            List<Life> engines = Cmapss.read(data, name).training();
            int half = engines.size() / 2;
            for (String chain : List.of("signal", "conditions,signal", "mahalanobis", "pca", "fusion")) {
                Recipe recipe = Recipe.of(Cmapss.COLUMNS).withHealth(List.of(chain.split(",")));
                Catalog catalog = Installed.methods();
                Pipeline pipeline = new Pipeline(
                        new Trainer(catalog, false).train(recipe, engines.subList(0, half), Progress.SILENT), catalog);
                List<Life> indexed = engines.subList(half, engines.size()).stream()
                        .map(engine -> through(pipeline.follow(), engine))
                        .toList();
                SignalRanking.Rank rank =
                        SignalRanking.of(pipeline.output().signals(), indexed).get(0);
                table.row(
                        name,
                        "`" + chain + "`",
                        Markdown.fixed(rank.monotonicity(), 2),
                        Markdown.fixed(rank.trendability(), 2),
                        Markdown.fixed(rank.prognosability(), 2));
            }
        }
        return table.toString();
    }

    private static Life through(Follower follower, Life engine) {
        List<Observation> rows = new ArrayList<>();
        for (Observation row : engine.rows()) {
            follower.update(row);
            rows.add(Observation.of(row.age(), follower.signals()));
        }
        return new Life(engine.unit(), rows, true);
    }
}
