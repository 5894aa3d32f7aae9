package org.dcdd.model.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceTextTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-8, false",
        "UTF-16LE, true",
        "UTF-16LE, false",
        "UTF-16BE, true",
        "UTF-16BE, false",
        "ISO-8859-1, false"
    })
    void decodesFilesAsPeopleSaveThem(String charset, boolean mark) throws IOException {
        Path file = Files.write(
                folder.resolve("model"),
                ((mark ? "\ufeff" : "") + "a\u00a0é\r\nb\rc").getBytes(Charset.forName(charset)));
        assertThat(SourceText.decode(file.toString(), SourceText.bytesOf(file)).text())
                .isEqualTo("a é\nb\nc");
    }

    @Test
    void saysWhyAFileCannotBeRead() {
        assertThatThrownBy(() -> SourceText.bytesOf(folder.resolve("absent")))
                .hasMessageEndingWith("absent:1:1: no such file");
        assertThatThrownBy(() -> SourceText.bytesOf(folder))
                .hasMessageEndingWith(":1:1: this is a directory, not a file");
    }

    @Test
    void aDiagnosticShowsItsLineAboveACaret() {
        Diagnostic diagnostic = new Diagnostic(new SourceText("m", "one\n\ttwo three\n").at(9), "bad");
        assertThat(diagnostic).hasToString("m:2:6: bad");
        assertThat(diagnostic.illustration()).containsExactly(" two three", "     ^");
    }
}
