package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.harness.Checkout.ROOT;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javassist.NotFoundException;
import javassist.bytecode.ClassFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Has japicmp check that programs written for the last release still compile and link. Each run leaves today's {@link
 * ApiListing} in {@code test-harness/target/released-api.tsv}, which at a release replaces the resource of that name.
 */
@Tag("slow")
class ApiCompatibilityTest {
    private static final String LISTING = "released-api.tsv";

    private static List<String> released;
    private static List<ClassFile> today;

    @TempDir
    Path folder;

    @BeforeAll
    static void readBoth() throws IOException, NotFoundException {
        released = Files.readAllLines(
                ROOT.resolve("test-harness/src/test/resources").resolve(LISTING));
        today = ApiListing.publicClasses();
        Path target = Files.createDirectories(ROOT.resolve("test-harness/target"));
        Files.write(target.resolve(LISTING), ApiListing.linesOf(today));
    }

    @Test
    void todaysApiIsCompatibleWithTheRelease() throws IOException {
        assertThat(incompatibilitiesWith(released)).isEmpty();
    }

    @Test
    void aRemovedMethodIsReported() throws IOException {
        List<String> larger = new ArrayList<>(released);
        larger.add("method\t0x0001\tvanished\t()V\t-\t-");
        assertThat(incompatibilitiesWith(larger)).contains("REMOVED METHOD", "vanished()");
    }

    @Test
    void theRebuiltClassesHaveAllThatTheListingSays() {
        assertThat(ApiListing.linesOf(ApiListing.classesOf(released))).isEqualTo(released);
    }

    /** The report of japicmp, or nothing if all is compatible. */
    private String incompatibilitiesWith(List<String> listing) throws IOException {
        Options options = Options.newDefault();
        options.setOutputOnlyModifications(true);
        List<JApiClass> broken = new ArrayList<>(new JarArchiveComparator(JarArchiveComparatorOptions.of(options))
                .compare(jar("released", ApiListing.classesOf(listing)), jar("today", today)));
        broken.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());
        return broken.isEmpty() ? "" : new StdoutOutputGenerator(options, broken).generate();
    }

    private JApiCmpArchive jar(String name, List<ClassFile> classes) throws IOException {
        Path file = folder.resolve(name + ".jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file))) {
            for (ClassFile type : classes) {
                out.putNextEntry(new JarEntry(type.getName().replace('.', '/') + ".class"));
                type.write(new DataOutputStream(out));
            }
        }
        return new JApiCmpArchive(file.toFile(), name);
    }
}
