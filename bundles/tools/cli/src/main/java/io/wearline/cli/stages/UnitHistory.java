package io.wearline.cli.stages;

import io.wearline.api.Columns;
import io.wearline.api.Life;
import io.wearline.tables.Table;
import io.wearline.tables.TableRow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One unit's rows, with their times as the table gives them.
 */
record UnitHistory(Life life, double[] times) {
    static List<UnitHistory> read(Table table, Columns columns) {
        Map<String, List<TableRow>> units = new LinkedHashMap<>();
        table.forEach(
                columns,
                row -> units.computeIfAbsent(row.unit(), unit -> new ArrayList<>())
                        .add(row));
        List<UnitHistory> histories = new ArrayList<>();
        units.forEach((unit, rows) -> histories.add(new UnitHistory(
                new Life(unit, rows.stream().map(TableRow::observation).toList(), false),
                rows.stream().mapToDouble(TableRow::time).toArray())));
        return histories;
    }
}
