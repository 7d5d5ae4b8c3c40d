package io.wearline.tables;

import io.wearline.api.InputException;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** How a file writes numbers and dates. Finding out reads as far as it takes, and refuses to guess. */
record Conventions(Numbers numbers, TimeAxis axis, DateOrder dateOrder) {
    static Conventions of(Lines lines, Layout layout, Roles roles, ReadOptions options, String file, Remarks remarks)
            throws IOException {
        boolean dated = roles.time() >= 0 && layout.mostly(roles.time(), Dates::isDate);
        Survey survey = new Survey(roles, file);
        survey.numbers = options.decimal()
                .map(mark -> mark == ',' ? Numbers.COMMA : Numbers.POINT)
                .or(() -> lines.typed() ? Optional.of(Numbers.POINT) : Optional.empty());
        options.dateOrder()
                .or(() -> dated ? Optional.empty() : Optional.of(DateOrder.YMD))
                .ifPresent(order -> survey.orders.retainAll(Set.of(order)));
        lines.scan(line -> layout.skips(line) || survey.needsMoreThan(line));
        Conventions found = new Conventions(
                survey.numbers(remarks), dated ? TimeAxis.TIMESTAMPS : TimeAxis.NUMBERS, survey.dateOrder(remarks));
        remarks.facts.put("decimal mark", String.valueOf(found.numbers().mark()));
        return found;
    }

    private static final class Survey {
        final Set<DateOrder> orders = EnumSet.allOf(DateOrder.class);
        Optional<Numbers> numbers = Optional.empty();

        private final Roles roles;
        private final String file;
        private String doubtfulNumber = "";
        private String doubtfulDate = "";
        private String lastDay = "";
        private boolean orderNeeded = true;

        Survey(Roles roles, String file) {
            this.roles = roles;
            this.file = file;
        }

        boolean needsMoreThan(Line line) {
            for (int column = 0; numbers.isEmpty() && column < line.cells().size(); column++) {
                if (roles.holdsReadings(column) || column == roles.time()) {
                    weighNumber(line, line.cell(column));
                }
            }
            boolean dateOpen = orders.size() > 1 && orderNeeded;
            if (dateOpen) {
                weighDate(line, line.cell(roles.time()));
            }
            return numbers.isEmpty() || dateOpen;
        }

        private void weighNumber(Line line, String cell) {
            if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
                return;
            }
            boolean point = !Double.isNaN(Numbers.POINT.parse(cell));
            boolean comma = !Double.isNaN(Numbers.COMMA.parse(cell));
            if (point != comma) {
                numbers = Optional.of(point ? Numbers.POINT : Numbers.COMMA);
            } else if (point && doubtfulNumber.isEmpty()) {
                doubtfulNumber = line.number() + ": " + Cells.quote(cell);
            }
        }

        private void weighDate(Line line, String cell) {
            String day = cell.split("[T ]", 2)[0];
            if (day.equals(lastDay) || !Dates.isDate(cell)) {
                return;
            }
            lastDay = day;
            orderNeeded = !Dates.settlesItself(cell) || !doubtfulDate.isEmpty();
            List<DateOrder> fitting = orders.stream()
                    .filter(order -> Dates.plausible(cell).contains(order)
                            && Dates.parse(cell, order).isPresent())
                    .toList();
            if (!fitting.isEmpty()) {
                orders.retainAll(fitting);
            }
            if (doubtfulDate.isEmpty()
                    && orders.stream()
                                    .map(order -> Dates.parse(cell, order))
                                    .distinct()
                                    .count()
                            > 1) {
                doubtfulDate = line.number() + ": " + Cells.quote(cell);
            }
        }

        Numbers numbers(Remarks remarks) {
            if (numbers.isEmpty() && doubtfulNumber.contains(",")) {
                throw new InputException(
                        "%s:%s may have a decimal comma or a thousands comma, and no other cell tells. Say which with --decimal , or --decimal ."
                                .formatted(file, doubtfulNumber));
            }
            if (numbers.isEmpty() && !doubtfulNumber.isEmpty() && ";".equals(remarks.facts.get("separator"))) {
                remarks.warn("line " + doubtfulNumber
                        + " is read with a decimal point. If the point groups thousands, give --decimal ,");
            }
            return numbers.orElse(Numbers.POINT);
        }

        DateOrder dateOrder(Remarks remarks) {
            DateOrder order = orders.iterator().next();
            if (orders.size() > 1 && !doubtfulDate.isEmpty()) {
                if (!lastDay.contains(".") || order != DateOrder.DMY) {
                    throw new InputException(
                            "%s:%s is ambiguous, and no other date tells the order. Give --date-order %s."
                                    .formatted(
                                            file,
                                            doubtfulDate,
                                            orders.stream().map(Survey::word).collect(Collectors.joining(" or "))));
                }
                remarks.warn("dates with points, as on line " + doubtfulDate
                        + ", are read day first. --date-order says otherwise.");
            }
            if (orderNeeded && !lastDay.isEmpty()) {
                remarks.facts.put("date order", word(order));
            }
            return order;
        }

        private static String word(DateOrder order) {
            return order.name().toLowerCase(Locale.ROOT);
        }
    }
}
