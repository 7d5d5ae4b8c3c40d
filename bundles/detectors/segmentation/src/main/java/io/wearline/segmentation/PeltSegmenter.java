package io.wearline.segmentation;

import io.wearline.api.Description;
import io.wearline.api.Life;
import io.wearline.api.Setting;
import io.wearline.api.Settings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Any number of changes, by {@link Pelt}. No one penalty suits both white and wandering noise, so it tries a ladder of
 * them and keeps the segmentation with the best BIC under AR(1) noise.
 */
final class PeltSegmenter implements Segmenter {
    private static final Setting COST = Setting.choice(
            "cost",
            "What changes: the mean, a line, or the mean and variance. auto takes the better of mean and line.",
            "auto",
            "mean",
            "line",
            "variance");
    private static final Setting PENALTY = Setting.derived(
            "penalty", 0, 1e100, "", "The price of a change, as twice a log-likelihood. Unless set, BIC chooses it.");
    private static final Setting SHORTEST =
            Setting.integer("min-length", 3, 1, MOST_ROWS, "rows", "The shortest segment.");
    private static final Setting SEARCH = Setting.choice(
            "search",
            "fast shortlists the rows of a long history first. exact can take time in the square of the rows.",
            "fast",
            "exact");
    private static final Setting SPIKES =
            Setting.choice("spikes", "Whether a spike of one or two rows counts.", "ignore", "keep");

    private static final int EXACT_UP_TO = 1000;
    private static final int BLOCK = 128;
    private static final int SHORTLIST = 600;
    /** Detail below this share of a signal's range is no reason for a change, however smooth the signal. */
    private static final double DETAIL = 0.01;

    /** So many changes show that changes are frequent. */
    private static final int FREQUENT = 50;

    /** What a segment may have of its own. */
    private enum Shape {
        MEAN(1),
        LINE(2),
        VARIANCE(2);

        private final int parameters;

        Shape(int parameters) {
            this.parameters = parameters;
        }

        int degree() {
            return this == LINE ? 1 : 0;
        }
    }

    /** The residuals as AR(1) noise: its coefficient, and twice its negative log-likelihood less a constant. */
    private record Residuals(double phi, double deviance) {}

    private record Choice(Shape shape, int[] changes, double bic) {}

    @Override
    public Description description() {
        return new Description(
                "pelt",
                "Any number of changes in level, slope or variance.",
                Set.of(),
                List.of(COST, PENALTY, SHORTEST, SEARCH, SPIKES));
    }

    @Override
    public boolean findsStages() {
        return false;
    }

    @Override
    public Segmentation segment(Life life, List<String> signals, Settings settings) {
        History history = new History(life, signals);
        boolean despike = settings.text(SPIKES).equals("ignore");
        List<Series> moving = history.moving().stream()
                .map(series -> despike ? series.despiked() : series)
                .toList();
        String named = settings.text(COST);
        List<Shape> shapes = named.equals("auto")
                ? List.of(Shape.MEAN, Shape.LINE)
                : List.of(Shape.valueOf(named.toUpperCase(Locale.ROOT)));
        Choice best = shapes.stream()
                .map(shape -> moving.isEmpty() ? new Choice(shape, new int[0], 0) : choose(moving, shape, settings))
                .min(Comparator.comparingDouble(Choice::bic))
                .orElseThrow();
        return history.result(
                best.changes(),
                series -> segment -> Polynomial.fitter(series, best.shape().degree()));
    }

    private static Choice choose(List<Series> signals, Shape shape, Settings settings) {
        int rows = signals.get(0).rows();
        int shortest = Math.max(settings.integer(SHORTEST), shape == Shape.VARIANCE ? 5 : 1);
        SegmentCost cost = SegmentCost.sum(
                signals.stream().map(series -> cost(series, shape)).toList());
        // A change's place counts as two parameters (Zhang and Siegmund 2007).
        double price = (shape.parameters * signals.size() + 2) * Math.log(rows);
        OptionalDouble given = settings.optional(PENALTY);
        boolean exact = rows <= EXACT_UP_TO || settings.text(SEARCH).equals("exact");
        int[] places = exact
                ? IntStream.rangeClosed(0, rows).toArray()
                : shortlist(cost, rows, Math.min(price, given.orElse(price)) / 3, shortest);
        Choice best = new Choice(shape, new int[0], Double.POSITIVE_INFINITY);
        int lastCount = -1;
        for (double penalty = given.orElse(price / 2); lastCount != 0; penalty *= 2) {
            int[] changes = Pelt.search(cost, places, penalty, shortest);
            if (changes.length != lastCount) {
                changes = exact ? changes : Pelt.polish(cost, changes, rows, shortest);
                double bic = bic(signals, shape, changes);
                best = bic < best.bic() ? new Choice(shape, changes, bic) : best;
            }
            lastCount = given.isPresent() ? 0 : changes.length;
            if (places.length > 2 * SHORTLIST && !exact) {
                places = thinned(changes, rows);
            }
        }
        return best;
    }

