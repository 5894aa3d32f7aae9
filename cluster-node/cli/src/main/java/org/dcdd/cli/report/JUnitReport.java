package org.dcdd.cli.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Statistics;
import org.dcdd.model.source.CharacterNames;
import org.dcdd.runtime.option.ValueSyntax;

/** Writes results as JUnit XML, which CI servers show: one test case for each query. Only a satisfied one passes. */
public final class JUnitReport {
    /** The characters that XML 1.0 cannot hold, even escaped. */
    private static final Pattern ILLEGAL =
            Pattern.compile("[^\\t\\n\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    private final XMLStreamWriter xml;
    private final TraceCutoff cutoff;

    private JUnitReport(XMLStreamWriter xml, TraceCutoff cutoff) {
        this.cutoff = cutoff;
        this.xml = xml;
    }

    public static void write(String model, List<QueryResult> results, Writer out, TraceCutoff cutoff)
            throws IOException {
        try {
            new JUnitReport(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out), cutoff)
                    .suite(model, results);
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void suite(String model, List<QueryResult> results) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        open("testsuite");
        attribute("name", model);
        attribute("tests", results.size());
        List<QueryResult.Verdict> verdicts =
                results.stream().map(QueryResult::verdict).toList();
        attribute("failures", Collections.frequency(verdicts, QueryResult.Verdict.VIOLATED));
        attribute(
                "errors",
                verdicts.stream().filter(verdict -> !verdict.isExact()).count());
        attribute("skipped", 0);
        // Queries that shared a search have equal statistics, and that search's time counts once.
        Stream<Statistics> searches = results.stream().map(QueryResult::stats).distinct();
        attribute("time", seconds(searches.mapToDouble(Statistics::seconds).sum()));
        for (QueryResult result : results) {
            testCase(model, result);
        }
        xml.writeCharacters("\n");
        xml.writeEndDocument();
        xml.flush();
    }

    private void testCase(String model, QueryResult result) throws XMLStreamException {
        open("testcase");
        attribute("classname", model);
        attribute("name", result.query());
        attribute("time", seconds(result.stats().seconds()));
        if (result.verdict() == QueryResult.Verdict.SATISFIED) {
            open("system-out");
        } else {
            String verdict = ValueSyntax.spelling(result.verdict());
            open(result.verdict().isExact() ? "failure" : "error");
            attribute("type", verdict);
            attribute("message", result.reason().isEmpty() ? verdict : result.reason());
        }
        writeText(result);
        xml.writeEndElement();
        xml.writeEndElement();
    }

    private void writeText(QueryResult result) {
        String[] separator = {""};
        Consumer<String> lines = line -> {
            try {
                xml.writeCharacters(separator[0] + legal(line));
                separator[0] = "\n";
            } catch (XMLStreamException e) {
                throw new UncheckedIOException(new IOException(e.getMessage(), e));
            }
        };
        result.comment().lines().forEach(lines);
        TextReport.explain(result, lines, cutoff);
    }

    private void open(String element) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
    }

    private void attribute(String name, Object value) throws XMLStreamException {
        xml.writeAttribute(name, legal(value.toString()));
    }

    private static String seconds(double seconds) {
        return String.format(Locale.ROOT, "%.3f", seconds);
    }

    private static String legal(String text) {
        return ILLEGAL.matcher(CharacterNames.printable(text)).replaceAll(" ");
    }
}
