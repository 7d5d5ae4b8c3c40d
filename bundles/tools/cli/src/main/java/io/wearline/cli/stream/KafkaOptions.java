package io.wearline.cli.stream;

import io.wearline.api.InputException;
import io.wearline.stream.Broker;
import io.wearline.stream.wire.ClientSettings;
import io.wearline.stream.wire.Topics;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Where an application's topics are. The options may stand before or after a subcommand. */
final class KafkaOptions {
    private static final int MOST_PARTITIONS = 10_000;

    @Option(
            names = "--bootstrap",
            paramLabel = "HOST:PORT",
            scope = ScopeType.INHERIT,
            description =
                    "The brokers. Default: those in the properties, else " + ClientSettings.DEFAULT_BOOTSTRAP + ".")
    Optional<String> bootstrap = Optional.empty();

    @Option(
            names = "--properties",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "Kafka client and Streams properties, such as those for TLS and SASL.")
    Optional<Path> properties = Optional.empty();

    @Option(
            names = "--prefix",
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            description = "Names the application and begins its topics' names. Default: " + Topics.DEFAULT_PREFIX + ".")
    String prefix = Topics.DEFAULT_PREFIX;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            scope = ScopeType.INHERIT,
            description =
                    "For topics that do not exist yet: the most threads that can ever share the work. Default: 12.")
    int partitions = 12;

    Broker broker() {
        if (partitions < 1 || partitions > MOST_PARTITIONS) {
            throw new InputException("--partitions is " + partitions + ". Give 1 to " + MOST_PARTITIONS + ".");
        }
        // Kafka warns of every retry, many times a second. Its errors remain.
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.org.apache.kafka", "error");
        return new Broker(ClientSettings.of(bootstrap, properties), new Topics(prefix));
    }
}
