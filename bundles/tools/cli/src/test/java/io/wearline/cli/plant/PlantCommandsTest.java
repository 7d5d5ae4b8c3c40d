package io.wearline.cli.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.wearline.cli.Main;
import io.wearline.uasecurity.CertificateFolder;
import io.wearline.uasecurity.Pki;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Locale;
import java.util.Properties;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlantCommandsTest {
    @TempDir
    Path folder;

    private record Result(int exit, String out, String err) {}

    private static Result wearline(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        return new Result(
                Main.run(new PrintWriter(out), new PrintWriter(err), arguments), out.toString(), err.toString());
    }

    private static Properties properties(String text) throws IOException {
        Properties keys = new Properties();
        keys.load(new StringReader(text));
        return keys;
    }

    @Test
    void browseListsTheTagsThatAReplayConfigures() throws Exception {
        Path table = Files.writeString(folder.resolve("t.csv"), "unit,time,rms,temp\nPump 7,0,1,20\nPump 7,10,2,21\n");
        Path asset = folder.resolve("io.wearline.asset-Pump_7.cfg");
        Thread replay = new Thread(() -> wearline(
                "replay",
                table.toString(),
                "--port",
                "0",
                "--config",
                folder.toString(),
                "--signals",
                "rms,temp",
                "--limit",
                "rms>4"));
        replay.start();
        try {
            await().atMost(Duration.ofMinutes(2)).until(() -> Files.exists(asset));
            Properties configured = properties(Files.readString(asset));
            String endpoint = properties(Files.readString(folder.resolve("io.wearline.connection-plant.cfg")))
                    .getProperty("endpoint");
            Result all = wearline("browse", endpoint);
            assertThat(properties(all.out()))
                    .containsEntry("signal.rms", configured.get("signal.rms"))
                    .containsEntry("signal.temp", configured.get("signal.temp"))
                    .containsEntry("signal.Counter", configured.get("counter"));
            assertThat(all.err()).contains("without security");
            assertThat(properties(wearline("browse", endpoint, "--match", "RMS").out()))
                    .containsOnlyKeys("signal.rms");

            Result secure = wearline("browse", endpoint, "--security", "secure", "--home", folder.toString());
            assertThat(secure.exit()).isEqualTo(2);
            assertThat(secure.err()).contains("offers the security [none]");
        } finally {
            replay.interrupt();
            replay.join();
        }
    }

    @Test
    void aRejectedCertificateIsListedTrustedAndDistrusted() {
        Pki pki = Pki.inHome(folder);
        X509Certificate peer = new Pki(folder.resolve("peer")).identity().certificate();
        pki.rejected().add(peer);
        String thumbprint = CertificateFolder.thumbprint(peer);
        String home = "--home=" + folder;
        assertThat(wearline("certificates", "list", home).out()).contains("own,", "rejected," + thumbprint);
        assertThat(wearline("certificates", "trust", thumbprint.substring(0, 2), home)
                        .exit())
                .isEqualTo(2);
        assertThat(pki.trusted().certificates()).isEmpty();

        wearline("certificates", "trust", thumbprint.substring(0, 8).toLowerCase(Locale.ROOT), home);
        assertThat(wearline("certificates", "list", home).out())
                .contains("trusted," + thumbprint)
                .doesNotContain("rejected");
        wearline("certificates", "distrust", thumbprint, home);
        assertThat(pki.trusted().certificates()).isEmpty();
    }

    @Test
    void renewalAddsHostsAndABadOneKeepsTheOldKey() {
        Pki pki = Pki.inHome(folder);
        X509Certificate old = pki.identity().certificate();
        assertThat(wearline("certificates", "renew", "--host", "10.1", "--home=" + folder)
                        .exit())
                .isEqualTo(2);
        assertThat(pki.identity().certificate()).isEqualTo(old);
        wearline("certificates", "renew", "--host", "scada.example", "--home=" + folder);
        assertThat(CertificateUtil.getSanDnsNames(pki.identity().certificate())).contains("scada.example");
    }
}
