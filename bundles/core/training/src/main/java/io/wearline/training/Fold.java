package io.wearline.training;

import io.wearline.api.Life;
import io.wearline.api.Progress;
import io.wearline.numerics.Rng;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One split of a fleet by whole units.
 *
 * @param heldOut failed units only: a censored unit's remaining life is unknown, so it always trains
 */
public record Fold(List<Life> training, List<Life> heldOut) {
    /** Holds each failed unit out once, in at most so many folds, with long and short lives spread over them. */
    public static List<Fold> split(List<Life> lives, int most, long seed) {
        List<Integer> failed = IntStream.range(0, lives.size())
                .filter(i -> lives.get(i).failed() && lives.get(i).duration() > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> lives.get(i).duration()))
                .collect(Collectors.toCollection(ArrayList::new));
        int count = Math.min(most, failed.size());
        int[] foldOf = new int[lives.size()];
        Arrays.fill(foldOf, -1);
        Rng rng = new Rng(seed);
        for (int rank = 0; rank < failed.size(); rank++) {
            int blockEnd = Math.min(failed.size(), (rank / count + 1) * count);
            Collections.swap(failed, rank, rank + rng.nextInt(blockEnd - rank));
            foldOf[failed.get(rank)] = rank % count;
        }
        return IntStream.range(0, count)
                .mapToObj(fold -> new Fold(
                        IntStream.range(0, lives.size())
                                .filter(i -> foldOf[i] != fold)
                                .mapToObj(lives::get)
                                .toList(),
                        IntStream.range(0, lives.size())
                                .filter(i -> foldOf[i] == fold)
                                .mapToObj(lives::get)
                                .toList()))
                .toList();
    }

    /** Trains on every fold and follows its held-out lives, on all cores. The order of the results is fixed. */
    public static <T> List<T> trace(
            List<Fold> folds, String task, Progress progress, Function<Fold, Function<Life, T>> train) {
        long total = folds.stream().mapToLong(fold -> 1 + fold.heldOut().size()).sum();
        AtomicLong done = new AtomicLong();
        progress.step(task, 0, total);
        return Parallel.map(folds, fold -> {
                    Function<Life, T> follow = train.apply(fold);
                    progress.step(task, done.incrementAndGet(), total);
                    return Parallel.map(fold.heldOut(), life -> {
                        T result = follow.apply(life);
                        progress.step(task, done.incrementAndGet(), total);
                        return result;
                    });
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }
}
