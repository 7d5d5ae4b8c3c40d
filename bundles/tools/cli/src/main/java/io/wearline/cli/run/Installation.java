package io.wearline.cli.run;

import io.wearline.api.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.osgi.framework.Constants;

/**
 * Where the launcher script says that Wearline is installed.
 *
 * @param bundles the folder of the runtime's bundles
 * @param plugins the folder of plug-ins, if there is one
 */
record Installation(Path bundles, Optional<Path> plugins) {
    static Installation find() {
        String root = System.getProperty("wearline.root");
        if (root == null || !Files.isDirectory(Path.of(root, "bundles"))) {
            throw new InputException("the runtime's bundles were not found. Start Wearline with its launcher, "
                    + "bin/wearline, which expects the folder 'bundles' beside 'bin'.");
        }
        Optional<Path> plugins = Optional.ofNullable(System.getProperty("wearline.plugins"))
                .map(folder -> Path.of(folder).toAbsolutePath().normalize())
                .filter(Files::isDirectory);
        return new Installation(Path.of(root, "bundles"), plugins);
    }

    /** The jars in a folder, sorted by name. */
    static List<Path> jars(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        }
    }

    /** A jar's manifest headers; empty if the file is not a bundle. */
    static Optional<Attributes> headers(Path jar) {
        try (JarFile file = new JarFile(jar.toFile(), false)) {
            return Optional.ofNullable(file.getManifest())
                    .map(Manifest::getMainAttributes)
                    .filter(headers -> headers.getValue(Constants.BUNDLE_SYMBOLICNAME) != null);
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    static String symbolicName(Attributes headers) {
        return headers.getValue(Constants.BUNDLE_SYMBOLICNAME).split(";")[0].strip();
    }
}
