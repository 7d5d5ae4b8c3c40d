package io.wearline.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The subcommands, in the order of the help text. */
final class Commands {
    private static final List<String> NAMES = List.of(
            "run.Demo",
            "run.Run",
            "operate.Check",
            "plant.Browse",
            "plant.Replay",
            "analysis.Simulate",
            "analysis.Models",
            "tables.Inspect",
            "analysis.Predict",
            "analysis.Train",
            "analysis.Backtest",
            "analysis.Detect",
            "stages.Segment",
            "stages.Characterize",
            "analysis.Forecast",
            "operate.Assets",
            "operate.Swap",
            "operate.Shadow",
            "operate.Promote",
            "operate.Rollback",
            "operate.Maintenance",
            "operate.Lives",
            "plant.Certificates",
            "store.Users",
            "store.Import",
            "store.Export",
            "store.Backup",
            "store.Restore",
            "stream.Stream");

    private Commands() {}

    /** The one command of that name, since loading them all would slow every start; all of them if there is none. */
    static List<Class<?>> matching(String word) {
        List<String> named = NAMES.stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).endsWith("." + word))
                .toList();
        List<Class<?>> classes = new ArrayList<>();
        for (String name : named.isEmpty() ? NAMES : named) {
            try {
                classes.add(Class.forName("io.wearline.cli." + name + "Command"));
            } catch (ClassNotFoundException notYet) {
                // not built
            }
        }
        return classes;
    }
}
