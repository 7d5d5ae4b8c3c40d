package io.wearline.accuracy;

import io.wearline.api.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** One network with the paper's layers and window on FD001, with onsets and with a fixed cap. */
public final class CvaLstmPaperStudy implements Study {
    private static final Settings PAPER = new Settings(Map.of(
            "layers", "256,128,32",
            "window", "50",
            "stride", "1",
            "learning-rate", "0.003",
            "members", "1",
            "epochs", "1.5"));

    @Override
    public String run(Path data) throws IOException {
        Cmapss set = Cmapss.read(data, "FD001");
        Markdown table = CvaLstmStudy.table();
        for (String labels : CvaLstmStudy.LABELS) {
            CvaLstmStudy.measure(table, set, PAPER, labels);
        }
        return table.toString();
    }
}
