package io.wearline.publish.web;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import io.wearline.api.runtime.Historian;
import io.wearline.api.runtime.Home;
import io.wearline.api.runtime.Plant;
import io.wearline.api.runtime.Source;
import io.wearline.api.runtime.Users;
import java.time.Duration;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Serves the dashboard while it is configured. Every service is optional, so that the page can say which is missing. */
@Component(immediate = true, configurationPid = WebSettings.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = WebComponent.Config.class)
public final class WebComponent {
    /** Describes the keys to tools. {@link WebSettings} reads and checks them. */
    @ObjectClassDefinition(name = "Wearline dashboard")
    public @interface Config {
        @AttributeDefinition(min = "1", max = "65535", required = false)
        int port() default WebSettings.DEFAULT_PORT;

        @AttributeDefinition(description = "The address to listen on, or 0.0.0.0 for all.", required = false)
        String bind() default WebSettings.LOOPBACK;

        @AttributeDefinition(
                description = "The names that browsers use for this machine, with commas between.",
                required = false)
        String hostname() default "";

        @AttributeDefinition(description = "secure (HTTPS, and everyone signs in) or none.", required = false)
        String security() default "secure";

        @AttributeDefinition(
                description = "With security none, a visitor's role: viewer (the default), operator or none.",
                required = false)
        String anonymous() default "";

        @AttributeDefinition(description = "A PEM file with the certificate and then its issuers.", required = false)
        String tls_certificate() default "";

        @AttributeDefinition(description = "A PEM file with the certificate's private key.", required = false)
        String tls_key() default "";

        @AttributeDefinition(
                description = "Where an encrypted key's password is: env:NAME or file:PATH.",
                required = false)
        String tls_password() default "";
    }

    private final Services services = new Services();
    private final WebKeeper keeper;

    @Activate
    public WebComponent(BundleContext context) {
        keeper = new WebKeeper(Home.locate(context::getProperty), services, Duration.ofSeconds(5));
    }

    @Activate
    @Modified
    void configure(Map<String, Object> configuration) {
        keeper.configure(configuration);
    }

    @Deactivate
    void deactivate() {
        keeper.close();
    }

    @Reference(cardinality = OPTIONAL, policy = DYNAMIC)
    void bindPlant(Plant plant) {
        services.plant.set(plant);
    }

    void unbindPlant(Plant plant) {
        services.plant.compareAndSet(plant, null);
    }

    @Reference(cardinality = OPTIONAL, policy = DYNAMIC)
    void bindHistorian(Historian historian) {
        services.historian.set(historian);
    }

    void unbindHistorian(Historian historian) {
        services.historian.compareAndSet(historian, null);
    }

    @Reference(cardinality = OPTIONAL, policy = DYNAMIC)
    void bindUsers(Users users) {
        services.users.set(users);
    }

    void unbindUsers(Users users) {
        services.users.compareAndSet(users, null);
    }

    @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
    void bindSource(Source source) {
        services.sources.add(source);
    }

    void unbindSource(Source source) {
        services.sources.remove(source);
    }
}
