package io.wearline.accuracy;

import io.wearline.pipeline.Pipeline;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** {@code auto} on the official C-MAPSS test sets, beside the best single model. */
public final class AutoCmapssStudy implements Study {
    @Override
    public String run(Path data) throws IOException {
        Markdown table = new Markdown("set", "RMSE", "`boosted`'s RMSE", "coverage", "width", "what it chose");
        for (String name : Cmapss.NAMES) {
            Cmapss set = Cmapss.read(data, name);
            Pipeline auto = set.train(Cmapss.capped("auto"), true);
            Cmapss.Result result = set.score(set.answers(auto), Cmapss.CAP);
            Cmapss.Result single = set.score(set.answers(set.train(Cmapss.capped("boosted"), false)), Cmapss.CAP);
            List<String> notes = auto.trained().provenance().notes();
            notes.forEach(System.err::println);
            String choice = notes.stream()
                    .filter(note -> note.startsWith("Chose "))
                    .findFirst()
                    .orElseThrow()
                    .replaceAll("^Chose |, the weights.*", "");
            table.row(
                    name,
                    Markdown.fixed(result.rmse(), 2),
                    Markdown.fixed(single.rmse(), 2),
                    Markdown.percent(result.coverage()),
                    Markdown.fixed(result.width(), 1),
                    choice);
        }
        return table.toString();
    }
}
