package io.wearline.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Named numbers, texts and nested data: what training learnt, or a tracker's state. Immutable, and stored bit for bit.
 * Read a field that an earlier release did not write only after {@link #has}.
 */
public final class Data {
    public static final Data EMPTY = builder().build();

    private final Map<String, Object> fields;

    Data(Map<String, Object> fields) {
        this.fields = fields;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Reads what {@link #toBytes} wrote; throws {@link InputException} if it is damaged. */
    public static Data fromBytes(byte[] bytes) {
        return DataCodec.decode(bytes);
    }

    /** Equal data gives equal bytes. */
    public byte[] toBytes() {
        return DataCodec.encode(this);
    }

    public boolean isEmpty() {
        return fields.isEmpty();
    }

    public boolean has(String key) {
        return fields.containsKey(key);
    }

    /** The names of the fields, sorted. */
    public Set<String> keys() {
        return Collections.unmodifiableSet(fields.keySet());
    }

    public double number(String key) {
        return field(key, Double.class);
    }

    public long whole(String key) {
        return field(key, Long.class);
    }

    public int integer(String key) {
        return Math.toIntExact(whole(key));
    }

    public boolean flag(String key) {
        return whole(key) != 0;
    }

    public String text(String key) {
        return field(key, String.class);
    }

    /** A copy of the array. */
    public double[] numbers(String key) {
        return field(key, double[].class).clone();
    }

    /** A copy of the rows. */
    public double[][] matrix(String key) {
        return Arrays.stream(field(key, double[][].class)).map(double[]::clone).toArray(double[][]::new);
    }

    public List<String> texts(String key) {
        return List.of(field(key, String[].class));
    }

    public Data child(String key) {
        return field(key, Data.class);
    }

    public List<Data> children(String key) {
        return List.of(field(key, Data[].class));
    }

    Map<String, Object> fields() {
        return fields;
    }

    private <T> T field(String key, Class<T> type) {
        Object value = fields.get(key);
        if (!type.isInstance(value)) {
            throw new InputException("the saved data lacks '" + key
                    + "', so another method or a newer release wrote it. Upgrade, or train the model again.");
        }
        return type.cast(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Data data && Arrays.equals(toBytes(), data.toBytes());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(toBytes());
    }

    @Override
    public String toString() {
        return "Data" + fields.keySet();
    }

    /** Collects fields. Arrays are copied. An int or long is read back as a whole number, never as a double. */
    public static final class Builder {
        private final TreeMap<String, Object> fields = new TreeMap<>();

        private Builder() {}

        public Builder put(String key, double value) {
            return set(key, value);
        }

        public Builder put(String key, long value) {
            return set(key, value);
        }

        public Builder put(String key, boolean value) {
            return set(key, value ? 1L : 0L);
        }

        public Builder put(String key, String value) {
            return set(key, value);
        }

        public Builder put(String key, double[] values) {
            return set(key, values.clone());
        }

        public Builder put(String key, double[][] rows) {
            return set(key, Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new));
        }

        public Builder put(String key, Data child) {
            return set(key, child);
        }

        public Builder putTexts(String key, List<String> values) {
            return set(key, values.toArray(String[]::new));
        }

        public Builder putChildren(String key, List<Data> children) {
            return set(key, children.toArray(Data[]::new));
        }

        public Data build() {
            return new Data(new TreeMap<>(fields));
        }

        private Builder set(String key, Object value) {
            fields.put(key, value);
            return this;
        }
    }
}
