package org.dcdd.harness.cluster;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Passes connections from one loopback port on to another, as a container's port mapping does. */
final class Forwarder implements AutoCloseable {
    private final ServerSocket front = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();

    Forwarder(int targetPort) throws IOException {
        threads.submit(() -> {
            while (true) {
                Socket caller = front.accept();
                threads.submit(() -> {
                    try (caller;
                            Socket target = new Socket(InetAddress.getLoopbackAddress(), targetPort)) {
                        threads.submit(() -> target.getInputStream().transferTo(caller.getOutputStream()));
                        return caller.getInputStream().transferTo(target.getOutputStream());
                    }
                });
            }
        });
    }

    int port() {
        return front.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        front.close();
        threads.shutdownNow();
    }
}
