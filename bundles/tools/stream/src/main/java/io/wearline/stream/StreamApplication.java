package io.wearline.stream;

import io.wearline.api.Catalog;
import io.wearline.stream.wire.ClientSettings;
import io.wearline.stream.wire.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.slf4j.LoggerFactory;

/** One running instance. Instances with the same topics share the assets between them. */
public final class StreamApplication implements AutoCloseable {
    private static final Duration LONGEST_STOP = Duration.ofSeconds(30);

    private final KafkaStreams streams;
    private final Path scratch = Files.createTempDirectory("wearline-stream");
    private final CountDownLatch ended = new CountDownLatch(1);
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    /**
     * Starts it. The topics must exist.
     *
     * @param historyBytes the most that is kept of one life's rows
     * @param onState hears Kafka Streams' word for each state, such as {@code running}
     */
    public StreamApplication(Broker broker, Catalog catalog, long historyBytes, Consumer<String> onState)
            throws IOException {
        try {
            streams = new KafkaStreams(
                    StreamTopology.build(broker.topics(), catalog, historyBytes), configuration(broker, scratch));
        } catch (KafkaException | IllegalArgumentException bad) {
            removeScratch();
            throw broker.unusable(bad);
        }
        streams.setUncaughtExceptionHandler(thrown -> {
            failure.compareAndSet(null, thrown);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        streams.setStateListener((state, before) -> {
            onState.accept(state.name().toLowerCase(Locale.ROOT).replace('_', ' '));
            if (state.hasCompletedShutdown()) {
                ended.countDown();
            }
        });
        try {
            streams.start();
        } catch (KafkaException bad) {
            close();
            throw broker.unusable(bad);
        }
    }

    static StreamsConfig configuration(Broker broker, Path scratch) {
        Map<String, Object> settings = new HashMap<>(broker.settings());
        // Folders hold only locks, so each instance has its own.
        settings.putIfAbsent(StreamsConfig.STATE_DIR_CONFIG, scratch.toString());
        settings.putIfAbsent(
                StreamsConfig.NUM_STREAM_THREADS_CONFIG, Runtime.getRuntime().availableProcessors());
        settings.putIfAbsent(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 500);
        // A swap replays whole lives, so polls are kept short and transactions given time.
        settings.putIfAbsent("max.poll.records", 100);
        settings.putIfAbsent(
                "producer.transaction.timeout.ms", settings.getOrDefault("transaction.timeout.ms", 60_000));
        settings.putIfAbsent("buffer.memory", 2L * Topics.MAX_RECORD_BYTES);
        Map.<String, Object>of(
                        StreamsConfig.APPLICATION_ID_CONFIG,
                        broker.topics().prefix(),
                        StreamsConfig.PROCESSING_GUARANTEE_CONFIG,
                        StreamsConfig.EXACTLY_ONCE_V2,
                        "max.request.size",
                        Topics.MAX_RECORD_BYTES)
                .forEach((key, value) -> ClientSettings.force(settings, key, value));
        // A row's time is in its value. The record's own may be invalid, which would stop the instance.
        settings.put(StreamsConfig.DEFAULT_TIMESTAMP_EXTRACTOR_CLASS_CONFIG, WallclockTimestampExtractor.class);
        return new StreamsConfig(settings);
    }

    /** Returns once it has been closed, and throws if it stopped by itself. */
    public void await() throws InterruptedException {
        ended.await();
        if (streams.state() == KafkaStreams.State.ERROR) {
            Throwable thrown = failure.get();
            throw new IllegalStateException(
                    "the instance has stopped: " + (thrown == null ? "see the log" : ClientSettings.cause(thrown)),
                    thrown);
        }
    }

    /** Commits what it has done, and leaves the group so that the others take its assets at once. */
    @Override
    public synchronized void close() {
        streams.close(CloseOptions.timeout(LONGEST_STOP)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        removeScratch();
    }

    private void removeScratch() {
        try {
            Utils.delete(scratch.toFile());
        } catch (IOException left) {
            LoggerFactory.getLogger(StreamApplication.class).warn("{} was not removed: {}", scratch, left.toString());
        }
    }
}
