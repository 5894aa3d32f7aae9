package org.dcdd.config;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host and a TCP port. */
public record Endpoint(String host, int port) {
    static final int MAX_PORT = 65_535;

    private static final Pattern FORM = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:]+]):(\\d{1,5})");
    private static final int CONNECT_MILLIS = 2000;

    /** @throws StartFailure if the text is not HOST:PORT */
    public static Endpoint parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
        if (port < 1 || port > MAX_PORT) {
            throw new StartFailure("'" + text + "' is not an address; write HOST:PORT, as in 127.0.0.1:2551");
        }
        return new Endpoint(parts.group(1), port);
    }

    static String literal(InetAddress address) {
        return address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
    }

    private Optional<InetAddress> resolve() {
        try {
            return Optional.of(InetAddress.getByName(host));
        } catch (UnknownHostException unresolved) {
            return Optional.empty();
        }
    }

    /** This endpoint, and the same with its host resolved. A node answers only to the spelling that it advertises. */
    List<Endpoint> spellings() {
        Endpoint resolved = new Endpoint(resolve().map(Endpoint::literal).orElse(host), port);
        return equals(resolved) ? List.of(this) : List.of(this, resolved);
    }

    /** The host's address, if this endpoint is the given port of this very machine. */
    Optional<InetAddress> addressIfOwn(int ownPort) {
        try {
            InetAddress address = InetAddress.getByName(host);
            return port == ownPort && NetworkInterface.getByInetAddress(address) != null
                    ? Optional.of(address)
                    : Optional.empty();
        } catch (IOException unresolved) {
            return Optional.empty();
        }
    }

    /** Whether only this machine can reach the endpoint. An unknown host counts as reachable by others. */
    boolean isLoopback() {
        return resolve().filter(InetAddress::isLoopbackAddress).isPresent();
    }

    /** Connects and hangs up. Returns the local address that was used. */
    InetAddress connect() throws IOException {
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
            return socket.getLocalAddress();
        }
    }

    /** Fails at once if the port cannot be bound. Akka would report that only after seconds, and with a stack trace. */
    void requireFree() {
        try (ServerSocket socket = new ServerSocket()) {
            socket.setReuseAddress(true);
            socket.bind(new InetSocketAddress(InetAddress.getByName(host), port));
        } catch (IOException e) {
            throw new StartFailure("cannot listen on " + this + " (" + StartFailure.describe(e)
                    + "); choose a free port, and an address that this machine has");
        }
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
