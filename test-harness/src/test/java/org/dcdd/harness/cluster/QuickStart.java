package org.dcdd.harness.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dcdd.cli.Main;
import org.dcdd.harness.Checkout;

/** Lets child JVMs start from an archive of the libraries' classes. Loading those of Akka is most of a short run. */
public final class QuickStart {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    /** An archive can hold only classes from jars, and those must come first on the class path. */
    private static final List<String> JARS = Stream.of(CLASS_PATH.split(File.pathSeparator))
            .filter(entry -> entry.endsWith(".jar"))
            .toList();

    private QuickStart() {}

    /** A cluster whose processes have these JVM options too. */
    public static ProcessCluster cluster(Path logs, String... options) throws IOException {
        List<String> all = new ArrayList<>(List.of(options));
        all.addAll(List.of(
                "-XX:TieredStopAtLevel=1",
                "-XX:SharedArchiveFile=" + archive(),
                "-Xlog:cds=off",
                "-cp",
                String.join(File.pathSeparator, JARS) + File.pathSeparator + CLASS_PATH));
        return new ProcessCluster(logs, all.toArray(String[]::new));
    }

    /** The JVMs that run the tests share one archive. The lock makes the others wait for the first. */
    private static Path archive() throws IOException {
        Path folder = Files.createDirectories(Checkout.ROOT.resolve("test-harness/target/class-archive"));
        int key = JARS.stream()
                .map(jar -> jar + new File(jar).lastModified())
                .toList()
                .hashCode();
        Path archive = folder.resolve(Integer.toHexString(key) + ".jsa");
        try (FileChannel lock =
                FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            if (!Files.exists(archive)) {
                Path list = folder.resolve("class-list");
                run(
                        folder,
                        "-XX:DumpLoadedClassList=" + list,
                        Main.class.getName(),
                        "verify",
                        Checkout.EXAMPLES.resolve("crossing.xml").toString(),
                        "--members",
                        "2");
                run(
                        folder,
                        "-Xshare:dump",
                        "-XX:SharedClassListFile=" + list,
                        "-XX:SharedArchiveFile=" + archive,
                        "-cp",
                        String.join(File.pathSeparator, JARS));
            }
        }
        return archive;
    }

    private static void run(Path folder, String... command) {
        List<String> words = Stream.concat(Stream.of("-XX:TieredStopAtLevel=1"), Stream.of(command))
                .toList();
        try (JavaProcess process = new JavaProcess(folder.resolve("log"), words)) {
            assertThat(process.awaitExit()).as(process::output).isZero();
        }
    }
}
