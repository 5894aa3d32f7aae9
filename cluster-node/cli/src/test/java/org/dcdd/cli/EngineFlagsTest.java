package org.dcdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every flag works with every engine, or is named in a refusal or a warning. */
class EngineFlagsTest extends Workspace {
    private static final List<String> ENGINES = List.of("zones", "backward", "saturation", "ddd");

    /** Every engine takes it on. */
    private static final String MODEL = """
            process P(const int[1,2] me) { clock x; state a { x <= 2 }, b; init a; trans a -> b { guard x >= 1; }; }
            system P;""";

    /** The letters say for each engine whether the flags work, are refused, or are idle. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --trace some                    | wwww
            --trace shortest                | wwww
            --trace fastest                 | wrwr
            --max-memory 50m --timeout 1m   | wwww
            --checkpoint @/saved            | wwww
            --report @/r.html --junit @/r.xml --dot @/r.dot | wwww
            --threads 2                     | wwii
            --search dfs                    | wrrr
            --store dbm                     | wrrr
            --overlap never                 | wrrr
            --node-format plain             | wrww
            --store cmd --node-format plain | irrr
            --overlap never --store dbm     | irrr
            --exchange poll                 | rwrr
            --group-size 1                  | rrrr
            --symmetry on                   | wrrw
            --symmetry off                  | wwwr
            --cross-check                   | wwww
            --cross-check --checkpoint @/saved | rrrr
            """)
    void aFlagWorksOrIsNamed(String flags, String treatments) throws IOException {
        String model = write("m.xta", MODEL);
        for (int engine = 0; engine < ENGINES.size(); engine++) {
            String all =
                    flags.replace("@/", folder.resolve(ENGINES.get(engine)) + "-") + " --engine " + ENGINES.get(engine);
            Invocation run = Invocation.withFlags(all, "verify", model, "-q", "E<> P(1).b && P(2).b");
            char treatment = treatments.charAt(engine);
            assertThat(run.status()).as(all + ": " + run.err()).isEqualTo(treatment == 'r' ? 2 : 0);
            if (treatment != 'w') {
                assertThat(run.err())
                        .as(all)
                        .containsAnyOf(Stream.of(flags.split(" "))
                                .filter(word -> word.startsWith("--"))
                                .toArray(String[]::new));
            } else if (!flags.contains("--checkpoint")) {
                assertThat(run.err()).as(all).isEmpty();
            }
        }
    }
}
