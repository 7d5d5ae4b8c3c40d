package io.wearline.ingest.opcua;

import io.wearline.api.runtime.Source;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Makes sources with short timings, and closes them after each test. */
final class Connections implements AfterEachCallback {
    static final Duration PERIOD = Duration.ofMillis(100);
    static final Map<String, String> EVERY_SAMPLE = Map.of("every-sample", "true");

    private final List<OpcUaSource> sources = new ArrayList<>();

    /** {@code more} is keys and values in turn. */
    static ConnectionSettings settings(String endpoint, String... more) {
        Map<String, String> keys = new HashMap<>(Map.of(
                "name", "plc", "endpoint", endpoint, "security", "none", "publishing", "50ms", "timeout", "1min"));
        for (int i = 0; i < more.length; i += 2) {
            keys.put(more[i], more[i + 1]);
        }
        return ConnectionSettings.parse(keys);
    }

    static String loopback(int port) {
        return "opc.tcp://127.0.0.1:" + port;
    }

    OpcUaSource open(Path home, String endpoint, String... more) {
        OpcUaSource source = new OpcUaSource(settings(endpoint, more), home);
        sources.add(source);
        return source;
    }

    static Recorder follow(Source source, Optional<Instant> since, Source.Tag... tags) {
        Recorder recorder = new Recorder();
        source.subscribe(List.of(tags), PERIOD, since, recorder);
        return recorder;
    }

    static Recorder follow(Source source, String... names) {
        return follow(
                source,
                Optional.empty(),
                Arrays.stream(names).map(name -> tag(name, Map.of())).toArray(Source.Tag[]::new));
    }

    static Source.Tag tag(String name, Map<String, String> options) {
        return new Source.Tag("nsu=urn:plant;s=" + name, false, options);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        sources.forEach(OpcUaSource::close);
        sources.clear();
    }
}
