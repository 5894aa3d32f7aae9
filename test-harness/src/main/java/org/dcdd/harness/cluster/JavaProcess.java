package org.dcdd.harness.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** A child JVM with this JVM's class path, whose output goes to a file. It does not outlive this process. */
public final class JavaProcess implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofMinutes(2);
    private static final Duration POLL = Duration.ofMillis(20);

    private final Process process;
    private final Path log;
    private final Thread reaper;

    /** @param command options for the JVM, the main class, and its arguments */
    public JavaProcess(Path log, List<String> command) {
        this(log, List.of(), command);
    }

    /** @param prefix a command that replaces itself with the JVM, such as {@code taskset} */
    JavaProcess(Path log, List<String> prefix, List<String> command) {
        List<String> words = new ArrayList<>(prefix);
        words.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Dsun.misc.unsafe.memory.access=allow",
                "-cp",
                System.getProperty("java.class.path")));
        words.addAll(command);
        ProcessBuilder builder =
                new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("DCDD_"));
        try {
            this.process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        this.log = log;
        this.reaper = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(reaper);
    }

    /** Thrown when an awaited condition does not hold in time. */
    public static final class WaitTimedOut extends IllegalStateException {
        WaitTimedOut(String explanation) {
            super("waited in vain for " + explanation);
        }
    }

    /** Polls a condition, and throws {@link WaitTimedOut} with the explanation if it does not hold in time. */
    public static void await(BooleanSupplier condition, Supplier<String> explanation) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > TIMEOUT.toNanos()) {
                throw new WaitTimedOut(explanation.get());
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void awaitOutput(String text) {
        await(() -> !process.isAlive() || output().contains(text), () -> "'" + text + "' in:\n" + output());
        if (!output().contains(text)) {
            throw new IllegalStateException("the process ended without '" + text + "':\n" + output());
        }
    }

    public int awaitExit() {
        await(() -> !process.isAlive(), () -> "the end of:\n" + output());
        return process.exitValue();
    }

    /** Asks the process to stop, as a service manager would. */
    public void terminate() {
        process.destroy();
    }

    /** Sends a signal by its name, such as STOP. */
    public void signal(String name) {
        try {
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public long pid() {
        return process.pid();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Kills the process, without a chance to shut down cleanly. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        Runtime.getRuntime().removeShutdownHook(reaper);
    }
}
