package org.dcdd.harness.fuzz;

import static org.dcdd.harness.Checkout.EXAMPLES;
import static org.dcdd.harness.Checkout.ROOT;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dcdd.api.Source;

/** The committed inputs of fuzzing, in a fixed order. */
final class Seeds {
    private static final Path FOLDER = ROOT.resolve("test-harness/src/test/resources/fuzz");

    private Seeds() {}

    /** The project's examples, and further small files that cover the rest of the languages. */
    static List<Source> endingIn(String suffix) {
        return Stream.of(EXAMPLES, FOLDER)
                .flatMap(folder -> filesIn(folder).stream())
                .filter(file -> file.name().endsWith(suffix))
                .toList();
    }

    /** Inputs that a reader once failed on, or that lie at one of its limits. */
    static List<Source> regressions() {
        return filesIn(FOLDER.resolve("regressions"));
    }

    private static List<Source> filesIn(Path folder) {
        List<Source> sources = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                sources.add(new Source(file.getFileName().toString(), Files.readAllBytes(file)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return sources;
    }
}
