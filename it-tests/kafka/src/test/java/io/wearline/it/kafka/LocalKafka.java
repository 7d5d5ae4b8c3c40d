package io.wearline.it.kafka;

import io.wearline.stream.Broker;
import io.wearline.stream.wire.ClientSettings;
import io.wearline.stream.wire.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A {@link LocalBroker}, and clients of it. */
final class LocalKafka implements AutoCloseable {
    final String bootstrap;
    private final LocalBroker server;

    LocalKafka(Path folder) throws Exception {
        server = new LocalBroker(folder);
        bootstrap = server.bootstrap();
    }

    Map<String, Object> settings() {
        return ClientSettings.of(Optional.of(bootstrap), Optional.empty());
    }

    Broker broker(String prefix) {
        return new Broker(settings(), new Topics(prefix));
    }

    KafkaProducer<String, String> producer() {
        return new KafkaProducer<>(settings(), new StringSerializer(), new StringSerializer());
    }

    /** Follows a topic from its start. */
    final class Tail implements AutoCloseable {
        private final List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        private final KafkaConsumer<String, byte[]> consumer;

        Tail(String topic, int partitions, boolean committedOnly) {
            Map<String, Object> settings = settings();
            settings.put("isolation.level", committedOnly ? "read_committed" : "read_uncommitted");
            settings.put("auto.offset.reset", "earliest");
            consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
            consumer.assign(IntStream.range(0, partitions)
                    .mapToObj(i -> new TopicPartition(topic, i))
                    .toList());
        }

        /** Waits for at least so many records, and returns all that the topic then has. */
        List<ConsumerRecord<String, byte[]>> atLeast(int count) {
            Programs.until(() -> {
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
                return records.size() >= count
                        && consumer.endOffsets(consumer.assignment()).entrySet().stream()
                                .allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
            });
            return records;
        }

        @Override
        public void close() {
            consumer.close();
        }
    }

    @Override
    public void close() {
        server.close();
    }
}
