package io.wearline.cli.plant;

import io.wearline.api.runtime.Home;
import io.wearline.uasecurity.Pki;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where the certificates are. */
final class PkiOptions {
    @Option(
            names = "--home",
            paramLabel = "DIR",
            description = "The runtime's home folder, which holds the certificates. Default: wearline-home.")
    Path home = Home.locate(System::getProperty);

    Pki pki() {
        return Pki.inHome(home.toAbsolutePath());
    }
}
