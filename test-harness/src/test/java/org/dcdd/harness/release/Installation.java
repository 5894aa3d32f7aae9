package org.dcdd.harness.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.harness.Checkout.ROOT;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The release archive, unpacked under a path with a space, and a shell that has its commands. */
record Installation(Path folder) {
    static final String NAME = "dcdd-" + System.getProperty("dcdd.version");
    static final Path ARCHIVES = ROOT.resolve("cluster-node/cli/target");

    record Ending(int status, String out, String err) {}

    static Installation in(Path folder) throws IOException, InterruptedException {
        Installation installation = new Installation(folder);
        Files.createDirectories(installation.home().getParent());
        Files.createDirectories(folder.resolve("work"));
        assertThat(installation.run(
                        "tar -xzf \"$ARCHIVE\" -C \"$(dirname \"$DCDD\")\" && cp -r \"$DCDD/examples\" .",
                        Map.of("ARCHIVE", ARCHIVES.resolve(NAME + ".tar.gz").toString())))
                .isEqualTo(new Ending(0, "", ""));
        return installation;
    }

    Path home() {
        return folder.resolve("my tools").resolve(NAME);
    }

    Ending run(String script) throws IOException, InterruptedException {
        return run(script, Map.of());
    }

    /** It runs in a folder that has the examples, and $DCDD is the installation. */
    Ending run(String script, Map<String, String> variables) throws IOException, InterruptedException {
        Path err = folder.resolve("err");
        ProcessBuilder shell = new ProcessBuilder("bash", "-c", script)
                .directory(folder.resolve("work").toFile())
                .redirectError(err.toFile());
        Map<String, String> environment = shell.environment();
        environment.keySet().removeIf(name -> name.matches("DCDD_.*|UPPAAL_.*|NO_COLOR|.*JAVA.*OPTIONS"));
        environment.putAll(Map.of(
                "DCDD",
                home().toString(),
                "PATH",
                home().resolve("bin") + File.pathSeparator + System.getenv("PATH"),
                "JAVA_HOME",
                System.getProperty("java.home"),
                "XDG_CACHE_HOME",
                folder.resolve("cache").toString()));
        environment.putAll(variables);
        Process process = shell.start();
        process.getOutputStream().close();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Ending(process.waitFor(), out, Files.readString(err));
    }
}
