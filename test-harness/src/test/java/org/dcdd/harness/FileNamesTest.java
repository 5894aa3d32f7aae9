package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.harness.Checkout.ROOT;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs a copy of the launcher, whose build is a jar that points at the classes under test. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class FileNamesTest {

    /** The shell spells the names, because this JVM may itself be unable to. */
    private static final String SCRIPT = """
            name=$(printf 'mod\\303\\250le \\345\\244\\247')
            mkdir -p "$name"
            cp "$1/examples/watchdog.tck" "$name/$name.TCK"
            cp "$1/examples/watchdog.q" "$name/$name.Q"
            env -u LC_ALL -u LC_CTYPE -u LANG $2 bash dcdd check "$name/$name.TCK"
            """;

    @TempDir
    static Path checkout;

    @BeforeAll
    static void install() throws IOException {
        for (String folder : List.of("deploy", "protocol", "seed-config")) {
            Files.createDirectory(checkout.resolve(folder));
        }
        for (String file : List.of("dcdd", "pom.xml", "deploy/jvm.options", "deploy/launch.sh")) {
            Files.copy(ROOT.resolve(file), checkout.resolve(file));
        }
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, "org.dcdd.cli.Main");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(Collectors.joining(" ")));
        Path output = Files.createDirectories(checkout.resolve("cluster-node/cli/target/launcher"));
        new JarOutputStream(Files.newOutputStream(output.resolve("dcdd.jar")), manifest).close();
        Files.createFile(output.resolve("built"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"LANG=", "LC_ALL=POSIX", "LANG=xx_XX.UTF-8"})
    void aNameWithSpacesAndAccentsIsFoundInAnyLocale(String locale) throws IOException, InterruptedException {
        ProcessBuilder command = new ProcessBuilder("bash", "-ec", SCRIPT, "bash", ROOT.toString(), locale);
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process launcher =
                command.directory(checkout.toFile()).redirectErrorStream(true).start();
        assertThat(new String(launcher.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo("modèle 大/modèle 大.TCK: 2 processes, 2 clocks, 1 integer, 2 stored queries\n");
        assertThat(launcher.waitFor()).isZero();
    }
}
