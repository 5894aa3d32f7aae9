package org.dcdd.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Tells whether colours and the progress line can be shown.
 *
 * @param colours whether standard output is a terminal and {@code NO_COLOR} is unset
 * @param progressLine whether standard error is a terminal
 */
record TerminalCapabilities(boolean colours, boolean progressLine) {
    static final TerminalCapabilities NONE = new TerminalCapabilities(false, false);

    static TerminalCapabilities of(Map<String, String> environment, IntPredicate isTerminal) {
        return environment.getOrDefault("TERM", "").equals("dumb")
                ? NONE
                : new TerminalCapabilities(
                        isTerminal.test(1)
                                && environment.getOrDefault("NO_COLOR", "").isEmpty(),
                        isTerminal.test(2));
    }

    /** Java cannot test a single stream, so this uses the launcher's property or, without it, Linux's /proc. */
    static boolean isTerminal(int descriptor) {
        String told = System.getProperty("dcdd.terminals");
        if (told != null) {
            return told.contains(String.valueOf(descriptor));
        }
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString()
                    .matches("/dev/(pts/|tty).*");
        } catch (IOException | UnsupportedOperationException elsewhere) {
            return false;
        }
    }
}
