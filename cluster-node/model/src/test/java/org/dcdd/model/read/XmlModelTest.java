package org.dcdd.model.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.dcdd.model.Network;
import org.dcdd.model.source.SourceText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XmlModelTest {
    private static String model(String prolog, String declaration, String label) {
        return prolog + "<nta><declaration>" + declaration + "</declaration>\n"
                + "<template><name>P</name><location id='a'/><init ref='a'/>\n"
                + "<transition><source ref='a'/><target ref='a'/>\n" + label + "</transition></template>\n"
                + "<system>system P;</system></nta>";
    }

    @Test
    void aFaultInALabelHasTheFilesOwnLineAndColumn() {
        String label =
                "<label kind='guard'>n &lt; 1 &amp;&amp; <!-- a <b> -->\n<![CDATA[n > 0 &&]]> &#110; != zzz</label>";
        assertThat(Faults.in("m.xml", model("", "int n;", label)))
                .containsExactly("m.xml:5:32: unknown name 'zzz' (in the guard of an edge of template P)");
    }

    @Test
    void eachLabelIsParsedAlone() {
        assertThat(Faults.in("m.xml", model("", "int n", "<label kind='assignment'>n = </label>")))
                .hasSize(2);
    }

    @Test
    void malformedXmlIsLocated() {
        assertThat(Faults.in("m.xml", model("", "int n;", "<label kind='guard'>n < 1</label>")))
                .singleElement()
                .asString()
                .startsWith("m.xml:4:")
                .contains("malformed XML");
        assertThat(Faults.in("m.xml", "<html/>"))
                .containsExactly("m.xml:1:1: a UPPAAL model has the root element <nta>, not <html>");
        assertThat(Faults.in("m.xml", "plain text")).singleElement().asString().contains("malformed XML");
    }

    @Test
    void aDtdIsNeverFetched() throws IOException {
        int closedPort;
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            closedPort = socket.getLocalPort();
        }
        String prolog =
                "<?xml version='1.0'?><!DOCTYPE nta PUBLIC 'flat' 'http://127.0.0.1:" + closedPort + "/flat.dtd'>";
        assertThat(ModelReader.read(new SourceText("m.xml", model(prolog, "", "")))
                        .network()
                        .processes())
                .hasSize(1);
    }

    @Test
    void anExternalEntityIsNeverExpanded(@TempDir Path folder) throws IOException {
        Path outside = Files.writeString(folder.resolve("outside.txt"), "int n;");
        String prolog = "<!DOCTYPE nta [<!ENTITY outside SYSTEM '" + outside.toUri() + "'>]>";
        assertThat(Faults.in("m.xml", model(prolog, "&outside;", "")))
                .singleElement()
                .asString()
                .contains("malformed XML", "outside");
    }

    @Test
    void scenariosAndTheirInstancesAreLeftOut() {
        String text = model("", "", "").replace("<system>", "<lsc><name>Chart</name></lsc><system>S = Chart(1); ");
        assertThat(ModelReader.read(new SourceText("m.xml", text)).network().processes())
                .hasSize(1);
    }

    @Test
    void aFileWithAnotherNameIsKnownByItsContent() {
        Stream.of(model("", "", ""), "// text\nprocess P() { state a; init a; } system P;")
                .forEach(text -> assertThat(ModelReader.read(new SourceText("m.txt", text))
                                .network()
                                .language())
                        .isEqualTo(Network.Language.UPPAAL));
        assertThat(ModelReader.read(new SourceText("m.txt", "# text\nsystem:s\nprocess:P\nlocation:P:a{initial:}"))
                        .network()
                        .language())
                .isEqualTo(Network.Language.TCHECKER);
    }
}
