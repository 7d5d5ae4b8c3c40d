package io.wearline.tables;

import io.wearline.api.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * How a file writes numbers and dates. Finding out reads as far as it takes, and refuses to guess.
 *
 * @param packed whether dates are bare digits, such as 20260131
 */
record Conventions(Numbers numbers, TimeAxis axis, DateOrder dateOrder, boolean packed) {
    static Conventions of(Lines lines, Layout layout, Roles roles, ReadOptions options, String file, Remarks remarks)
            throws IOException {
        boolean dated = roles.time() >= 0 && layout.mostly(roles.time(), Dates::isDate);
        boolean packed = roles.time() >= 0 && TimeColumns.holdsPackedDates(layout, roles.time());
        if (packed) {
            remarks.facts.put("dates", "digits for year, month and day, then any for hour, minute and second");
        }
        Survey survey = new Survey(layout, roles, file);
        survey.numbers = options.decimal()
                .map(mark -> mark == ',' ? Numbers.COMMA : Numbers.POINT)
                .or(() -> lines.typed() ? Optional.of(Numbers.POINT) : Optional.empty());
        options.dateOrder()
                .or(() -> dated ? Optional.empty() : Optional.of(DateOrder.YMD))
                .ifPresent(order -> survey.orders.retainAll(Set.of(order)));
        lines.scan(line -> layout.skips(line) || survey.needsMoreThan(line));
        Conventions found = new Conventions(
                survey.numbers(remarks),
                dated || packed ? TimeAxis.TIMESTAMPS : TimeAxis.NUMBERS,
                survey.dateOrder(remarks),
                packed);
        remarks.facts.put("decimal mark", String.valueOf(found.numbers().mark()));
        return found;
    }

    private static final class Survey {
        /** How many times longer the file must last with the year first to rule that out. */
        private static final int AGAINST_YEAR_FIRST = 10;
        /** Likewise with the year last, which is far more common. */
        private static final int AGAINST_YEAR_LAST = 100;

        final Set<DateOrder> orders = EnumSet.allOf(DateOrder.class);
        Optional<Numbers> numbers = Optional.empty();

        private final Roles roles;
        private final int[] numeric;
        private final Map<DateOrder, LongSummaryStatistics> days = new EnumMap<>(DateOrder.class);
        private final String file;
        private String doubtfulNumber = "";
        private String doubtfulDate = "";
        private String lastDay = "";
        private boolean orderNeeded = true;

        Survey(Layout layout, Roles roles, String file) {
            numeric = layout.columns()
                    .filter(column -> roles.holdsReadings(column) || column == roles.time())
                    .toArray();
            this.roles = roles;
            this.file = file;
        }

        boolean needsMoreThan(Line line) {
            for (int i = 0; numbers.isEmpty() && i < numeric.length; i++) {
                weighNumber(line, line.cell(numeric[i]));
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
            List<DateOrder> fitting = new ArrayList<>();
            for (DateOrder order : orders) {
                Dates.parse(cell, order).ifPresent(stamp -> {
                    fitting.add(order);
                    days.computeIfAbsent(order, first -> new LongSummaryStatistics())
                            .accept(stamp.local().toLocalDate().toEpochDay());
                });
            }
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

        /** Days taken for years stretch a week over years. Day and month are never told apart so: rows may be monthly. */
        private void placeTheYear(Remarks remarks) {
            if (orders.size() < 2 || !orders.contains(DateOrder.YMD) || doubtfulDate.isEmpty()) {
                return;
            }
            long yearFirst = span(DateOrder.YMD);
            long yearLast = orders.stream()
                    .filter(order -> order != DateOrder.YMD)
                    .mapToLong(this::span)
                    .min()
                    .orElseThrow();
            if (yearFirst > AGAINST_YEAR_FIRST * yearLast) {
                orders.remove(DateOrder.YMD);
            } else if (yearLast > AGAINST_YEAR_LAST * yearFirst) {
                orders.retainAll(Set.of(DateOrder.YMD));
                remarks.warn("dates as on line " + doubtfulDate
                        + " are read year first, or they would lie years apart. --date-order says otherwise.");
            }
        }

        private long span(DateOrder order) {
            LongSummaryStatistics seen = days.get(order);
            return seen == null ? 0 : seen.getMax() - seen.getMin();
        }

        DateOrder dateOrder(Remarks remarks) {
            placeTheYear(remarks);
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
