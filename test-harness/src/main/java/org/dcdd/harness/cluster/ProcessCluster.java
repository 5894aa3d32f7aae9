package org.dcdd.harness.cluster;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dcdd.cli.Main;
import org.dcdd.protocol.client.DcddClient;

/** A cluster of {@code dcdd node} processes on free loopback ports. Closing it kills every process that it started. */
public final class ProcessCluster implements AutoCloseable {
    private final Path logs;
    private final List<String> jvmOptions;
    private final List<JavaProcess> processes = new ArrayList<>();
    private final Map<JavaProcess, String> addresses = new LinkedHashMap<>();

    /** @param logs a folder, which gets a file for each process */
    public ProcessCluster(Path logs, String... jvmOptions) {
        this.logs = logs;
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
        List<String> arguments = new ArrayList<>(List.of("node", "--port", String.valueOf(port)));
        if (!members().isEmpty()) {
            arguments.addAll(List.of("--seed", seed()));
        }
        arguments.addAll(List.of(flags));
        JavaProcess member = dcdd(arguments.toArray(String[]::new));
        addresses.put(member, "127.0.0.1:" + port);
        member.awaitOutput("is up");
        return member;
    }

    /** Returns the live members, oldest first. */
    public List<JavaProcess> members() {
        return addresses.keySet().stream().filter(JavaProcess::isAlive).toList();
    }

    public String addressOf(JavaProcess member) {
        return requireNonNull(addresses.get(member));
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
        List<String> command = new ArrayList<>(jvmOptions);
        command.add(main.getName());
        command.addAll(List.of(arguments));
        JavaProcess process = new JavaProcess(logs.resolve("process-" + processes.size() + ".log"), command);
        processes.add(process);
        return process;
    }

    public String allOutput() {
        return processes.stream().map(JavaProcess::output).collect(Collectors.joining("\n----\n"));
    }

    @Override
    public void close() {
        processes.forEach(JavaProcess::close);
    }
}
