package io.wearline.ingest.opcua;

import io.wearline.api.InputException;
import io.wearline.api.runtime.Secret;
import io.wearline.pipeline.Durations;
import io.wearline.uasecurity.Policies;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;

/**
 * A connection's file, checked. {@link ConnectionComponent.Config} describes the keys.
 *
 * @param policies those allowed, the preferred one first
 */
public record ConnectionSettings(
        String name,
        URI endpoint,
        List<SecurityPolicy> policies,
        MessageSecurityMode mode,
        boolean verifyHost,
        Optional<Login> login,
        Duration publishing,
        Duration lateness,
        Duration timeout,
        Duration channelLifetime) {

    /** A user on the plant's server. */
    public record Login(String user, Secret password) {}

    /** Throws an {@link InputException} that names the key at fault. */
    public static ConnectionSettings parse(Map<String, ?> properties) {
        Keys keys = new Keys(properties);
        Optional<String> user = keys.optional("user", Function.identity());
        Optional<Secret> password = keys.optional("password", Secret::new);
        List<SecurityPolicy> policies =
                keys.optional("security", Policies::parse).orElse(Policies.SECURE);
        MessageSecurityMode mode = keys.optional("mode", Policies::mode).orElse(MessageSecurityMode.SignAndEncrypt);
        var settings = new ConnectionSettings(
                keys.required("name", "plc1", Function.identity()),
                keys.required("endpoint", "opc.tcp://127.0.0.1:4840", ConnectionSettings::endpoint),
                policies,
                policies.contains(SecurityPolicy.None) ? MessageSecurityMode.None : mode,
                keys.choice("verify-host", "true", "false"),
                user.flatMap(name -> password.map(secret -> new Login(name, secret))),
                duration(keys, "publishing", "250ms", "10ms", "1min"),
                duration(keys, "lateness", "200ms", "1ms", "1h"),
                duration(keys, "timeout", "15s", "1s", "10min"),
                duration(keys, "channel-lifetime", "1h", "1s", "1d"));
        keys.rejectOthers();
        if (user.isPresent() != password.isPresent()) {
            throw new InputException("user and password go together. Give both, or neither to connect anonymously.");
        }
        return settings;
    }

    boolean secure() {
        return mode != MessageSecurityMode.None;
    }

    /** {@link URI#getHost} has none for the names with underscores that Windows machines often bear. */
    String host() {
        return endpoint.getAuthority().replaceFirst(":\\d+$", "");
    }

    private static URI endpoint(String text) {
        if (text.contains("@")) {
            throw new InputException("an address cannot hold a user or password. Use the keys user and password.");
        }
        Matcher form = Pattern.compile(
                        "opc\\.tcp://(?:[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?(/[\\w./~:+=,;-]*)?")
                .matcher(text);
        if (form.matches() && (form.group(1) == null || Integer.parseInt(form.group(1)) <= 0xFFFF)) {
            try {
                return new URI(text);
            } catch (URISyntaxException e) {
                throw new InputException("cannot read '" + text + "': " + e.getReason() + ". Check the host.", e);
            }
        }
        throw new InputException(
                "cannot read '" + text + "'. Write opc.tcp://HOST:PORT, and the path if there is one.");
    }

    private static Duration duration(Keys keys, String key, String standard, String least, String most) {
        Duration value = keys.optional(key, Durations::parse).orElse(Durations.parse(standard));
        if (value.compareTo(Durations.parse(least)) < 0 || value.compareTo(Durations.parse(most)) > 0) {
            throw new InputException(
                    key + ": " + Durations.format(value) + " is out of range. Give " + least + " to " + most + ".");
        }
        return value;
    }
}
