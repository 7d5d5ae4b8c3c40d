package io.wearline.plant;

import io.wearline.api.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;

/** An OPC UA server that stands in for a plant. It is read-only, has no security, and so listens on loopback alone. */
public final class PlantServer implements AutoCloseable {
    public static final String NAMESPACE = "urn:wearline:plant";
    private static final String LOOPBACK = "127.0.0.1";

    private final int port;
    private final OpcUaServer server;
    private final PlantNamespace namespace;

    private PlantServer(int port) {
        this.port = port;
        EndpointConfig endpoint = EndpointConfig.newBuilder()
                .setBindAddress(LOOPBACK)
                .setHostname(LOOPBACK)
                .setBindPort(port)
                .setPath("")
                .setSecurityPolicy(SecurityPolicy.None)
                .setSecurityMode(MessageSecurityMode.None)
                .addTokenPolicy(OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS)
                .build();
        OpcUaServerConfig config = OpcUaServerConfig.builder()
                .setApplicationName(LocalizedText.english("Wearline simulated plant"))
                .setApplicationUri(NAMESPACE + ":server")
                .setProductUri("urn:wearline")
                .setEndpoints(Set.of(endpoint))
                .setCertificateManager(new DefaultCertificateManager(new MemoryCertificateQuarantine()))
                .build();
        server = new OpcUaServer(
                config,
                profile -> new OpcTcpServerTransport(
                        OpcTcpServerTransportConfig.newBuilder().build()));
        namespace = new PlantNamespace(server);
    }

    /** Listens on the port, or on a free one if it is 0. */
    public static PlantServer start(int port) {
        PlantServer plant = new PlantServer(available(port));
        plant.namespace.startup();
        plant.server.startup().join();
        return plant;
    }

    public String endpoint() {
        return "opc.tcp://" + LOOPBACK + ":" + port;
    }

    /** Adds a number to a machine's folder. It keeps its last {@code historySize} values, and no history if that is 0. */
    public PlantTag addScalar(String machine, String name, int historySize) {
        return namespace.add(machine, name, false, historySize);
    }

    /** As {@link #addScalar}, for an array. */
    public PlantTag addWaveform(String machine, String name, int historySize) {
        return namespace.add(machine, name, true, historySize);
    }

    @Override
    public void close() {
        server.shutdown().join();
        namespace.shutdown();
    }

    private static int available(int port) {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    "the plant cannot listen on port " + port + " (" + e.getMessage()
                            + "). Choose another, or 0 for any free one.",
                    e);
        }
    }
}
