package io.wearline.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import io.wearline.api.Catalog;
import io.wearline.api.Data;
import io.wearline.cli.Main;
import io.wearline.historian.SqlHistorian;
import io.wearline.pipeline.Installed;
import io.wearline.pipeline.ModelFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Today's code against what each release stored. The stored files are never changed. */
class ReleasesTest {
    private static final Catalog CATALOG = Installed.methods();

    @TempDir
    Path home;

    static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("releases"))) {
            return folders.sorted().toList();
        }
    }

    static List<Path> models() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("releases"))) {
            return files.filter(file -> ModelFile.isFileName(file.toString()))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theApiBreaksNothingAndItsVersionsFollowItsChanges(Path release) throws Exception {
        try (Jar released = new Jar(release.resolve(Release.API).toFile());
                Jar current = Release.currentApi();
                Processor log = new Processor()) {
            assertThat(new Baseline(log, new DiffPluginImpl()).baseline(current, released, null))
                    .hasSizeGreaterThanOrEqualTo(2)
                    .allSatisfy(api -> {
                        assertThat(api.packageDiff.getDelta())
                                .as(api.packageName)
                                .isNotIn(Delta.MAJOR, Delta.REMOVED);
                        assertThat(api.mismatch)
                                .as("%s needs version %s", api.packageName, api.suggestedVersion)
                                .isFalse();
                    });
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void aModelAndItsTrackerCarryOn(Path model) throws IOException {
        Data stored = Data.fromBytes(Files.readAllBytes(StoredModels.stateFile(model)));
        double[] expected = stored.numbers("answer");
        double[] answer = StoredModels.resume(model, stored, CATALOG);
        assertThat(answer).hasSameSizeAs(expected);
        for (int i = 0; i < expected.length; i++) {
            // Room for other rounding and other random draws, but not for a misread field.
            assertThat(Math.min(1e9, answer[i])).isCloseTo(Math.min(1e9, expected[i]), withinPercentage(2));
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theDatabaseOpensWhole(Path release) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(release.resolve(Release.DATABASE + ".gz")))) {
            Files.copy(in, home.resolve(Release.DATABASE));
        }
        holdsAllOf(release);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theBackupRestoresWhole(Path release) throws IOException {
        StringWriter said = new StringWriter();
        int code = Main.run(
                new PrintWriter(said),
                new PrintWriter(said),
                "restore",
                release.resolve(Release.BACKUP).toString(),
                "--home",
                home.toString());
        assertThat(code).as(said.toString()).isZero();
        holdsAllOf(release);
    }

    private void holdsAllOf(Path release) throws IOException {
        try (SqlHistorian historian = SqlHistorian.open(home)) {
            assertThat(Release.content(historian))
                    .isNotEmpty()
                    .isEqualTo(Files.readAllLines(release.resolve(Release.DATABASE_CONTENT)));
        }
    }
}
