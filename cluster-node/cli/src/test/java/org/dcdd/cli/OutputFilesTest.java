package org.dcdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.cli.Invocation.dcdd;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class OutputFilesTest extends Workspace {
    @Test
    void junitHasACaseForEachQueryAndOnlyASatisfiedOnePasses() throws Exception {
        String hostile = "E<> x<y && a</script>]]>\"";
        String queries =
                write("q.q", "// bell \007 <b>\nA[] true\nA[] not Server.leased\nPr[<=9](<> true)\n" + hostile);
        assertThat(dcdd("verify", LEASE, queries, "--trace", "some", "--junit", path("out.xml"))
                        .status())
                .isEqualTo(3);
        Element suite = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(path("out.xml"))
                .getDocumentElement();
        assertThat(Stream.of("tests", "failures", "errors").map(suite::getAttribute))
                .containsExactly("4", "1", "2");
        assertThat(suite.getElementsByTagName("system-out").item(0).getTextContent())
                .isEqualTo("bell <U+0007> <b>");
        assertThat(suite.getElementsByTagName("failure").item(0).getTextContent())
                .contains("Server: free -> leased");
        Element faulty = (Element) suite.getElementsByTagName("error").item(1);
        assertThat(faulty.getAttribute("type")).isEqualTo("error");
        assertThat(((Element) faulty.getParentNode()).getAttribute("name")).isEqualTo(hostile);
    }

    @Test
    void theZoneGraphAndTheDiagramShowTheSameZones() throws IOException {
        String model = write("m.xta", """
            clock x, y;
            process P() { state a { x <= 5 }, b { y <= 4 }, c; init a;
                trans a -> b { guard x > 2; assign y = 0; }, b -> c { guard x <= 6 && y >= 1; }; }
            system P;""");
        dcdd("explore", model, "--dot", path("zones.dot"));
        assertThat(read("zones.dot"))
                .contains("start -> s0", "s0 -> s1 [label=\"P: a -> b\"]", "s2 [label=\"P.c\"]")
                .containsPattern("s1 \\[label=\"P.b\\\\n.*y - x < -2");
        dcdd("explore", model, "--dot", path("cdd.dot"), "--dot-of", "cdd");
        assertThat(read("cdd.dot"))
                .contains("[label=\"y - x\", shape=ellipse]", "[label=\"(-∞, -2)\"]", "[label=\"true\"");
    }

    @Test
    void aNameStaysTextInADrawing() throws IOException {
        String model = write("m.xml", read(CROSSING).replace(">lowering</name>", ">a\"];\\N&amp;lt;</name>"));
        dcdd("explore", model, "--dot", path("zones.dot"));
        assertThat(read("zones.dot")).contains("Gate.a\\\"];\\\\N&amp;lt;");
    }

    @Test
    void aDrawingThatIsOnlyAPartSaysSo() throws IOException {
        Invocation run = dcdd("verify", FISCHER, "-q", "E<> true", "--dot", path("zones.dot"));
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("only a part");
        assertThat(read("zones.dot")).contains("This is only a part", "rounded,dashed");
    }

    @Test
    void aFileThatCannotOrMustNotBeWrittenIsRefusedBeforeTheSearch() throws IOException {
        String model = write("model", read(LEASE));
        String other = write("other.xml", read(CROSSING));
        for (String target :
                List.of(model, other, write("my.q", "E<> true"), folder.toString(), path("none/report.html"))) {
            Invocation run = dcdd("explore", model, "--report", target);
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains(target + ": ");
        }
        assertThat(dcdd("explore", model, "--report", path("same"), "--junit", path("same"))
                        .err())
                .contains("two flags");
        assertThat(read("model")).isEqualTo(read(LEASE));
        assertThat(read("other.xml")).isEqualTo(read(CROSSING));
    }

    @Test
    void aRunThatStopsStillHasItsReportWhichTakesThePlaceOfTheLast() throws IOException {
        dcdd("explore", LEASE, "--report", path("report.html"));
        dcdd("explore", ENDLESS, "--max-memory", "400k", "--report", path("report.html"));
        assertThat(read("report.html")).contains("\"verdict\":\"unknown\"", "memory budget");
    }
}
