package io.wearline.it.kafka;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The scenarios that need a broker, which they share. */
class KafkaTest {
    private static LocalKafka kafka;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        kafka = new LocalKafka(folder);
    }

    @AfterAll
    static void stop() {
        kafka.close();
    }

    @Test
    void withOneOfTwoInstancesKilledEachAssessmentEqualsPredictAndComesOnce(@TempDir Path folder) throws Exception {
        new Failover(kafka, folder).run();
    }

    @Test
    void aPlantPublishesTheClustersAssessmentsThroughAnOutageARestartAndMaintenance(@TempDir Path folder)
            throws Exception {
        new RoundTrip().run(kafka, folder);
    }
}
