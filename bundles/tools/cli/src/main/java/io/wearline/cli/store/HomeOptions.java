package io.wearline.cli.store;

import io.wearline.api.runtime.Home;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The runtime's home folder. */
final class HomeOptions {
    @Option(names = "--home", paramLabel = "DIR", description = "The runtime's home folder. Default: wearline-home.")
    Path folder = Home.locate(System::getProperty);

    Path path() {
        return folder.toAbsolutePath();
    }
}
