package io.wearline.health;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Description;
import io.wearline.api.HealthIndex;
import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.api.Limit;
import io.wearline.api.Progress;
import io.wearline.api.Setting;
import io.wearline.api.Setup;
import io.wearline.numerics.SignalRanking;
import io.wearline.numerics.SignalScaler;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;

/** Passes on one signal of many. */
@Component(service = HealthIndex.class)
public final class SignalIndex implements HealthIndex {
    private static final Setting PICK = Setting.text(
            "pick",
            Setting.AUTO,
            "The signal to pass on. By default the only one that has a limit, or else the best ranked in training.");

    @Override
    public Description description() {
        return new Description("signal", "One of the signals, unchanged.", Set.of(), List.of(PICK));
    }

    @Override
    public Data train(Setup setup, List<Life> lives, Progress progress) {
        if (candidates(setup).size() == 1) {
            return Data.EMPTY;
        }
        SignalScaler scaler = SignalScaler.fit(setup.columns(), lives, progress);
        List<SignalRanking.Rank> ranks = SignalRanking.of(setup.columns(), scaler, lives);
        progress.note(SignalRanking.describe(ranks));
        List<String> candidates = candidates(setup);
        String best = ranks.stream()
                .map(SignalRanking.Rank::signal)
                .filter(candidates::contains)
                .findFirst()
                .orElse(candidates.get(0));
        progress.note("Following " + best + ".");
        return Data.builder().put("signal", best).build();
    }

    @Override
    public Columns outputs(Setup setup, Data learnt) {
        return Outputs.keeping(setup.columns(), List.of(chosen(setup, learnt)));
    }

    @Override
    public Supplier<Run> load(Setup setup, Data learnt) {
        int column = setup.columns().signals().indexOf(chosen(setup, learnt));
        return () -> new RowByRow(1, row -> new double[] {row.signals()[column]});
    }

    private static String chosen(Setup setup, Data learnt) {
        List<String> candidates = learnt.has("signal") ? List.of(learnt.text("signal")) : candidates(setup);
        if (candidates.size() != 1) {
            throw new InputException("the health index 'signal' cannot choose among " + candidates
                    + " without training. Name one with the setting pick.");
        }
        return candidates.get(0);
    }

    private static List<String> candidates(Setup setup) {
        List<String> signals = setup.columns().signals();
        String pick = setup.settings().text(PICK);
        if (pick.equals(Setting.AUTO)) {
            List<String> limited = setup.columns().limits().stream()
                    .map(Limit::signal)
                    .distinct()
                    .toList();
            return limited.isEmpty() ? signals : limited;
        }
        if (!signals.contains(pick)) {
            throw new InputException(
                    "the setting pick names '%s', which is not a signal. Use one of %s.".formatted(pick, signals));
        }
        return List.of(pick);
    }
}
