package org.dcdd.harness.fuzz;

import java.util.List;
import java.util.Random;
import org.dcdd.api.Job;
import org.dcdd.api.Source;

/** Fuzzes the reader of the models with one file extension. */
record ModelTarget(String extension, List<byte[]> seeds) implements FuzzTarget {
    ModelTarget(String extension) {
        this(extension, Seeds.endingIn(extension).stream().map(Source::bytes).toList());
    }

    @Override
    public byte[] mutate(byte[] file, Random random) {
        return new TokenMutator(random, seeds).mutate(file);
    }

    @Override
    public boolean read(byte[] file) {
        return LoadCheck.loads(Job.verify(new Source("fuzzed" + extension, file)));
    }
}
