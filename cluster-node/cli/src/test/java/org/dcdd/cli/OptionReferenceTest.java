package org.dcdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import org.dcdd.job.Engines;
import org.dcdd.runtime.option.JobOption;
import org.dcdd.runtime.option.ValueSyntax;
import org.junit.jupiter.api.Test;

/** The manual's table of job options is generated from their declarations. {@code -Ddcdd.updateDocs=true} rewrites it. */
class OptionReferenceTest {
    private static final Path PAGE = Path.of(System.getProperty("dcdd.root"), "docs", "commands.md");

    @Test
    void theManualHasTheGeneratedTable() throws IOException {
        String table = Engines.REGISTRY.options().stream()
                .map(OptionReferenceTest::row)
                .collect(Collectors.joining(
                        "", "<!-- options -->\n| option | meaning |\n|---|---|\n", "<!-- /options -->"));
        if (Boolean.getBoolean("dcdd.updateDocs")) {
            Files.writeString(
                    PAGE,
                    Files.readString(PAGE)
                            .replaceFirst("(?s)<!-- options -->.*<!-- /options -->", Matcher.quoteReplacement(table)));
        }
        assertThat(Files.readString(PAGE)).contains(table);
    }

    private static String row(JobOption<?> option) {
        String flag =
                ("--" + option.name() + " " + option.syntax().label()).strip().replace("|", "\\|");
        List<String> engines = Engines.REGISTRY.enginesListing(option);
        return "| `" + flag + "`" + (option.inheritedOnResume() ? "†" : "") + " | " + option.help()
                + (engines.isEmpty() ? "" : " Only " + ValueSyntax.either(engines) + ".") + " |\n";
    }
}
