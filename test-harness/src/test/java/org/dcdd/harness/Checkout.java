package org.dcdd.harness;

import java.nio.file.Path;

/** The project's own folders, whose place the build tells the tests. */
public final class Checkout {
    public static final Path ROOT = Path.of(System.getProperty("dcdd.root"));
    public static final Path EXAMPLES = ROOT.resolve("examples");

    private Checkout() {}
}
