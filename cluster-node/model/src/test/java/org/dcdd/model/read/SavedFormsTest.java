package org.dcdd.model.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.uppaal.QueryFile;
import org.dcdd.model.uppaal.QueryReader;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every example means the same in every combination of layout, encoding and name. */
class SavedFormsTest {
    private static final String MARK = "\ufeff";

    private static final Map<String, UnaryOperator<String>> LAYOUTS = Map.of(
            "as it is", text -> text,
            "CRLF", text -> text.replace("\n", "\r\n"),
            "CRLF converted twice", text -> text.replace("\n", "\r\r\n"),
            "CR", text -> text.replace('\n', '\r'),
            "no final newline", String::stripTrailing,
            "tabs", text -> text.replace(' ', '\t'),
            "trailing spaces", text -> text.replace("\n", " \t\n"),
            "non-breaking spaces", text -> text.replace(' ', '\u00a0'),
            "accents in comments", text -> text.replaceAll("(// |# |<comment>)", "$1Ærø café ß ÿþ "),
            "a declaration of another encoding", text -> text.replace("utf-8", "UTF-16"));

    private static final Map<String, Function<String, byte[]>> ENCODINGS = Map.of(
            "UTF-8", text -> text.getBytes(UTF_8),
            "UTF-8 with a mark", text -> (MARK + text).getBytes(UTF_8),
            "UTF-16LE", text -> text.getBytes(UTF_16LE),
            "UTF-16LE with a mark", text -> (MARK + text).getBytes(UTF_16LE),
            "UTF-16BE", text -> text.getBytes(UTF_16BE),
            "UTF-16BE with a mark", text -> (MARK + text).getBytes(UTF_16BE),
            "UTF-32LE with a mark", text -> (MARK + text).getBytes(Charset.forName("UTF-32LE")),
            "UTF-32BE", text -> text.getBytes(Charset.forName("UTF-32BE")),
            "Latin-1", text -> text.getBytes(ISO_8859_1),
            "UTF-8 with a mark, continued in Latin-1", SavedFormsTest::mixed);

    private static byte[] mixed(String text) {
        byte[] first = (MARK + text.substring(0, text.length() / 2)).getBytes(UTF_8);
        byte[] second = text.substring(text.length() / 2).getBytes(ISO_8859_1);
        return ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
    }

    @TestFactory
    Stream<DynamicTest> everyExampleSurvivesBeingSavedAgain() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(System.getProperty("dcdd.root"), "examples"))) {
            List<Path> models = files.filter(file -> file.toString().matches(".*\\.(xml|xta|ta|tck)"))
                    .toList();
            assertThat(models).isNotEmpty();
            return models.stream().map(model -> dynamicTest(model.getFileName().toString(), () -> compareForms(model)));
        }
    }

    private static void compareForms(Path file) throws IOException {
        String name = file.getFileName().toString();
        Path beside = file.resolveSibling(name.replaceFirst("\\.\\w+$", ".q"));
        String model = Files.readString(file);
        String queries = Files.exists(beside) ? Files.readString(beside) : "";
        String clean = meaning(name, model.getBytes(UTF_8), queries.getBytes(UTF_8));
        LAYOUTS.forEach((layout, change) -> ENCODINGS.forEach((encoding, encode) -> assertThat(
                        meaning(name, encode.apply(change.apply(model)), encode.apply(change.apply(queries))))
                .as("%s in %s", layout, encoding)
                .isEqualTo(clean)));
        for (String other : List.of(name.toUpperCase(Locale.ROOT), "Ærø modèle/my " + name, name + ".txt")) {
            assertThat(meaning(other, model.getBytes(UTF_8), queries.getBytes(UTF_8))
                            .replace(other, name))
                    .as(other)
                    .isEqualTo(clean);
        }
    }

    /** The network and the queries, with the line of each part but not its column. */
    private static String meaning(String name, byte[] modelFile, byte[] queryFile) {
        Model model = ModelReader.read(SourceText.decode(name, modelFile));
        QueryReader reader = new QueryReader(model);
        List<Query.Property> queries = Stream.concat(
                        model.storedQueries().stream(),
                        QueryFile.split(SourceText.decode("queries", queryFile)).stream())
                .map(query -> reader.readStored(query).property())
                .toList();
        Network network = model.network();
        return List.of(
                        network.processes(),
                        network.cells(),
                        network.clocks(),
                        network.channels(),
                        network.rules(),
                        queries,
                        model.warnings())
                .toString()
                .replaceAll("(:\\d+):\\d+", "$1")
                .replaceAll("Routine@\\w+", "Routine")
                .replace('\t', ' ');
    }

    @Test
    void aFileWithoutAByteOrderMarkMayBeginWithAWideSpace() {
        assertThat(SourceText.decode("m", "\u2003int\u202fn;".getBytes(UTF_16LE))
                        .text())
                .isEqualTo(" int n;");
    }

    @Test
    void anEscapedCarriageReturnEndsALineComment() {
        String text = "<nta><declaration>// two&#13;int&#160;a;&#13;\nint b;</declaration>"
                + "<template><name>P</name><location id='a'/><init ref='a'/></template><system>system P;</system></nta>";
        assertThat(ModelReader.read(new SourceText("m.xml", text)).network().cells())
                .extracting(Network.Cell::name)
                .containsExactly("a", "b");
    }
}
