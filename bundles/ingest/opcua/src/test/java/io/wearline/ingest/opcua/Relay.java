package io.wearline.ingest.opcua;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;

/** A loopback wire between client and plant that a test can cut. */
final class Relay implements AutoCloseable {
    private final ServerSocket entrance;
    private final int plantPort;
    private final Queue<Socket> sockets = new ConcurrentLinkedQueue<>();
    private boolean cut;
    private boolean stalled;

    Relay(int plantPort) throws IOException {
        this.plantPort = plantPort;
        this.entrance = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
        background(() -> {
            while (true) {
                join(entrance.accept());
            }
        });
    }

    int port() {
        return entrance.getLocalPort();
    }

    synchronized void cut() throws IOException {
        cut = true;
        while (!sockets.isEmpty()) {
            sockets.remove().close();
        }
    }

    /** Cuts the wire, and leaves a new connection unanswered until it is mended. */
    synchronized void stall() throws IOException {
        cut();
        stalled = true;
    }

    synchronized void mend() {
        cut = false;
        stalled = false;
        notifyAll();
    }

    @Override
    public void close() throws IOException {
        synchronized (this) {
            mend();
            cut();
        }
        entrance.close();
    }

    private synchronized void join(Socket client) throws IOException, InterruptedException {
        while (stalled) {
            wait();
        }
        if (cut) {
            client.close();
            return;
        }
        Socket plant = new Socket(InetAddress.getLoopbackAddress(), plantPort);
        sockets.addAll(List.of(client, plant));
        background(() -> copy(client, plant));
        background(() -> copy(plant, client));
    }

    private static long copy(Socket from, Socket to) throws IOException {
        try (to) {
            to.setTcpNoDelay(true);
            return from.getInputStream().transferTo(to.getOutputStream());
        }
    }

    /** The work ends by an exception when its socket is closed. */
    private static void background(Callable<?> work) {
        Thread thread = new Thread(new FutureTask<>(work));
        thread.setDaemon(true);
        thread.start();
    }
}