    /**
     * Steps that leave white noise are priced by their description length, which is less when they are frequent. Any
     * curve can be cut into short pieces, so other changes pay in full.
     */
    private static double bic(List<Series> signals, Shape shape, int[] changes) {
        List<Residuals> left = signals.stream()
                .map(series -> residuals(series, shape, changes))
                .toList();
        double rows = signals.get(0).rows();
        int parameters = shape.parameters * signals.size();
        double price = (parameters + 2) * Math.log(rows);
        if (shape == Shape.MEAN && changes.length >= FREQUENT && left.stream().allMatch(own -> own.phi() < 0.05)) {
            price = Math.min(price, (parameters + 2) * Math.log(rows / changes.length) + 4);
        }
        return left.stream().mapToDouble(Residuals::deviance).sum()
                + price * changes.length
                + parameters * Math.log(rows);
    }

    private static SegmentCost cost(Series series, Shape shape) {
        Sums sums = new Sums(series);
        double precision = 1 / Math.pow(series.noise(), 2);
        boolean line = shape == Shape.LINE;
        return series.byRow(
                shape == Shape.VARIANCE
                        ? (from, to) -> sums.deviance(from, to, false)
                        : (from, to) -> precision * sums.squares(from, to, line));
    }

    /**
     * Pruning is weak where changes are rare. So each block is searched alone with a low penalty, and only the changes
     * found there, and the blocks' edges, go on to the search of the whole.
     */
    private static int[] shortlist(SegmentCost cost, int rows, double penalty, int shortest) {
        IntStream.Builder found = IntStream.builder();
        for (int from = 0; from < rows; from += BLOCK) {
            int[] block =
                    IntStream.rangeClosed(from, Math.min(rows, from + BLOCK)).toArray();
            Arrays.stream(Pelt.search(cost, block, penalty, Math.min(shortest, 3)))
                    .forEach(found);
            if (rows <= BLOCK * SHORTLIST) {
                found.add(from);
            }
        }
        return thinned(found.build().toArray(), rows);
    }

    /** The given rows, with a coarse grid and both ends. */
    private static int[] thinned(int[] kept, int rows) {
        int cells = SHORTLIST / 4;
        IntStream grid = IntStream.rangeClosed(0, cells).map(cell -> (int) ((long) cell * rows / cells));
        return IntStream.concat(Arrays.stream(kept), grid).sorted().distinct().toArray();
    }

    private static Residuals residuals(Series series, Shape shape, int[] changes) {
        double squares = 0;
        double lagged = 0;
        double scales = 0;
        double last = 0;
        for (int k = 0, from = 0; k <= changes.length; k++) {
            int to = k == changes.length ? series.size() : series.before()[changes[k]];
            if (from == to) {
                continue;
            }
            Fit fit = Polynomial.fitter(series, shape.degree()).fit(from, to);
            double scale = shape == Shape.VARIANCE ? fit.scale().applyAsDouble(0) : 1;
            scales += 2 * (to - from) * Math.log(scale);
            for (; from < to; from++) {
                double residual = (series.y()[from] - fit.curve().applyAsDouble(series.t()[from])) / scale;
                squares += residual * residual;
                lagged += residual * last;
                last = residual;
            }
        }
        double phi = lagged > 0 ? lagged / squares : 0;
        double detail = Math.max(DETAIL, series.floor());
        return new Residuals(
                phi, scales + series.size() * Math.log(squares / series.size() * (1 - phi * phi) + detail * detail));
    }
}
