package org.dcdd.model.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.uppaal.QueryReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LookAlikesTest {
    private static String withInvariant(String invariant) {
        return "clock x; int n; process P() { state a {\n" + invariant + "\n}; init a; } system P;";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            x ≤ 3        @ 3 @ U+2264 (less-than or equal to); write <= instead
            x < −3       @ 5 @ U+2212 (minus sign); write - instead
            x’ == 0      @ 2 @ U+2019 (right single quotation mark); write ' instead
            n == “a”     @ 6 @ U+201C (left double quotation mark); write " instead
            n ＜ 3       @ 3 @ U+FF1C (fullwidth less-than sign); write < instead
            𝑥 < 3        @ 1 @ U+1D465 (mathematical italic small x); write x instead
            х < 3        @ 1 @ U+0445 (cyrillic small letter ha)
            n\u200b < 3  @ 2 @ U+200B (zero width space)
            """)
    void areNamedInEveryFormat(String formula, int column, String name) {
        assertThat(Faults.in("m.xta", withInvariant(formula)))
                .first()
                .isEqualTo("m.xta:2:" + column + ": syntax error: unexpected character " + name);
        assertThat(Faults.in(
                        "m.xml",
                        "<nta><template><name>P</name><location id='a'><label kind='invariant'><![CDATA[\n" + formula
                                + "]]></label></location><init ref='a'/></template></nta>"))
                .singleElement()
                .asString()
                .startsWith("m.xml:2:" + column + ": syntax error: unexpected character " + name);
        assertThat(Faults.in("m.tck", "system:s\nprocess:P\nlocation:P:a{initial: : invariant:\n" + formula + "}"))
                .containsExactly("m.tck:4:" + column + ": syntax error: unexpected character " + name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            E◇ P.a          @ 2 @ U+25C7
            A□ P.a          @ 2 @ U+25A1
            P.a → P.a       @ 5 @ U+2192
            P.a -–> P.a     @ 6 @ U+2013
            “A[] P.a”       @ 1 @ U+201C
            A[] n ≠ 1       @ 7 @ U+2260
            """)
    void areNamedInQueries(String query, int column, String code) {
        QueryReader reader = new QueryReader(ModelReader.read(new SourceText("m.xta", withInvariant(""))));
        assertThatThrownBy(() -> reader.read(new SourceText("q", query).whole()))
                .hasMessageStartingWith("q:1:" + column + ": syntax error: unexpected character " + code);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int:1:−1:1:0:n              | 7  | U+2212
            event：e                    | 6  | U+FF1A
            sync:P＠e                   | 7  | U+FF20
            location:P:a{initial：}     | 21 | U+FF1A
            """)
    void areNamedInTCheckersDeclarations(String declaration, int column, String code) {
        assertThat(Faults.in("m.tck", "system:s\nprocess:P\n" + declaration))
                .singleElement()
                .asString()
                .startsWith("m.tck:3:" + column + ": unexpected character " + code);
    }

    @Test
    void areNamedInAFileThatWindowsSaved() {
        byte[] file = withInvariant("n == 2 – 1").getBytes(Charset.forName("windows-1252"));
        assertThatThrownBy(() -> ModelReader.read(SourceText.decode("m.xta", file)))
                .hasMessageContaining("U+2013 (en dash)");
    }
}
