package io.wearline.lstmtrainer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wearline.api.Data;
import io.wearline.api.InputException;
import io.wearline.api.Progress;
import io.wearline.rul.lstm.Network;
import io.wearline.rul.lstm.NetworkTrainer.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
    private final DjlTrainer trainer = new DjlTrainer(Duration.ZERO);
    private final List<Job> jobs = List.of(Jobs.small(1), Jobs.small(2));
    private Path folder;

    @BeforeEach
    void nameFolder(@TempDir Path temporary) {
        folder = temporary.resolve("m.wlm.checkpoints");
    }

    /** Keeps what it is told, and stops training after a given update. */
    private final class Watcher implements Progress {
        final List<Long> steps = new ArrayList<>();
        final List<String> notes = new ArrayList<>();
        private final long stopAt;

        Watcher(long stopAt) {
            this.stopAt = stopAt;
        }

        @Override
        public void step(String task, long done, long total) {
            steps.add(done);
            if (done == stopAt) {
                throw new CancellationException();
            }
        }

        @Override
        public void note(String sentence) {
            notes.add(sentence);
        }

        @Override
        public Optional<Path> checkpoints() {
            return Optional.of(folder);
        }
    }

    private List<Data> train(List<Job> given, Progress progress) {
        return trainer.train(given, progress).stream().map(Network::save).toList();
    }

    private void stopAfter(long update) {
        assertThatThrownBy(() -> train(jobs, new Watcher(update))).isInstanceOf(CancellationException.class);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 12, 17})
    void aResumedRunEndsExactlyAsAnUnbrokenOneAndLeavesNothing(long update) {
        stopAfter(update);
        Watcher watcher = new Watcher(-1);
        assertThat(train(jobs, watcher)).isEqualTo(train(jobs, Progress.SILENT));
        assertThat(watcher.steps).startsWith(update + 1).endsWith(24L);
        assertThat(folder).doesNotExist();
    }

    @Test
    void anotherJobNeitherResumesNorRemovesIt() {
        stopAfter(5);
        Watcher watcher = new Watcher(-1);
        train(List.of(Jobs.small(3)), watcher);
        assertThat(watcher.steps).startsWith(1L);
        assertThat(folder).isNotEmptyDirectory();
    }

    @Test
    void aDamagedCheckpointIsSetAside() throws IOException {
        stopAfter(5);
        try (Stream<Path> files = Files.list(folder)) {
            Path file = files.findFirst().orElseThrow();
            byte[] bytes = Files.readAllBytes(file);
            bytes[bytes.length / 2] ^= 1;
            Files.write(file, bytes);
        }
        Watcher watcher = new Watcher(-1);
        assertThat(train(jobs, watcher)).isEqualTo(train(jobs, Progress.SILENT));
        assertThat(watcher.notes).singleElement().asString().contains("is damaged");
    }

    @Test
    void aFolderThatCannotBeMadeIsReportedAtOnce() throws IOException {
        Files.writeString(folder, "a file");
        Watcher watcher = new Watcher(-1);
        assertThatThrownBy(() -> train(jobs, watcher))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--checkpoints");
        assertThat(watcher.steps).isEmpty();
    }
}
