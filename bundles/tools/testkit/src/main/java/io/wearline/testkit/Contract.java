package io.wearline.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.wearline.api.Catalog;
import io.wearline.api.Columns;
import io.wearline.api.Data;
import io.wearline.api.Description;
import io.wearline.api.Life;
import io.wearline.api.Method;
import io.wearline.api.Observation;
import io.wearline.api.Progress;
import io.wearline.api.Setting;
import io.wearline.api.Setup;
import io.wearline.api.Tracker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;

/**
 * The promises of {@link Method} and {@link Tracker}, as JUnit tests. Return them from a test factory:
 *
 * <pre>&#64;TestFactory
 * Stream&lt;DynamicTest&gt; contract() {
 *     return Contract.of(new MyModel()).tests();
 * }</pre>
 */
public final class Contract {
    private final Method<?> method;
    private final Setup setup;
    private final List<Life> lives;
    private final boolean trained;
    private @Nullable Data learnt;

    private Contract(Method<?> method, Setup setup, List<Life> lives, boolean trained) {
        if (lives.size() < 2) {
            throw new IllegalArgumentException(
                    "give at least two lives: the last is followed, the others are for training");
        }
        this.method = method;
        this.setup = setup;
        this.lives = List.copyOf(lives);
        this.trained = trained;
    }

    /** On a small made-up fleet that has what the method says it needs. The method is trained on it. */
    public static Contract of(Method<?> method) {
        Columns columns = SampleFleet.columns(method.description().needs());
        return of(method, Setup.of(columns).withHorizon(SampleFleet.HORIZON), SampleFleet.lives(columns));
    }

    /** On your own lives: it is trained on all but the last, and follows the last. Keep that one short. */
    public static Contract of(Method<?> method, Setup setup, List<Life> lives) {
        return new Contract(method, setup, lives, true);
    }

    /** Without training or a horizon, for a method that can do without. */
    public Contract untrained() {
        return new Contract(
                method,
                new Setup(setup.columns(), setup.settings(), setup.seed(), OptionalDouble.empty(), setup.catalog()),
                lives,
                false);
    }

    public Contract withSetting(String key, String value) {
        return new Contract(method, setup.withSetting(key, value), lives, trained);
    }

    public Contract withCatalog(Catalog catalog) {
        return new Contract(method, setup.withCatalog(catalog), lives, trained);
    }

    public Stream<DynamicTest> tests() {
        String id = method.description().id() + ": ";
        return Stream.of(
                dynamicTest(id + "describes itself", this::describesItself),
                dynamicTest(id + "answers, with the details that it names", this::answers),
                dynamicTest(id + "the same input and seed give the same output", this::isRepeatable),
                dynamicTest(id + "cutting the input short, or not asking, changes no answer", this::isCausal),
                dynamicTest(id + "saving and restoring at any row changes no later answer", () -> restores(rows())),
                dynamicTest(id + "trackers share no state", this::sharesNothing),
                dynamicTest(id + "survives missing, wild and constant values", this::survives));
    }

    private void describesItself() {
        Description description = method.description();
        assertFalse(description.summary().isBlank(), "the summary is blank");
        Set<String> keys = new HashSet<>();
        for (Setting setting : description.settings()) {
            assertTrue(keys.add(setting.key()), "two settings are called " + setting.key());
            assertFalse(setting.meaning().isBlank(), setting.key() + " has no meaning");
        }
    }

    private void answers() {
        List<Answer> answers = follow(trackers().get(), rows());
        assertTrue(answers.stream().anyMatch(Answer::given), "it never answers");
        List<String> named = method.details(setup, learnt());
        for (int i = 0; i < answers.size(); i++) {
            Answer answer = answers.get(i);
            assertTrue(
                    named.containsAll(answer.details().keySet()),
                    "the details " + answer.details().keySet() + " are not all among " + named);
            assertTrue(answer.onset() <= rows().get(i).age(), "row " + i + " has an onset in its future");
        }
    }

    private void isRepeatable() {
        assertEquals(learnt(), train(), "two trainings differ");
        assertEquals(follow(trackers().get(), rows()), follow(trackers().get(), rows()));
    }

    private void isCausal() {
        Supplier<? extends Tracker> trackers = trackers();
        List<Answer> expected = follow(trackers.get(), rows());
        for (int part = 1; part <= 5; part++) {
            int length = Math.max(1, rows().size() * part / 5);
            Tracker unasked = trackers.get();
            rows().subList(0, length).forEach(unasked::update);
            assertEquals(expected.get(length - 1), Answer.of(unasked), "after " + length + " rows");
        }
    }

    /** Passes the state through bytes to a new tracker before and after every row. */
    private void restores(List<Observation> rows) {
        Supplier<? extends Tracker> trackers = trackers();
        List<Answer> expected = follow(trackers.get(), rows);
        Tracker tracker = copy(trackers.get(), trackers);
        for (int i = 0; i < rows.size(); i++) {
            tracker.update(rows.get(i));
            tracker = copy(tracker, trackers);
            assertEquals(expected.get(i), Answer.of(tracker), "at row " + i);
        }
    }

    private void sharesNothing() {
        Supplier<? extends Tracker> trackers = trackers();
        List<Answer> expected = follow(trackers.get(), rows());
        Tracker one = trackers.get();
        Tracker other = trackers.get();
        List<Observation> otherRows = lives.get(0).rows();
        for (int i = 0; i < Math.min(rows().size(), otherRows.size()); i++) {
            one.update(rows().get(i));
            other.update(otherRows.get(i));
            assertEquals(expected.get(i), Answer.of(one), "at row " + i);
        }
    }

    private void survives() {
        List<Observation> spoilt = new ArrayList<>(rows());
        int n = spoilt.size();
        for (int i : new int[] {0, n / 4, n / 4 + 1}) {
            spoilt.set(i, filled(spoilt.get(i), Double.NaN));
        }
        spoilt.set(n / 2, filled(spoilt.get(n / 2), 1e200));
        restores(spoilt);
        if (follow(trackers().get(), rows()).get(n - 1).given()) {
            assertTrue(follow(trackers().get(), spoilt).get(n - 1).given(), "a bad value ended its answers");
        }
        restores(rows().stream()
                .map(row -> new Observation(row.age(), rows().get(0).signals(), row.conditions(), row.waveforms()))
                .toList());
    }

    private static Observation filled(Observation row, double value) {
        double[] signals = new double[row.signals().length];
        Arrays.fill(signals, value);
        return new Observation(
                row.age(),
                signals,
                row.conditions(),
                Double.isNaN(value) ? new double[row.waveforms().length][0] : row.waveforms());
    }

    private static Tracker copy(Tracker tracker, Supplier<? extends Tracker> trackers) {
        Tracker copy = trackers.get();
        copy.restore(Data.fromBytes(tracker.save().toBytes()));
        return copy;
    }

    private static List<Answer> follow(Tracker tracker, List<Observation> rows) {
        List<Answer> answers = new ArrayList<>();
        for (Observation row : rows) {
            tracker.update(row);
            answers.add(Answer.of(tracker));
        }
        return answers;
    }

    private List<Observation> rows() {
        return lives.get(lives.size() - 1).rows();
    }

    private Supplier<? extends Tracker> trackers() {
        return method.load(setup, learnt());
    }

    private synchronized Data learnt() {
        if (learnt == null) {
            learnt = train();
        }
        return learnt;
    }

    private Data train() {
        return trained
                ? Data.fromBytes(method.train(setup, lives.subList(0, lives.size() - 1), Progress.SILENT)
                        .toBytes())
                : Data.EMPTY;
    }
}
