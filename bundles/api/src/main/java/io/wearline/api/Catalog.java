package io.wearline.api;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** The installed methods. Thread-safe. Ids are unique within a kind: a detector and a life model may share one. */
@ConsumerType
public interface Catalog {
    /** Every method of a kind, such as {@code RulModel.class}, sorted by id. */
    <M extends Method<?>> List<M> all(Class<M> kind);

    default <M extends Method<?>> Optional<M> find(Class<M> kind, String id) {
        return all(kind).stream()
                .filter(method -> method.description().id().equals(id))
                .findFirst();
    }

    /** Like {@link #find}, but a missing method is an {@link InputException} that lists the installed ones. */
    default <M extends Method<?>> M require(Class<M> kind, String id) {
        return find(kind, id).orElseThrow(() -> {
            List<String> ids =
                    all(kind).stream().map(method -> method.description().id()).toList();
            return new InputException("'%s' is not installed. Install its bundle%s."
                    .formatted(id, ids.isEmpty() ? "" : ", or use one of " + String.join(", ", ids)));
        });
    }

    /** A catalog that never changes. */
    static Catalog of(List<? extends Method<?>> methods) {
        List<Method<?>> sorted = new ArrayList<>(methods);
        sorted.sort(Comparator.comparing(method -> method.description().id()));
        return new Catalog() {
            @Override
            public <M extends Method<?>> List<M> all(Class<M> kind) {
                return sorted.stream().filter(kind::isInstance).map(kind::cast).toList();
            }
        };
    }
}
