package org.dcdd.cli;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Handles Ctrl-C and SIGTERM until it is closed. A shutdown hook would not do: Akka's own hook would stop the client
 * before the checkpoint has arrived. Java's only alternative is {@code sun.misc.Signal}, which causes compiler
 * warnings, so it is used by reflection.
 */
final class Signals implements AutoCloseable {
    private final Map<String, Object> earlierHandlers = new HashMap<>();

    private Signals() {}

    static Signals handle(Runnable action) {
        Signals signals = new Signals();
        for (String name : List.of("INT", "TERM")) {
            install(name, handlerOf(action)).ifPresent(earlier -> signals.earlierHandlers.put(name, earlier));
        }
        return signals;
    }

    private static Object handlerOf(Runnable action) {
        return Proxy.newProxyInstance(
                Signals.class.getClassLoader(), new Class<?>[] {type("SignalHandler")}, (proxy, method, arguments) -> {
                    if (method.getDeclaringClass() == Object.class) {
                        return method.invoke(action, arguments);
                    }
                    action.run();
                    return null;
                });
    }

    /** Returns the previous handler, or nothing if the JVM reserves the signal, as it does under {@code -Xrs}. */
    private static Optional<Object> install(String name, Object handler) {
        try {
            Class<?> signal = type("Signal");
            Method handle = signal.getMethod("handle", signal, type("SignalHandler"));
            return Optional.of(
                    handle.invoke(null, signal.getConstructor(String.class).newInstance(name), handler));
        } catch (ReflectiveOperationException kept) {
            return Optional.empty();
        }
    }

    private static Class<?> type(String name) {
        try {
            return Class.forName("sun.misc." + name);
        } catch (ClassNotFoundException e) {
            throw new LinkageError("dcdd needs Java's module jdk.unsupported", e);
        }
    }

    @Override
    public void close() {
        earlierHandlers.forEach(Signals::install);
    }
}
