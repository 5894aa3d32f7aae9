package org.dcdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dcdd.cli.Invocation.dcdd;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Streams and files that cannot be written. */
class OutputFailureTest extends Workspace {
    private final StringWriter other = new StringWriter();
    private final PrintWriter failing = new CheckedWriter(
            new OutputStream() {
                @Override
                public void write(int value) throws IOException {
                    throw new IOException("Broken pipe");
                }
            },
            false);

    @ParameterizedTest
    @ValueSource(strings = {"verify", "verify --json", "explore", "check", "verifyta", "verify --help"})
    void resultsThatCannotBeWrittenGiveNoVerdict(String words) {
        String[] arguments = (words.replace(' ', '\n') + "\n" + CROSSING).split("\n");
        assertThat(Main.run(failing, new PrintWriter(other), arguments)).isEqualTo(3);
        assertThat(other.toString()).containsPattern("dcdd: .*cannot write to standard output: broken pipe");
    }

    @Test
    void aReaderWhoHasGoneEndsTheSearch() {
        int status = Main.run(
                failing,
                new PrintWriter(other),
                "verify",
                ENDLESS,
                "-q",
                "E<> low == 1",
                "-q",
                "A[] not deadlock",
                "--junit",
                path("out.xml"));
        assertThat(status).isEqualTo(3);
        assertThat(folder.resolve("out.xml")).content().contains("message=\"cannot write to standard output");
    }

    @Test
    void verifytasTraceIsAResultToo() {
        assertThat(Main.run(new PrintWriter(other), failing, "verifyta", "-t0", LEASE))
                .isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--report", "--junit", "--dot"})
    @EnabledOnOs(OS.LINUX)
    void aFullDiskIsReported(String flag) {
        Invocation run = dcdd("explore", LEASE, flag, "/dev/full");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).startsWith("dcdd: cannot write /dev/full: ");
    }

    @Test
    void aFileThatFailsHalfWayStaysAsItWas() throws IOException {
        Path file = Path.of(write("report.html", "old"));
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.print("new");
                    out.flush();
                    throw new IOException("full");
                }))
                .hasMessage("full");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("report.html");
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aFileThatIsReplacedKeepsItsLinksAndPermissions() throws IOException {
        Path file = Files.setPosixFilePermissions(
                Path.of(write("real", "old")), PosixFilePermissions.fromString("rw-r-----"));
        AtomicFile.write(Files.createSymbolicLink(folder.resolve("link"), file), out -> out.print("new"));
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
    }
}
