package io.wearline.cli.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wearline.cli.Main;
import io.wearline.numerics.Rng;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StageCommandsTest {
    @TempDir
    Path folder;

    /** What the command wrote: its results if it should succeed, else its complaint. */
    private static String wearline(int code, String... args) {
        StringWriter results = new StringWriter();
        StringWriter complaints = new StringWriter();
        assertThat(Main.run(new PrintWriter(results), new PrintWriter(complaints), args))
                .as("%s", complaints)
                .isEqualTo(code);
        return (code == 0 ? results : complaints).toString();
    }

    private String simulated(String setting) throws IOException {
        return Files.writeString(folder.resolve("hi.csv"), wearline(0, "simulate", "three-stage", "--set", setting))
                .toString();
    }

    private static List<Integer> changes(String unit, String... args) {
        return wearline(0, args)
                .lines()
                .filter(line -> line.startsWith(unit + ","))
                .map(line -> Integer.valueOf(line.split(",", -1)[2]))
                .toList();
    }

    private static String data(String file) {
        String root = System.getenv("WEARLINE_DATA");
        Assumptions.assumeTrue(root != null, "WEARLINE_DATA is not set");
        return root + "/" + file;
    }

    @Test
    void segmentsByAnOfflineMethodOrADetectorAndPlotsIt() throws IOException {
        String file = simulated("noise=0.1");
        Path page = folder.resolve("stages.html");
        assertThat(changes("1", "segment", file, "--report", page.toString()))
                .satisfiesExactly(
                        first -> assertThat(first).isBetween(950, 1050),
                        second -> assertThat(second).isBetween(1570, 1650));
        assertThat(page).content().contains("<svg", "critical", "fitted trend");
        assertThat(changes("1", "segment", file, "--method", "smckf"))
                .satisfiesExactly(onset -> assertThat(onset).isBetween(950, 1060));
        assertThat(changes("1", "segment", file, "--method", "bocd")).isNotEmpty();
        assertThat(wearline(2, "segment", file, "--method", "best")).contains("student-t", "pelt", "smckf");
        assertThat(wearline(2, "segment", file, "--set", "penalty=3")).contains("no setting 'penalty'");
    }

    @Test
    void characterizesInWordsJsonPlotsAndLookAlikes() throws IOException {
        String file = simulated("phi=0.5");
        Path page = folder.resolve("noise.html");
        assertThat(wearline(0, "characterize", file, "--report", page.toString()))
                .contains("robust", "classical", "AR(1)", "Gaussian");
        assertThat(page).content().contains("Autocorrelation", "Tails");
        JsonNode result = new ObjectMapper()
                .readTree(wearline(0, "characterize", file, "--json", "--method", "robust"))
                .at("/results/0");
        assertThat(result.at("/ar/coefficients/0").asDouble()).isCloseTo(0.5, within(0.08));
        assertThat(result.at("/series/p95").size()).isEqualTo(1700);
        assertThat(wearline(0, "characterize", file, "--synthetic", "2").lines())
                .hasSize(1 + 2 * 1700);
        assertThat(wearline(2, "characterize", file, "--synthetic", "0")).contains("--synthetic");
    }

    @Test
    void studentFindsTheReferenceChangesOfTwoBearings() throws IOException {
        List<String> lines = Files.readAllLines(Path.of(data("femto/features.csv")));
        lines.removeIf(line -> line.startsWith("Bearing") && !line.startsWith("Bearing1_1,"));
        String femto = Files.write(folder.resolve("femto.csv"), lines).toString();
        assertThat(changes("Bearing1_1", "segment", femto, "--signals", "rms_h"))
                .satisfiesExactly(
                        first -> assertThat(first).isBetween(1000, 1500),
                        second -> assertThat(second).isBetween(2650, 2770));
        assertThat(changes("test2_bearing1", "segment", data("ims/test2.csv"), "--signals", "rms")
                        .get(0))
                .isBetween(500, 560);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "femto/features.csv; rms_h; 15",
                "wind-turbine-bearing/features.csv; rms; 1",
                "wind-turbine-bearing/features.csv; kurtosis; 1"
            })
    void smckfFlagsRealBearingsAndCallsNoneCriticalEarly(String file, String signals, int least) {
        Map<String, List<String>> stages = wearline(0, "detect", data(file), "--method", "smckf", "--signals", signals)
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .collect(Collectors.groupingBy(
                        cells -> cells[0], Collectors.mapping(cells -> cells[2], Collectors.toList())));
        stages.forEach((unit, own) ->
                assertThat(own.subList(0, own.size() * 3 / 10)).as(unit).doesNotContain("critical"));
        assertThat(stages.values().stream()
                        .filter(own -> Set.of("degrading", "critical").contains(own.get(own.size() - 2))))
                .hasSizeGreaterThanOrEqualTo(least);
    }

    @Test
    void bothTakeHealthIndicesConditionsAndStops() throws IOException {
        Rng rng = new Rng(1);
        StringBuilder table = new StringBuilder("time,rms,load,on\n");
        for (int row = 0; row < 600; row++) {
            boolean stopped = row >= 100 && row < 150;
            int load = 1 + row / 10 % 2;
            double rms = stopped ? 0 : 2 * load + (row < 400 ? 0 : 0.5) + 0.05 * rng.nextGaussian();
            table.append(row + "," + rms + "," + load + "," + (stopped ? 0 : 1) + "\n");
        }
        String file = Files.writeString(folder.resolve("pump.csv"), table).toString();
        String options = " --conditions load --running on --set learn-rows=40";
        for (String method : List.of("pelt", "pelt --health mahalanobis", "smckf")) {
            assertThat(changes("1", words("segment", file, "--method " + method + options)))
                    .as(method)
                    .satisfiesExactly(change -> assertThat(change).isBetween(397, 403));
        }
        assertThat(wearline(0, words("characterize", file, "--health conditions,log" + options)))
                .contains("rms: 510 readings");
    }

    private static String[] words(String command, String file, String options) {
        return Stream.concat(Stream.of(command, file), Stream.of(options.split(" ", -1)))
                .toArray(String[]::new);
    }
}
