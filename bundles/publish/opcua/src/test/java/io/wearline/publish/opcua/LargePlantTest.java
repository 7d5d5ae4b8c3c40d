package io.wearline.publish.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearline.api.Status;
import io.wearline.api.runtime.Alarm;
import io.wearline.api.runtime.Report;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.Collectors;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.RegisterExtension;

/** 2,000 assets. The client for values is Milo's, which takes them faster than node-opcua. */
class LargePlantTest {
    @RegisterExtension
    static final Rig RIG = Rig.open();

    private static final int ASSETS = 2000;
    private static final List<String> TAGS = List.of("Health", "RulP05", "RulP50", "RulP95", "Signals/rms");

    @BeforeAll
    static void addAssets() {
        for (int i = 0; i < ASSETS; i++) {
            RIG.plant.add(TestPlant.asset("Pump" + i, "Site" + i % 5, "Area" + i % 50, "rms", "flow" + i, "heat" + i));
        }
    }

    @Test
    void everyValueOfTenThousandTagsArrivesInOrder() throws Exception {
        follow(3, Duration.ZERO);
    }

    @Test
    @EnabledIfSystemProperty(named = "wearline.long", matches = "true")
    void aMinuteAtOneHertz() throws Exception {
        follow(60, Duration.ofSeconds(1));
    }

    @Test
    void aRefreshDeliversEveryAlarmOfThePlant() {
        for (int i = 0; i < ASSETS; i++) {
            for (Alarm.Kind kind : Alarm.Kind.values()) {
                RIG.plant.raise("Pump" + i, kind);
            }
        }
        try (Hmi hmi = RIG.connect()) {
            assertThat(hmi.children("Assets", "Organizes")).hasSize(ASSETS);
            hmi.call(
                    "refresh",
                    "subscriptionId",
                    hmi.call("watchEvents", "name", "all").get("subscriptionId"));
            List<JsonNode> events = hmi.received("all", 4 * ASSETS + 2);

            assertThat(events.stream().map(event -> event.get("EventId")).distinct())
                    .hasSize(4 * ASSETS + 2);
            assertThat(events.get(4 * ASSETS + 1).get("EventType").asText()).isEqualTo("i=2788");
        }
    }

    /** Each round, every tag of every asset takes the round's number. */
    private static void follow(int rounds, Duration period) throws Exception {
        publish(0);
        OpcUaClient client = OpcUaClient.create(RIG.endpoint()).connect();
        try {
            AtomicIntegerArray expected = new AtomicIntegerArray(ASSETS * TAGS.size());
            List<Long> delays = Collections.synchronizedList(new ArrayList<>());
            OpcUaSubscription subscription = new OpcUaSubscription(client);
            subscription.setPublishingInterval(100.0);
            subscription.create();
            for (int i = 0; i < expected.length(); i++) {
                int index = i;
                OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(
                        new NodeId(Names.OURS, "Assets/Pump" + i / TAGS.size() + "/" + TAGS.get(i % TAGS.size())));
                item.setQueueSize(uint(10));
                item.setDataValueListener((source, value) -> {
                    int round = (int) Aggregate.number(value);
                    if (expected.compareAndSet(index, round, round + 1) && round > 0) {
                        delays.add(System.currentTimeMillis()
                                - value.getServerTime().getJavaTime());
                    }
                });
                subscription.addMonitoredItem(item);
            }
            subscription.synchronizeMonitoredItems();
            await().atMost(Rig.PATIENCE).until(() -> expected.get(expected.length() - 1) == 1);
            long start = System.nanoTime();
            long cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            for (int round = 1; round <= rounds; round++) {
                TimeUnit.NANOSECONDS.sleep(start + round * period.toNanos() - System.nanoTime());
                publish(round);
            }
            cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - cpu;
            await().atMost(Rig.PATIENCE).until(() -> delays.size() == rounds * expected.length());
            Collections.sort(delays);
            System.out.printf(
                    "%d values; 99 %% within %d ms; %d us of the publishing thread a report%n",
                    delays.size(), delays.get(delays.size() * 99 / 100), cpu / 1000 / rounds / ASSETS);
        } finally {
            client.disconnect();
        }
    }

    private static void publish(int round) {
        Map<String, Double> values = TAGS.stream().collect(Collectors.toMap(tag -> tag, tag -> (double) round));
        for (int i = 0; i < ASSETS; i++) {
            RIG.board.report(new Report(
                    "Pump" + i,
                    TestPlant.at(round),
                    Instant.now(),
                    false,
                    "bocd",
                    Status.OK,
                    "",
                    Optional.empty(),
                    values));
        }
    }
}
