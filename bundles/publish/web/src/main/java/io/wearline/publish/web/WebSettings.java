package io.wearline.publish.web;

import io.wearline.api.InputException;
import io.wearline.api.runtime.Secret;
import io.wearline.api.runtime.Users.Role;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The checked contents of {@code io.wearline.web.cfg}.
 *
 * @param hostnames the names, besides addresses and localhost, under which the server answers; in lower case
 * @param anonymous the role of a visitor who has not signed in; empty if such a visitor sees nothing
 * @param certificate the user's own; empty for a self-signed one
 */
public record WebSettings(
        int port,
        String bind,
        List<String> hostnames,
        boolean secure,
        Optional<Role> anonymous,
        Optional<CertificateFiles> certificate) {
    public static final String PID = "io.wearline.web";
    static final int DEFAULT_PORT = 8180;
    static final String LOOPBACK = "127.0.0.1";

    private static final String EVERYWHERE = "0.0.0.0";
    private static final List<String> KEYS =
            List.of("port", "bind", "hostname", "security", "anonymous", "tls.certificate", "tls.key", "tls.password");
    private static final Pattern FRAMEWORK_KEY =
            Pattern.compile("(service|component|felix|osgi|org)\\..*|:.*|.*\\.target");
    private static final String HOST = "[a-z0-9._-]+";

    /** PEM files, with paths that are absolute or start from the home folder. */
    public record CertificateFiles(Path chain, Path key, Optional<Secret> password) {}

    /** Throws an {@link InputException} that names the file, the key and the fix. */
    public static WebSettings parse(Map<String, ?> configuration) {
        Map<String, String> given = new TreeMap<>();
        try {
            configuration.forEach((key, value) -> {
                if (KEYS.contains(key)) {
                    given.put(key, String.valueOf(value).strip());
                } else if (!FRAMEWORK_KEY.matcher(key).matches()) {
                    throw new InputException(
                            "there is no key '" + key + "'. The keys are " + String.join(", ", KEYS) + ".");
                }
            });
            given.values().removeIf(String::isEmpty);
            return check(given);
        } catch (InputException e) {
            throw e.at(PID + ".cfg");
        }
    }

    /** Where a browser finds the dashboard. */
    public String url() {
        return (secure ? "https://" : "http://") + hostnames.get(0) + ":" + port + "/";
    }

    private static WebSettings check(Map<String, String> given) {
        boolean secure = read(given, "security", "secure", "secure|none", "secure or none")
                .equals("secure");
        String anonymous = read(
                given, "anonymous", secure ? "none" : "viewer", "none|viewer|operator", "none, viewer or operator");
        if (secure && !anonymous.equals("none")) {
            throw new InputException(
                    "with security on, everyone must sign in. Remove the key 'anonymous', and add users with 'wearline users'.");
        }
        String ports = "a whole number from 1 to 65535";
        int port = Integer.parseInt(read(given, "port", Integer.toString(DEFAULT_PORT), "[1-9]\\d{0,4}", ports));
        if (port > 65_535) {
            throw new InputException("port cannot be '" + port + "'. Give " + ports + ".");
        }
        String bind = read(
                given, "bind", LOOPBACK, HOST, "one IPv4 address or name of this machine, or 0.0.0.0 for all of them");
        String names = given.containsKey("hostname")
                ? read(
                        given,
                        "hostname",
                        "",
                        HOST + "(\\s*,\\s*" + HOST + ")*",
                        "names with commas between them, and no port")
                : bind.equals(EVERYWHERE) ? machineName() : bind;
        return new WebSettings(
                port,
                bind,
                List.of(names.split("\\s*,\\s*")),
                secure,
                anonymous.equals("none")
                        ? Optional.empty()
                        : Optional.of(Role.valueOf(anonymous.toUpperCase(Locale.ROOT))),
                certificate(given, secure));
    }

    private static String read(Map<String, String> given, String key, String fallback, String form, String wanted) {
        String value = given.getOrDefault(key, fallback).toLowerCase(Locale.ROOT);
        if (!value.matches(form)) {
            throw new InputException("%s cannot be '%s'. Give %s.".formatted(key, given.get(key), wanted));
        }
        return value;
    }

    private static Optional<CertificateFiles> certificate(Map<String, String> given, boolean secure) {
        if (given.keySet().stream().noneMatch(key -> key.startsWith("tls."))) {
            return Optional.empty();
        }
        if (!secure) {
            throw new InputException("'security = none' turns TLS off. Remove either that or the tls keys.");
        }
        String chain = given.get("tls.certificate");
        String key = given.get("tls.key");
        if (chain == null || key == null) {
            throw new InputException(
                    "give both tls.certificate and tls.key, or no tls key for a self-signed certificate.");
        }
        try {
            return Optional.of(new CertificateFiles(
                    Path.of(chain),
                    Path.of(key),
                    Optional.ofNullable(given.get("tls.password")).map(Secret::new)));
        } catch (InvalidPathException e) {
            throw new InputException("'" + e.getInput() + "' is no path. Name a PEM file.", e);
        }
    }

    private static String machineName() {
        try {
            return InetAddress.getLocalHost().getHostName().toLowerCase(Locale.ROOT);
        } catch (UnknownHostException nameless) {
            return "localhost";
        }
    }
}
