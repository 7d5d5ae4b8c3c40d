package io.wearline.cli.tables;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wearline.cli.BaseCommand;
import io.wearline.cli.Sheet;
import io.wearline.cli.TableOptions;
import io.wearline.pipeline.Durations;
import io.wearline.tables.Quality;
import io.wearline.tables.Table;
import io.wearline.tables.TimeAxis;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "inspect", description = "Show how a table is read, and its gaps, flat lines and spikes.")
public final class InspectCommand extends BaseCommand {
    @Mixin
    TableOptions input = new TableOptions();

    @Option(names = "--json", description = "Write JSON rather than text.")
    boolean json;

    @Override
    protected void run() throws IOException {
        try (Table table = input.read(this::warn)) {
            Quality quality = Quality.of(table);
            if (json) {
                printJson(table, quality);
            } else {
                printText(table, quality);
            }
        }
    }

    private void printText(Table table, Quality quality) {
        TimeAxis axis = table.axis();
        try (Sheet sheet = new Sheet(out(), List.of("file", input.file().toString()), true)) {
            table.facts().forEach(sheet::row);
            sheet.row("rows", Long.toString(table.rowCount()));
            sheet.row("units", Integer.toString(table.units().size()));
            sheet.row("times", axis.format(quality.start()) + " to " + axis.format(quality.end()));
            sheet.row(
                    "usual step",
                    axis == TimeAxis.TIMESTAMPS && quality.step() * 3.6e6 >= 1
                            ? Durations.format(Duration.ofMillis(Math.round(quality.step() * 3.6e6)))
                            : sheet.number(quality.step()));
            sheet.row("gaps", Long.toString(quality.gaps()));
            quality.longestGaps()
                    .forEach(gap -> sheet.row(
                            "",
                            "unit %s, %s to %s".formatted(gap.unit(), axis.format(gap.from()), axis.format(gap.to()))));
        }
        out().println();
        try (Sheet sheet = new Sheet(
                out(),
                List.of("signal", "values", "missing", "min", "max", "flat lines", "longest flat", "spikes"),
                true)) {
            quality.signals()
                    .forEach(signal -> sheet.row(
                            signal.name(),
                            Long.toString(signal.values()),
                            Long.toString(signal.missing()),
                            sheet.number(signal.min()),
                            sheet.number(signal.max()),
                            Long.toString(signal.flatLines()),
                            Long.toString(signal.longestFlat()),
                            Long.toString(signal.spikes())));
        }
    }

    private void printJson(Table table, Quality quality) throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        ObjectNode root = mapper.createObjectNode()
                .put("rows", table.rowCount())
                .put("units", table.units().size());
        table.numericColumns().forEach(root.putArray("signals")::add);
        putTime(root, "start", quality.start(), table.axis());
        putTime(root, "end", quality.end(), table.axis());
        putNumber(root, "step", quality.step());
        root.put("gaps", quality.gaps());
        ArrayNode gaps = root.putArray("longest_gaps");
        for (Quality.Gap gap : quality.longestGaps()) {
            ObjectNode node = gaps.addObject().put("unit", gap.unit());
            putTime(node, "from", gap.from(), table.axis());
            putTime(node, "to", gap.to(), table.axis());
        }
        ObjectNode signals = root.putObject("quality");
        for (Quality.Signal signal : quality.signals()) {
            ObjectNode node = signals.putObject(signal.name())
                    .put("values", signal.values())
                    .put("missing", signal.missing());
            putNumber(node, "min", signal.min());
            putNumber(node, "max", signal.max());
            node.put("flat_lines", signal.flatLines())
                    .put("longest_flat", signal.longestFlat())
                    .put("spikes", signal.spikes());
        }
        ObjectNode read = root.putObject("read_as");
        table.facts().forEach((name, fact) -> read.put(name.replace(' ', '_'), fact));
        table.warnings().forEach(root.putArray("warnings")::add);
        out().println(mapper.writerWithDefaultPrettyPrinter().writeValueAsString(root));
    }

    private static void putTime(ObjectNode node, String key, double time, TimeAxis axis) {
        if (axis == TimeAxis.TIMESTAMPS) {
            node.put(key, axis.format(time));
        } else {
            node.put(key, new BigDecimal(axis.format(time)));
        }
    }

    private static void putNumber(ObjectNode node, String key, double value) {
        if (Double.isFinite(value)) {
            node.put(key, value);
        } else {
            node.putNull(key);
        }
    }
}
