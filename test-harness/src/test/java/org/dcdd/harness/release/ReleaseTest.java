package org.dcdd.harness.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class ReleaseTest {
    @TempDir
    static Path folder;

    private static Installation installed;

    @BeforeAll
    static void install() throws Exception {
        installed = Installation.in(folder);
    }

    @Test
    void bothArchivesHoldTheSameCommandsExamplesAndLicences() throws IOException {
        try (ZipFile zip = new ZipFile(Installation.ARCHIVES
                        .resolve(Installation.NAME + ".zip")
                        .toFile());
                Stream<Path> unpacked = Files.walk(installed.home())) {
            List<String> files = unpacked.filter(Files::isRegularFile)
                    .map(file -> installed.home().relativize(file).toString())
                    .toList();
            assertThat(files)
                    .contains(
                            "bin/dcdd",
                            "bin/dcdd.bat",
                            "bin/verifyta",
                            "completion/dcdd.bash",
                            "examples/lease.xta",
                            "docs/commands.md");
            assertThat(zip.stream()
                            .filter(entry -> !entry.isDirectory())
                            .map(entry -> entry.getName().substring(Installation.NAME.length() + 1)))
                    .containsExactlyInAnyOrderElementsOf(files);
            String licences = Files.readString(installed.home().resolve("licences/THIRD-PARTY.txt"));
            assertThat(files)
                    .filteredOn(file -> file.matches("lib/(?!dcdd).*\\.jar"))
                    .isNotEmpty()
                    .allMatch(jar -> licences.contains(jar.replaceFirst("lib/(.*)-([\\d.]+)\\.jar", ":$1:$2")));
        }
        assertThat(installed.home().resolve("LICENSE")).content().contains("Apache License");
    }

    /** This Java, and any others that the property dcdd.otherJavas names. */
    static Stream<String> javas() {
        return Stream.concat(
                        Stream.of(System.getProperty("java.home")),
                        Stream.of(System.getProperty("dcdd.otherJavas", "").split(",")))
                .filter(home -> !home.isEmpty());
    }

    @ParameterizedTest
    @MethodSource("javas")
    void itRunsThroughLinksWithPathsFromTheCallersFolderAndNoWarning(String java) throws Exception {
        Installation.Ending ending = installed.run("""
            mkdir -p links && ln -sf "$DCDD/bin/dcdd" links/first && ln -sf first links/second && ln -sf "$DCDD/bin/verifyta" links/v
            links/second verify examples/crossing.xml --trace some --report 'my report.html' && test -s 'my report.html' &&
            links/second explore examples/lease.xta --members 2 && links/v examples/lease.xta""", Map.of("JAVA_HOME", java));
        assertThat(ending.err()).isEmpty();
        assertThat(ending.status()).isZero();
        assertThat(ending.out())
                .contains("satisfied: A[] not deadlock", "11 discrete states", " -- Formula is NOT satisfied.")
                .doesNotContainIgnoringCase("warning");
    }

    @Test
    void itNeedsNoPlaceToWriteButAJava() throws Exception {
        assertThat(installed.run("touch file; XDG_CACHE_HOME=file dcdd --version"))
                .isEqualTo(new Installation.Ending(0, Installation.NAME.replaceFirst("-", " ") + "\n", ""));
        assertThat(installed.run("JAVA_HOME=nowhere dcdd --version").err()).contains("needs Java 17");
    }

    @Test
    void theShellCompletesFlags() throws Exception {
        assertThat(installed.run("""
            source "$DCDD/completion/dcdd.bash"
            COMP_LINE='dcdd verify --rep' COMP_WORDS=(dcdd verify --rep) COMP_CWORD=2
            _complete_dcdd
            echo "${COMPREPLY[@]}"
            """).out()).isEqualTo("--report\n");
    }

    @Test
    void verifytaSaysWhenTheMemoryOfAContainerIsUsedUp() throws Exception {
        Installation.Ending ending = installed.run("""
            echo 'int a[200]; process P() { state s; init s; trans s -> s { select i : int[0,199]; guard a[i] <= i + a[(a[i] + i) % 200] % 2; assign a[i]++; }; } system P;' >big.xta
            echo 'A[] true' >big.q
            DCDD_JAVA_OPTS=-XX:MaxRAM=160m verifyta -t0 big.xta""");
        assertThat(ending.out()).contains("Out of memory").doesNotContain("Formula is");
        assertThat(ending.err()).contains(": [error] ").doesNotContain("Exception");
        assertThat(ending.status()).isEqualTo(3);
    }

    @Test
    void theMemoryLimitAlsoBoundsTheLoadingOfAModel() throws Exception {
        Installation.Ending ending = installed.run("""
            echo 'int a[900000]; process P() { state s; init s; } system P;' >wide.xta
            dcdd verify wide.xta -q 'A[] true' --max-memory=1.5MiB""");
        assertThat(ending.out()).startsWith("unknown: A[] true").contains("not loaded", "than --max-memory allows");
        assertThat(ending.status()).isEqualTo(3);
    }

    @Test
    void verifytaHeedsItsEnvironment() throws Exception {
        assertThat(installed
                        .run("UPPAAL_COMPILE_ONLY=1 verifyta examples/lease.xta")
                        .err())
                .contains("[error] UPPAAL_COMPILE_ONLY");
        Installation.Ending five =
                installed.run("verifyta -v; verifyta -t0 examples/lease.xta", Map.of("DCDD_VERIFYTA_RELEASE", "5.0"));
        assertThat(five.out()).contains("UPPAAL 5.0 ", " -- Showing witness trace:");
        assertThat(five.err()).contains("\nTransition:\n");
    }
}
