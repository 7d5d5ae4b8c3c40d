package io.wearline.publish.kafka;

import io.wearline.api.InputException;
import io.wearline.api.runtime.Cluster;
import io.wearline.api.runtime.Home;
import io.wearline.stream.wire.BridgeSettings;
import io.wearline.stream.wire.ClientSettings;
import io.wearline.stream.wire.Topics;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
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

/** Offers the bridge once it is configured. It registers the service itself, so that a bad edit leaves the running one alone. */
@Component(configurationPid = BridgeSettings.PID, configurationPolicy = ConfigurationPolicy.REQUIRE, immediate = true)
@Designate(ocd = BridgeComponent.Config.class)
public final class BridgeComponent {
    private static final Logger LOG = LoggerFactory.getLogger(BridgeComponent.class);

    /** The keys of the configuration. */
    @ObjectClassDefinition(name = "Wearline bridge to Kafka")
    public @interface Config {
        @AttributeDefinition(description = "A name that no other plant on these topics has.")
        String plant();

        @AttributeDefinition(
                required = false,
                description = "The brokers. Empty for those in the properties, else " + ClientSettings.DEFAULT_BOOTSTRAP
                        + ".")
        String bootstrap() default "";

        @AttributeDefinition(required = false, description = "The --prefix of 'wearline stream'.")
        String prefix() default Topics.DEFAULT_PREFIX;

        @AttributeDefinition(required = false, description = "A file of Kafka client properties.")
        String properties() default "";
    }

    private record Running(BridgeSettings settings, KafkaBridge bridge, ServiceRegistration<Cluster> registration) {}

    private final BundleContext context;
    private @Nullable Running running;

    @Activate
    public BridgeComponent(BundleContext context, Map<String, Object> keys) {
        this.context = context;
        configure(keys);
    }

    @Modified
    synchronized void configure(Map<String, Object> keys) {
        try {
            BridgeSettings settings = BridgeSettings.parse(keys, Home.configuration(context::getProperty));
            if (running == null || !running.settings().equals(settings)) {
                stop();
                KafkaBridge bridge = new KafkaBridge(settings);
                running = new Running(settings, bridge, context.registerService(Cluster.class, bridge, null));
            }
        } catch (InputException bad) {
            LOG.error("{}{}", bad.getMessage(), running == null ? "" : " The earlier settings stay in force.");
        }
    }

    @Deactivate
    synchronized void stop() {
        if (running != null) {
            running.registration().unregister();
            running.bridge().close();
            running = null;
        }
    }
}
