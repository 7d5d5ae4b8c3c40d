package io.wearline.health;

import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Description;
import io.wearline.api.HealthIndex;
import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.api.Limit;
import io.wearline.api.Progress;
import io.wearline.api.Setup;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;

/** The natural logarithm of every signal and limit. */
@Component(service = HealthIndex.class)
public final class LogIndex implements HealthIndex {
    @Override
    public Description description() {
        return new Description(
                "log",
                "The natural logarithm of each signal, which makes exponential wear straight.",
                Set.of(),
                List.of());
    }

    @Override
    public Data train(Setup setup, List<Life> lives, Progress progress) {
        List<String> signals = setup.columns().signals();
        for (int s = 0; s < signals.size(); s++) {
            int signal = s;
            long lost = lives.stream()
                    .flatMapToDouble(life -> Arrays.stream(life.signal(signal)))
                    .filter(value -> value <= 0)
                    .count();
            if (lost > 0) {
                progress.note("%d values of %s are not above 0. They have no logarithm and count as missing."
                        .formatted(lost, signals.get(s)));
            }
        }
        return Data.EMPTY;
    }

    @Override
    public Columns outputs(Setup setup, Data learnt) {
        Columns input = setup.columns();
        return Outputs.of(
                input,
                input.signals(),
                input.limits().stream().map(LogIndex::log).toList());
    }

    private static Limit log(Limit limit) {
        if (limit.level() <= 0) {
            throw new InputException(
                    "the limit " + limit
                            + " has no logarithm. Give a level above 0 in the signal's own unit, or leave out the health index 'log'.");
        }
        return new Limit(limit.signal(), limit.upper(), Math.log(limit.level()));
    }

    @Override
    public Supplier<Run> load(Setup setup, Data learnt) {
        return () -> new RowByRow(
                setup.columns().signals().size(),
                row -> Arrays.stream(row.signals()).map(Math::log).toArray());
    }
}
