package io.wearline.publish.kafka;

import io.wearline.api.InputException;
import io.wearline.api.runtime.Cluster;
import io.wearline.api.runtime.Row;
import io.wearline.stream.wire.BridgeSettings;
import io.wearline.stream.wire.ClientSettings;
import io.wearline.stream.wire.ObservationMessage;
import io.wearline.stream.wire.Stamp;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Sends rows from its own thread, since a producer blocks. The engine gives it one batch an asset at a time. */
final class Outbox implements Runnable {
    private record Batch(List<Cluster.Question> questions, CompletableFuture<Boolean> delivered) {}

    private final BridgeSettings settings;
    private final CountDownLatch listening;
    private final BlockingQueue<Batch> waiting = new LinkedBlockingQueue<>();
    private boolean closed;

    /** Nothing is sent before the inbox is listening, or the first answers would be missed. */
    Outbox(BridgeSettings settings, CountDownLatch listening) {
        this.settings = settings;
        this.listening = listening;
    }

    synchronized CompletableFuture<?> add(List<Cluster.Question> questions) {
        Batch batch = new Batch(questions, new CompletableFuture<>());
        waiting.add(batch);
        if (closed) {
            close();
        }
        return batch.delivered();
    }

    synchronized void close() {
        closed = true;
        for (Batch batch = waiting.poll(); batch != null; batch = waiting.poll()) {
            batch.delivered().completeExceptionally(new InputException("the bridge has stopped."));
        }
    }

    /** Returns when interrupted, and throws if the producer cannot be made. */
    @Override
    public void run() {
        Map<String, Object> given = new HashMap<>(settings.client());
        // A row that timed out while the next got through would leave a hole in a life, so none ever times out.
        given.putAll(Map.of(
                "enable.idempotence",
                true,
                "acks",
                "all",
                "delivery.timeout.ms",
                Integer.MAX_VALUE,
                "max.block.ms",
                Integer.MAX_VALUE));
        KafkaProducer<String, byte[]> producer =
                new KafkaProducer<>(given, new StringSerializer(), new ByteArraySerializer());
        try {
            listening.await();
            while (!Thread.currentThread().isInterrupted()) {
                send(waiting.take(), producer);
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        } finally {
            // An interrupted producer would not wait for the rows that are on their way.
            Thread.interrupted();
            producer.close(Duration.ofSeconds(2));
        }
    }

    private void send(Batch batch, KafkaProducer<String, byte[]> producer) {
        AtomicInteger unconfirmed = new AtomicInteger(batch.questions().size());
        CompletableFuture<Boolean> delivered = batch.delivered();
        try {
            for (Cluster.Question question : batch.questions()) {
                if (delivered.isDone()) {
                    return;
                }
                String key = settings.plant() + "/" + question.row().asset();
                var unused = producer.send(
                        new ProducerRecord<>(
                                settings.topics().observations(),
                                key,
                                message(question).toBytes()),
                        (place, failure) -> {
                            if (failure != null) {
                                delivered.completeExceptionally(new InputException(ClientSettings.cause(failure)));
                            } else if (unconfirmed.decrementAndGet() == 0) {
                                delivered.complete(true);
                            }
                        });
            }
        } catch (RuntimeException failure) {
            delivered.completeExceptionally(failure);
        }
    }

    private static ObservationMessage message(Cluster.Question question) {
        Row row = question.row();
        Optional<Double> usage = Optional.of(row.usage());
        return new ObservationMessage(
                question.model(),
                Optional.of(question.life()),
                Stamp.of(row.time()),
                usage.filter(any -> !question.counted()),
                usage.filter(any -> question.counted()),
                row.running(),
                row.values(),
                new ObservationMessage.Wishes(
                        question.outage(), question.horizon(), question.plannedCost(), question.unplannedCost()));
    }
}
