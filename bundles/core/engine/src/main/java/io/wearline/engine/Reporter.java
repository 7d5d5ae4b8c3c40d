package io.wearline.engine;

import io.wearline.api.Columns;
import io.wearline.api.Status;
import io.wearline.api.runtime.Report;
import io.wearline.api.runtime.Row;
import io.wearline.api.runtime.Series;
import io.wearline.engine.config.AssetConfig;
import io.wearline.engine.config.Input;
import io.wearline.engine.config.Inputs;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Words an asset's reports. But for the note, a report depends only on stored rows, so a restart changes none.
 *
 * @param note why this model is not the chosen one; else empty
 */
record Reporter(AssetConfig config, boolean shadow, String model, String note, Clock clock) {
    Report report(Row row, Assessor.Answer answer, Columns used) {
        Inputs inputs = config.inputs();
        List<String> missing = new ArrayList<>();
        inputs.running()
                .filter(trigger -> trigger.test(row.values()).isEmpty())
                .ifPresent(trigger -> missing.add(trigger.column()));
        boolean stopped = !row.running() && missing.isEmpty();
        for (Input input : inputs.tags()) {
            String name = input.name();
            if (!row.values().containsKey(name) && !missing.contains(name) && isNeeded(name, used)) {
                missing.add(name);
            }
        }
        Status status = answer.status();
        String message = answer.message();
        if (stopped) {
            status = Status.STOPPED;
            message = "";
        } else if (!missing.isEmpty()) {
            // An empty cell in a replay is no outage, and 'wearline predict' answers through it.
            status = inputs.dataClock() && row.running() ? status : Status.STALE;
            message = "No value for " + String.join(", ", missing) + ".";
        }
        return make(row, status, (note + " " + message).strip(), answer.onset(), answer.values());
    }

    /** The note is the cause. */
    Report fault(Row row) {
        return make(row, Status.FAULT, note, Optional.empty(), new HashMap<>());
    }

    private boolean isNeeded(String name, Columns used) {
        return used.signals().contains(name)
                || used.conditions().contains(name)
                || used.waveforms().contains(name)
                || (config.inputs().counted() && name.equals(Inputs.COUNTER));
    }

    private Report make(Row row, Status status, String message, Optional<Instant> onset, Map<String, Double> values) {
        for (Input input : config.inputs().tags()) {
            double[] value = row.values().get(input.name());
            if (value != null
                    && value.length == 1
                    && Double.isFinite(value[0])
                    && (input.role() == Input.Role.SIGNAL || input.role() == Input.Role.CONDITION)) {
                values.put(Series.signal(input.name()), value[0]);
            }
        }
        return new Report(
                config.name(),
                row.time(),
                Times.now(clock),
                shadow,
                model,
                status,
                message,
                onset,
                Collections.unmodifiableMap(values));
    }
}
