package org.dcdd.harness.fuzz;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.dcdd.api.Job;
import org.dcdd.api.Source;

/** What can be fuzzed, under the names that the script takes. */
enum Target {
    XML(new Models(".xml")),
    XTA(new Models(".xta")),
    TCK(new Models(".tck")),
    QUERIES(new Queries()),
    CHECKPOINTS(new Resumption(false)),
    FORGERIES(new Resumption(true));

    final Subject subject;

    Target(Subject subject) {
        this.subject = subject;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private interface TextSubject extends Subject {
        @Override
        default Mutator mutator(Random random) {
            Mutator bytes = new ByteMutator(random, seeds());
            Mutator tokens = new TokenMutator(random, seeds());
            return input -> (random.nextInt(5) == 0 ? bytes : tokens).mutate(input);
        }
    }

    private record Models(String extension) implements TextSubject {
        @Override
        public List<byte[]> seeds() {
            return Seeds.endingIn(extension).stream().map(Source::bytes).toList();
        }

        @Override
        public boolean read(byte[] input) {
            return Loading.loads(Job.verify(new Source("fuzzed" + extension, input)));
        }
    }

    /** A query file is read for the model that its first line names, or else for one that has every kind of name. */
    private static final class Queries implements TextSubject {
        private static final String ABOUT = "//";

        private final List<Source> models = Stream.of(".xta", ".tck", ".xml")
                .flatMap(extension -> Seeds.endingIn(extension).stream())
                .toList();

        @Override
        public List<byte[]> seeds() {
            return Seeds.endingIn(".q").stream()
                    .map(file -> Source.of(file.name(), heading(file) + text(file.bytes()))
                            .bytes())
                    .toList();
        }

        @Override
        public boolean read(byte[] input) {
            String text = text(input);
            Source model = models.stream()
                    .filter(candidate -> text.startsWith(heading(candidate)))
                    .findFirst()
                    .orElseGet(() -> models.stream()
                            .filter(candidate -> candidate.name().equals("data.xta"))
                            .findFirst()
                            .orElseThrow());
            return Loading.loads(Job.verify(model).withQueryFile(new Source("fuzzed.q", input)));
        }

        private static String heading(Source file) {
            return ABOUT + file.name().substring(0, file.name().indexOf('.')) + "\n";
        }

        private static String text(byte[] bytes) {
            return new String(bytes, StandardCharsets.UTF_8);
        }
    }
}
