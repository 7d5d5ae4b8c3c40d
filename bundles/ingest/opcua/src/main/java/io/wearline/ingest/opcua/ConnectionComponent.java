package io.wearline.ingest.opcua;

import io.wearline.api.InputException;
import io.wearline.api.runtime.Home;
import io.wearline.api.runtime.Source;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Registers one {@link Source} for each connection's file. A bad edit leaves the running connection as it was. */
@Component(
        configurationPid = "io.wearline.connection",
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        service = {})
@Designate(ocd = ConnectionComponent.Config.class, factory = true)
public final class ConnectionComponent {
    /** The keys of a connection's file. In a method's name, {@code $_$} stands for a hyphen. */
    @ObjectClassDefinition(
            name = "Wearline connection",
            description = "A plant's OPC UA server, which Wearline only reads.")
    public @interface Config {
        @AttributeDefinition(name = "Name", description = "What an asset's connection key gives.")
        String name();

        @AttributeDefinition(name = "Endpoint", description = "Such as opc.tcp://plc1:4840.")
        String endpoint();

        @AttributeDefinition(
                name = "Security",
                required = false,
                description =
                        "secure (the strongest on offer), none, or a list of Aes256_Sha256_RsaPss, Aes128_Sha256_RsaOaep and Basic256Sha256.")
        String security() default "secure";

        @AttributeDefinition(name = "Mode", required = false, description = "encrypt or sign.")
        String mode() default "encrypt";

        @AttributeDefinition(
                name = "Verify host",
                required = false,
                description = "Whether the server's certificate must name the endpoint's host.")
        boolean verify$_$host() default false;

        @AttributeDefinition(name = "User", required = false, description = "Anonymous if empty.")
        String user();

        @AttributeDefinition(
                name = "Password",
                required = false,
                description = "Where it is kept: env:NAME or file:PATH.")
        String password();

        @AttributeDefinition(
                name = "Publishing interval",
                required = false,
                description = "How often the server sends changes.")
        String publishing() default "250ms";

        @AttributeDefinition(
                name = "Lateness",
                required = false,
                description = "How long a value may take from its device to the server.")
        String lateness() default "200ms";

        @AttributeDefinition(
                name = "Timeout",
                required = false,
                description = "The silence after which the session is given up.")
        String timeout() default "15s";

        @AttributeDefinition(
                name = "Channel lifetime",
                required = false,
                description = "How often the secure channel's keys are renewed.")
        String channel$_$lifetime() default "1h";
    }

    private static final Logger LOG = LoggerFactory.getLogger(ConnectionComponent.class);

    private record Running(OpcUaSource source, ServiceRegistration<Source> registration) {}

    private final BundleContext context;
    private @Nullable Running running;

    @Activate
    public ConnectionComponent(BundleContext context, Map<String, Object> properties) {
        this.context = context;
        configure(properties);
    }

    @Modified
    synchronized void configure(Map<String, Object> properties) {
        ConnectionSettings settings;
        try {
            settings = ConnectionSettings.parse(properties);
        } catch (InputException e) {
            LOG.error(
                    "{}: {}{}",
                    properties.getOrDefault("felix.fileinstall.filename", properties.get("service.pid")),
                    e.getMessage(),
                    running == null ? "" : " The connection goes on as it was.");
            return;
        }
        if (running != null && running.source().name().equals(settings.name())) {
            running.source().reconfigure(settings);
            return;
        }
        stop();
        OpcUaSource source = new OpcUaSource(settings, Home.locate(context::getProperty));
        running = new Running(
                source,
                context.registerService(
                        Source.class, source, FrameworkUtil.asDictionary(Map.of("name", settings.name()))));
    }

    @Deactivate
    synchronized void stop() {
        if (running != null) {
            running.registration().unregister();
            running.source().close();
            running = null;
        }
    }
}
