package org.dcdd.harness.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.harness.Checkout.ROOT;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each command that follows a prompt in the manual, and compares what it prints with what the page shows. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```console\n(.*?)^```$");

    /** A line of three dots stands for any lines. */
    private static final String GAP = "...";

    /** Which of several traces is found depends on the number of threads, and which method answers on the machine's load. */
    private static final Map<String, String> STEADY_MACHINE =
            Map.of("DCDD_JAVA_OPTS", "-XX:ActiveProcessorCount=2 -Ddcdd.headStartMillis=60000");

    private static Installation installed;

    @BeforeAll
    static void install(@TempDir Path folder) throws Exception {
        installed = Installation.in(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/tutorial.md", "docs/uppaal.md", "docs/engines.md"})
    void theCommandsPrintWhatThePageShows(String page) throws Exception {
        List<String> sessions = BLOCK.matcher(Files.readString(ROOT.resolve(page)))
                .results()
                .flatMap(block -> Stream.of(block.group(1).split("(?m)^\\$ ")).skip(1))
                .toList();
        assertThat(sessions).isNotEmpty();
        for (String session : sessions) {
            String command = session.lines().findFirst().orElseThrow();
            Installation.Ending ending = installed.run("exec 2>&1; " + command, STEADY_MACHINE);
            assertThat(ending.status()).as(command + "\n" + ending.out()).isIn(0, 1, 3);
            List<String> shown = steady(session)
                    .skip(1)
                    .map(line -> line.strip().equals(GAP) ? ">> any lines >>" : Pattern.quote(line))
                    .toList();
            Assertions.assertLinesMatch(shown, steady(ending.out()).toList(), command);
        }
    }

    /** Without the figures that vary from run to run. */
    private static Stream<String> steady(String output) {
        return output.lines()
                .map(line -> line.replaceAll(
                        "[\\d,.]+ (zones? explored|before the checkpoint|messages|s\\b|kB|diagram nodes)", "N $1"));
    }
}
