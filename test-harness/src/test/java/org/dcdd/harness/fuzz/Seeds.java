package org.dcdd.harness.fuzz;

import static org.dcdd.harness.Checkout.ROOT;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dcdd.api.Source;

/** The project's examples, and further small files that cover the rest of the languages. */
final class Seeds {

    private Seeds() {}

    /** In a fixed order, so that a campaign can be repeated. */
    static List<Source> endingIn(String extension) {
        List<Source> seeds = new ArrayList<>();
        for (String folder : List.of("examples", "test-harness/src/test/resources/fuzz")) {
            try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
                for (Path file : files.filter(path -> path.toString().endsWith(extension))
                        .sorted()
                        .toList()) {
                    seeds.add(new Source(file.getFileName().toString(), Files.readAllBytes(file)));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return seeds;
    }
}
