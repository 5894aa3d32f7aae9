package org.dcdd.harness.cluster;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dcdd.cli.Main;
import org.dcdd.protocol.client.DcddClient;

/** A cluster of {@code dcdd node} processes, on free ports of some {@link Hosts}. Closing it kills every process that it started. */
public final class ProcessCluster implements AutoCloseable {
    private final Path logs;
    private final List<String> jvmOptions;
    private final List<JavaProcess> processes = new ArrayList<>();
    private final Hosts hosts;
    private final Map<JavaProcess, Place> places = new LinkedHashMap<>();

    private record Place(int host, int port) {}

    /** @param logs a folder, which gets a file for each process */
    public ProcessCluster(Path logs, String... jvmOptions) {
        this.logs = logs;
        this.hosts = Hosts.fromEnvironment(logs);
        this.jvmOptions = List.of(jvmOptions);
    }

    public static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts a member with further flags, and waits until it is up. The oldest live member is its seed. */
    public JavaProcess addMember(String... flags) {
        return addMember(freePort(), flags);
    }

    public JavaProcess addMember(int port, String... flags) {
        return addMember(List.of(), port, flags);
    }

    JavaProcess addPinnedMember(int core, String... flags) {
        return addMember(List.of("taskset", "--cpu-list", String.valueOf(core)), freePort(), flags);
    }

    private JavaProcess addMember(List<String> pinning, int port, String... flags) {
        int host = firstFreeHost();
        List<String> arguments =
                new ArrayList<>(List.of("node", "--host", hosts.addressOf(host), "--port", String.valueOf(port)));
        if (!members().isEmpty()) {
            arguments.addAll(List.of("--seed", seed()));
        }
        arguments.addAll(List.of(flags));
        List<String> prefix = Stream.concat(pinning.stream(), hosts.commandPrefix(host).stream())
                .toList();
        JavaProcess member = java(prefix, Main.class, arguments);
        places.put(member, new Place(host, port));
        member.awaitOutput("is up");
        return member;
    }

    private int firstFreeHost() {
        BitSet used = new BitSet();
        members().forEach(member -> used.set(placeOf(member).host()));
        return used.nextClearBit(0);
    }

    private Place placeOf(JavaProcess member) {
        return requireNonNull(places.get(member));
    }

    public boolean canBePartitioned() {
        return hosts instanceof NamespaceNetwork;
    }

    /** Cuts a member's host off from all others, or connects it again. Requires {@link #canBePartitioned}. */
    public void setConnected(JavaProcess member, boolean isConnected) {
        NamespaceNetwork network = (NamespaceNetwork) hosts;
        if (isConnected) {
            network.connect(placeOf(member).host());
        } else {
            network.disconnect(placeOf(member).host());
        }
    }

    /** Returns the live members, oldest first. */
    public List<JavaProcess> members() {
        return places.keySet().stream().filter(JavaProcess::isAlive).toList();
    }

    public String addressOf(JavaProcess member) {
        return hosts.addressOf(placeOf(member).host()) + ":" + placeOf(member).port();
    }

    public String seed() {
        return addressOf(members().get(0));
    }

    /** Connects a client in this process, and waits until the coordinator reports this many members. */
    public DcddClient connect(int members) {
        DcddClient client = DcddClient.connect(seed()).toCompletableFuture().join();
        JavaProcess.await(
                () -> client.status().toCompletableFuture().join().members().size() == members,
                () -> members + " members:\n" + allOutput());
        return client;
    }

    public JavaProcess dcdd(String... arguments) {
        return java(Main.class, arguments);
    }

    public JavaProcess java(Class<?> main, String... arguments) {
        return java(List.of(), main, List.of(arguments));
    }

    private JavaProcess java(List<String> prefix, Class<?> main, List<String> arguments) {
        List<String> command = new ArrayList<>(jvmOptions);
        command.add(main.getName());
        command.addAll(arguments);
        JavaProcess process = new JavaProcess(logs.resolve("process-" + processes.size() + ".log"), prefix, command);
        processes.add(process);
        return process;
    }

    public String allOutput() {
        return processes.stream().map(JavaProcess::output).collect(Collectors.joining("\n----\n"));
    }

    @Override
    public void close() {
        processes.forEach(JavaProcess::close);
        hosts.close();
    }
}
