package org.dcdd.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** A test with a folder of its own for models and outputs. */
abstract class Workspace {
    static final Path EXAMPLES = Path.of(System.getProperty("dcdd.root"), "examples");
    static final String LEASE = EXAMPLES.resolve("lease.xta").toString();
    static final String CROSSING = EXAMPLES.resolve("crossing.xml").toString();
    static final String FISCHER = EXAMPLES.resolve("fischer.xta").toString();

    /** No search reaches {@code P.done} or the end of its states. */
    static final String ENDLESS =
            EXAMPLES.resolveSibling("test-harness/models/endless.xta").toString();

    @TempDir
    Path folder;

    String path(String name) {
        return folder.resolve(name).toString();
    }

    String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    /** A model whose process P has one edge, from a to b, beside a process Q that has none. */
    String oneStep(String declarations, String invariant, String labels) throws IOException {
        return write(
                "m.xta",
                declarations + "\nprocess P() { state a" + invariant + ", b; init a; trans a -> b { " + labels
                        + " }; }\n" + "process Q() { state q; init q; }\nsystem P, Q;");
    }

    String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }
}
