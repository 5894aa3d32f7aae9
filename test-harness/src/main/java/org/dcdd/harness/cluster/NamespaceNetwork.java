package org.dcdd.harness.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/**
 * Hosts in Linux network namespaces, each with one link to a bridge in the namespace of this process, where clients run.
 * That namespace must be new, so no packet can leave. Not every kernel has netem, so VDE's wirefilter delays the packets.
 */
public final class NamespaceNetwork implements Hosts {
    /** This range is reserved for benchmarks. */
    private static final String SUBNET = "198.18.0.";

    private static final String BRIDGE = "br0";

    /** @param delayMillis of each host's link, each way. wirefilter ignores fractions. With 0 it shows its own cost. */
    record Link(OptionalInt delayMillis, OptionalInt megabits) {
        static Link parse(String text) {
            if (!text.matches("(-|\\d{1,6}) (-|\\d{1,6})")) {
                throw new IllegalArgumentException(
                        "the delay and the bandwidth must each be a whole number or -, not " + text);
            }
            String[] words = text.split(" ", 2);
            return new Link(numberOf(words[0]), numberOf(words[1]));
        }

        private static OptionalInt numberOf(String word) {
            return word.equals("-") ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(word));
        }
    }

    private final Link link;
    private final Path folder;
    private final BitSet made = new BitSet();
    private final List<Process> relays = new ArrayList<>();

    NamespaceNetwork(Link link, Path folder) {
        this.link = link;
        this.folder = folder;
        if (!run("ip -oneline address show up").isBlank()) {
            throw new IllegalStateException("this process needs a new network namespace; use test-harness/network");
        }
        run("mkdir -p /run/netns");
        run("mount -t tmpfs none /run/netns");
        run("ip link set lo up");
        run("ip link add name %s up type bridge", BRIDGE);
        run("ip address add %s254/24 dev %s", SUBNET, BRIDGE);
    }

    @Override
    public String addressOf(int host) {
        return SUBNET + (host + 1);
    }

    @Override
    public List<String> commandPrefix(int host) {
        if (!made.get(host)) {
            made.set(host);
            makeHost(host);
        }
        return List.of("ip", "netns", "exec", "host" + host);
    }

    private void makeHost(int host) {
        run("ip netns add host%d", host);
        run("ip link add name veth%d up type veth peer name eth0 netns host%1$d", host);
        run("ip -netns host%d address add %s/24 dev eth0", host, addressOf(host));
        run("ip -netns host%d link set eth0 up", host);
        run("ip -netns host%d link set lo up", host);
        link.megabits().ifPresent(megabits -> {
            String limit = " root tbf rate " + megabits + "mbit burst 128k latency 50ms";
            run("tc qdisc add dev veth%d%s", host, limit);
            run("tc -netns host%d qdisc add dev eth0%s", host, limit);
        });
        link.delayMillis().ifPresent(millis -> insertDelay(host, millis));
        connect(host);
    }

    /** The host's link ends at a bridge of its own, from which packets pass through two tap devices and wirefilter. */
    private void insertDelay(int host, int millis) {
        run("ip link add name own%d up type bridge", host);
        for (String tap : List.of("inner", "outer")) {
            run("ip tuntap add %s%d mode tap", tap, host);
            run("ip link set %s%d up", tap, host);
        }
        run("ip link set veth%d master own%1$d", host);
        run("ip link set inner%d master own%1$d", host);
        Path sockets = folder.resolve("link-" + host);
        startRelay("vde_switch", "--hub", "--tap", "inner" + host, "--sock", sockets.toString());
        JavaProcess.await(() -> Files.exists(sockets.resolve("ctl")), () -> "vde_switch; see the logs in " + folder);
        startRelay("wirefilter", "-v", sockets + ":tap://outer" + host, "-d", String.valueOf(millis));
    }

    private String portOf(int host) {
        return (link.delayMillis().isPresent() ? "outer" : "veth") + host;
    }

    /** From now on the host's packets vanish, in both directions, and nothing tells the sender. */
    void disconnect(int host) {
        run("ip link set %s nomaster", portOf(host));
    }

    void connect(int host) {
        run("ip link set %s master %s", portOf(host), BRIDGE);
    }

    /** Both relays end when their standard input does, which stays open. */
    private void startRelay(String... command) {
        Path log = folder.resolve("relay-" + relays.size() + ".log");
        try {
            relays.add(new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the output of a command, whose words have spaces between them. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a new dependency.
    private static String run(String format, Object... arguments) {
        String command = String.format(Locale.ROOT, format, arguments);
        try {
            Process process = new ProcessBuilder(command.split(" "))
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(command + " failed: " + output);
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        relays.forEach(Process::destroyForcibly);
    }
}
