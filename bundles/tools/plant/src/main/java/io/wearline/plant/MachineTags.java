package io.wearline.plant;

import io.wearline.api.Columns;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** A machine's tags on the server, and its place in its rows. */
final class MachineTags {
    private final Machine machine;
    private final Iterator<Machine.Row> rows;
    private final Map<String, String> addresses = new LinkedHashMap<>();
    private final List<Consumer<Machine.Row>> writers = new ArrayList<>();
    private final UniqueNames names = new UniqueNames();

    MachineTags(PlantServer server, Machine machine) {
        this.machine = machine;
        this.rows = machine.rows().iterator();
        Columns columns = machine.columns();
        for (int i = 0; i < columns.signals().size(); i++) {
            int index = i;
            String name = columns.signals().get(i);
            addScalar(server, "signal." + name, name, row -> row.values().signals()[index]);
        }
        for (int i = 0; i < columns.conditions().size(); i++) {
            int index = i;
            String name = columns.conditions().get(i);
            addScalar(server, "condition." + name, name, row -> row.values().conditions()[index]);
        }
        for (int i = 0; i < columns.waveforms().size(); i++) {
            int index = i;
            String name = columns.waveforms().get(i);
            PlantTag tag = server.addWaveform(machine.name(), names.from(name), machine.historySize());
            addresses.put("waveform." + name, tag.address());
            writers.add(row -> tag.write(row.time(), row.values().waveforms()[index]));
        }
        if (machine.counted()) {
            addScalar(server, "counter", "Counter", Machine.Row::count);
        }
    }

    private void addScalar(PlantServer server, String key, String name, ToDoubleFunction<Machine.Row> value) {
        PlantTag tag = server.addScalar(machine.name(), names.from(name), machine.historySize());
        addresses.put(key, tag.address());
        writers.add(row -> tag.write(row.time(), value.applyAsDouble(row)));
    }

    Machine machine() {
        return machine;
    }

    /** By the key that names the tag in an asset's file. */
    Map<String, String> addresses() {
        return addresses;
    }

    /** False once the rows have run out. */
    boolean playNext() {
        if (!rows.hasNext()) {
            return false;
        }
        Machine.Row row = rows.next();
        writers.forEach(writer -> writer.accept(row));
        return true;
    }
}
