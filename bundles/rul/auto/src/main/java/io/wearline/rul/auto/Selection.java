package io.wearline.rul.auto;

import io.wearline.api.InputException;
import io.wearline.api.Life;
import io.wearline.api.Progress;
import io.wearline.api.Setting;
import io.wearline.api.Setup;
import io.wearline.pipeline.Calibration;
import io.wearline.pipeline.Pipeline;
import io.wearline.pipeline.TrainedModel;
import io.wearline.training.Baseline;
import io.wearline.training.Calibrator;
import io.wearline.training.Fold;
import io.wearline.training.Scores;
import io.wearline.training.Trace;
import io.wearline.training.Trainer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Back-tests the candidates on a fleet, then trains and calibrates the blend that did best. */
final class Selection {
    static final Setting BUDGET = Setting.number(
            "budget",
            300,
            0,
            1e6,
            "s",
            "How long to spend on comparing. Candidates that do not fit are left out and named; only then can two runs differ.");

    private final Setup setup;
    private final List<Life> lives;
    private final Progress progress;
    private final long deadline;
    private final List<Fold> folds;
    private final List<Pipeline> baselines;
    private final Map<Candidate, List<Trace>> traces = new LinkedHashMap<>();
    private final List<String> leftOut = new ArrayList<>();

    Selection(Setup given, List<Life> lives, Progress progress) {
        setup = given.withHorizon(given.horizon().orElse(Trainer.HORIZON_LIVES * Trainer.longest(lives)));
        this.lives = lives;
        this.progress = progress;
        deadline = System.nanoTime() + (long) (1e9 * setup.settings().number(BUDGET));
        List<Fold> split = Trainer.validationFolds(lives, setup.seed());
        folds = split.stream().allMatch(fold -> fold.training().stream().anyMatch(Life::failed)) ? split : List.of();
        baselines = folds.stream()
                .map(fold -> Baseline.train(fold.training(), setup.catalog()))
                .toList();
    }

    Ensemble choose() {
        Candidate baseline = Candidates.baseline(setup);
        traces.put(baseline, trace(baseline, false));
        for (Candidate candidate : Candidates.of(setup, true)) {
            try {
                traces.put(candidate, trace(candidate, true));
            } catch (RuntimeException unfit) {
                leaveOut(candidate, unfit);
            }
        }
        Blend blend = new Blend(Trace.offset(lives), setup.horizon().orElseThrow());
        Map<Candidate, TrainedModel> trained = new HashMap<>(Map.of(baseline, baseline.train(lives, setup)));
        while (true) {
            List<Candidate> candidates = List.copyOf(traces.keySet());
            Stacking stacking = new Stacking(List.copyOf(traces.values()), blend, setup.seed());
            double[] weights = stacking.weights();
            int[] chosen = IntStream.range(0, weights.length)
                    .filter(k -> weights[k] > 0)
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> -weights[k]))
                    .mapToInt(k -> k)
                    .toArray();
            if (Arrays.stream(chosen).allMatch(k -> train(candidates.get(k), trained))) {
                List<Ensemble.Member> members = Arrays.stream(chosen)
                        .mapToObj(k -> new Ensemble.Member(
                                candidates.get(k).label(),
                                weights[k],
                                Objects.requireNonNull(trained.get(candidates.get(k)))))
                        .toList();
                List<Trace> heldOut = stacking.heldOut();
                Calibration calibration = Calibrator.fit(heldOut, blend.offset());
                explain(members, stacking.evidence());
                Calibrator.report(heldOut, calibration, blend.horizon(), progress);
                return new Ensemble(members, Objects.requireNonNull(trained.get(baseline)), blend, calibration);
            }
        }
    }

    /** Trains a member on the whole fleet, or drops it from the comparison if that fails. */
    private boolean train(Candidate candidate, Map<Candidate, TrainedModel> trained) {
        try {
            trained.computeIfAbsent(candidate, absent -> candidate.train(lives, setup));
            return true;
        } catch (RuntimeException unfit) {
            traces.remove(candidate);
            leaveOut(candidate, unfit);
            return false;
        }
    }

    private List<Trace> trace(Candidate candidate, boolean timed) {
        return Fold.trace(folds, "trying " + candidate.label(), progress, fold -> {
            checkTime(timed);
            Pipeline pipeline = Pipeline.nested(candidate.train(fold.training(), setup), setup.catalog());
            Pipeline baseline = baselines.get(folds.indexOf(fold));
            return life -> {
                checkTime(timed);
                return Trace.sampled(
                        Candidate.view(candidate.recipe(), setup.columns(), life),
                        pipeline,
                        baseline,
                        Trainer.longest(fold.training()));
            };
        });
    }

    private void checkTime(boolean timed) {
        if (timed && System.nanoTime() - deadline >= 0) {
            throw new InputException("the time budget ran out; raise 'budget' to try it.");
        }
    }

    private void leaveOut(Candidate candidate, RuntimeException cause) {
        leftOut.add("Left out " + candidate.label() + ": "
                + (cause instanceof InputException ? cause.getMessage() : cause));
    }

    private void explain(List<Ensemble.Member> members, double evidence) {
        if (!folds.isEmpty()) {
            Map<String, Double> skills = new LinkedHashMap<>();
            traces.forEach((candidate, own) -> skills.put(
                    candidate.label(),
                    Scores.of(
                                    own.stream().filter(Trace::failed).toList(),
                                    setup.horizon().orElseThrow())
                            .skill()));
            progress.note(skills.entrySet().stream()
                    .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                    .map(skill -> String.format(
                            Locale.ROOT, "%s %.2f", skill.getKey(), Math.round(100 * skill.getValue()) / 100.0))
                    .collect(
                            Collectors.joining(", ", "Skill on held-out units (1 is perfect, 0 is age alone): ", ".")));
        }
        leftOut.forEach(progress::note);
        progress.note(members.stream()
                .map(member -> member.label() + " " + Math.round(100 * member.weight()) + " %")
                .collect(Collectors.joining(
                        ", ",
                        "Chose ",
                        folds.isEmpty() ? "." : ", the weights that did best over resamples of those units.")));
        if (evidence < 0.8) {
            progress.note(
                    "The failures are too few to tell the models apart, so %d %% of the weight is split evenly among them and %s."
                            .formatted(Math.round(100 * (1 - evidence)), Baseline.ID));
        }
    }
}
