package org.dcdd.harness.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.dcdd.api.Job;
import org.dcdd.api.Source;

/** Fuzzes the reader of query files. A comment in the file's first line names the model that the queries are about. */
final class QueryTarget implements FuzzTarget {
    private final List<Source> models = Stream.of(".xta", ".tck", ".xml")
            .flatMap(extension -> Seeds.endingIn(extension).stream())
            .toList();

    /** Declares every kind of name, and serves for a file that names no model. */
    private final Source defaultModel = Seeds.endingIn("data.xta").get(0);

    private final List<byte[]> seeds = Seeds.endingIn(".q").stream()
            .map(file -> (heading(file) + new String(file.bytes(), UTF_8)).getBytes(UTF_8))
            .toList();

    @Override
    public List<byte[]> seeds() {
        return seeds;
    }

    @Override
    public byte[] mutate(byte[] file, Random random) {
        return new TokenMutator(random, seeds).mutate(file);
    }

    @Override
    public boolean read(byte[] file) {
        String text = new String(file, UTF_8);
        Source model = models.stream()
                .filter(candidate -> text.startsWith(heading(candidate)))
                .findFirst()
                .orElse(defaultModel);
        return LoadCheck.loads(Job.verify(model).withQueryFile(new Source("fuzzed.q", file)));
    }

    private static String heading(Source file) {
        return "//" + file.name().substring(0, file.name().indexOf('.')) + "\n";
    }
}
