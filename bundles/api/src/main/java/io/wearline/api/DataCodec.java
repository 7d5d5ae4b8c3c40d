package io.wearline.api;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * The stored form of {@link Data}, big-endian: a count of fields, then each field's name, a type letter and its value.
 * Texts (UTF-8) and arrays begin with their length. Released files depend on it, so types may only be added.
 */
final class DataCodec {
    private static final int MAX_DEPTH = 64;

    private DataCodec() {}

    static byte[] encode(Data data) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            write(new DataOutputStream(bytes), data);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    static Data decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        try {
            Data data = read(in, 0);
            if (in.hasRemaining()) {
                throw damaged(in);
            }
            return data;
        } catch (BufferUnderflowException cutShort) {
            throw damaged(in);
        }
    }

    private static void write(DataOutputStream out, Data data) throws IOException {
        out.writeInt(data.fields().size());
        for (Map.Entry<String, Object> field : data.fields().entrySet()) {
            write(out, field.getKey());
            Object value = field.getValue();
            if (value instanceof Double number) {
                out.writeByte('n');
                out.writeDouble(number);
            } else if (value instanceof Long whole) {
                out.writeByte('w');
                out.writeLong(whole);
            } else if (value instanceof String text) {
                out.writeByte('t');
                write(out, text);
            } else if (value instanceof Data child) {
                out.writeByte('d');
                write(out, child);
            } else if (value instanceof double[] numbers) {
                out.writeByte('N');
                write(out, numbers);
            } else if (value instanceof double[][] rows) {
                out.writeByte('M');
                out.writeInt(rows.length);
                for (double[] row : rows) {
                    write(out, row);
                }
            } else if (value instanceof String[] texts) {
                out.writeByte('T');
                out.writeInt(texts.length);
                for (String text : texts) {
                    write(out, text);
                }
            } else {
                Data[] children = (Data[]) value;
                out.writeByte('D');
                out.writeInt(children.length);
                for (Data child : children) {
                    write(out, child);
                }
            }
        }
    }

    private static void write(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static void write(DataOutputStream out, double[] numbers) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
        for (double number : numbers) {
            bytes.putLong(Double.doubleToLongBits(number));
        }
        out.writeInt(numbers.length);
        out.write(bytes.array());
    }

    private static Data read(ByteBuffer in, int depth) {
        if (depth > MAX_DEPTH) {
            throw damaged(in);
        }
        TreeMap<String, Object> fields = new TreeMap<>();
        for (int left = count(in, 1); left > 0; left--) {
            String key = text(in);
            Object value =
                    switch (in.get()) {
                        case 'n' -> Double.valueOf(in.getDouble());
                        case 'w' -> Long.valueOf(in.getLong());
                        case 't' -> text(in);
                        case 'd' -> read(in, depth + 1);
                        case 'N' -> numbers(in);
                        case 'M' -> array(in, double[][]::new, () -> numbers(in));
                        case 'T' -> array(in, String[]::new, () -> text(in));
                        case 'D' -> array(in, Data[]::new, () -> read(in, depth + 1));
                        default -> throw damaged(in);
                    };
            fields.put(key, value);
        }
        return new Data(fields);
    }

    private static <T> T[] array(ByteBuffer in, IntFunction<T[]> allocate, Supplier<T> element) {
        T[] array = allocate.apply(count(in, Integer.BYTES));
        Arrays.setAll(array, i -> element.get());
        return array;
    }

    private static String text(ByteBuffer in) {
        byte[] bytes = new byte[count(in, 1)];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private static double[] numbers(ByteBuffer in) {
        double[] numbers = new double[count(in, Double.BYTES)];
        Arrays.setAll(numbers, i -> in.getDouble());
        return numbers;
    }

    /** A length that the remaining bytes can hold, so that damage cannot ask for a huge array. */
    private static int count(ByteBuffer in, int bytesEach) {
        int count = in.getInt();
        if (count < 0 || count > in.remaining() / bytesEach) {
            throw damaged(in);
        }
        return count;
    }

    private static InputException damaged(ByteBuffer in) {
        return new InputException(
                "the saved data is damaged near byte " + in.position() + ". Restore it from a backup.");
    }
}
