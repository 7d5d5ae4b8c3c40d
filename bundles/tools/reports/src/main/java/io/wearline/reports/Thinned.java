package io.wearline.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An even sample, of bounded size, of a stream whose length is not known. */
public final class Thinned<T> {
    private final int most;
    private List<T> kept = new ArrayList<>();
    private long seen;
    private long stride = 1;

    public Thinned(int most) {
        this.most = most;
    }

    /** Makes the item only if it is to be kept. */
    public void offer(Supplier<T> item) {
        if (seen++ % stride == 0) {
            kept.add(item.get());
        }
        if (kept.size() > most) {
            List<T> all = kept;
            kept = IntStream.range(0, (all.size() + 1) / 2)
                    .mapToObj(i -> all.get(2 * i))
                    .collect(Collectors.toCollection(ArrayList::new));
            stride *= 2;
        }
    }

    /** The sample, ending with the stream's last item whether or not it was kept. */
    public List<T> endingWith(Supplier<T> last) {
        return (seen - 1) % stride == 0
                ? List.copyOf(kept)
                : Stream.concat(kept.stream(), Stream.of(last.get())).toList();
    }
}
