package org.dcdd.cli.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dcdd.api.QueryResult;
import org.dcdd.job.LoadedJob;
import org.dcdd.model.source.CharacterNames;

/**
 * Writes the results as one self-contained HTML page. Users' text enters the page only as JSON, which the scripts put
 * into text nodes, and as the escaped text report for viewers without scripts. The page's content security policy
 * allows only its own style and script.
 */
public final class HtmlReport {
    /** The scripts share one scope, and the last one builds the page. */
    private static final List<String> SCRIPTS =
            List.of("dom.js", "layout.js", "automaton.js", "sequence.js", "stepper.js", "charts.js", "page.js");

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

    private HtmlReport() {}

    public static void write(
            LoadedJob job,
            String version,
            List<String> warnings,
            List<QueryResult> results,
            ProgressHistory history,
            Writer out,
            TraceCutoff cutoff)
            throws IOException {
        StringBuilder joined = new StringBuilder("'use strict';\n");
        for (String name : SCRIPTS) {
            joined.append(resource(name));
        }
        String script = joined.toString();
        String style = resource("report.css");
        String page = resource("report.html");
        int from = 0;
        for (Matcher placeholder = PLACEHOLDER.matcher(page); placeholder.find(); from = placeholder.end()) {
            out.write(page, from, placeholder.start() - from);
            switch (placeholder.group(1)) {
                case "title" ->
                    EscapingWriter.forHtml(out)
                            .write(CharacterNames.printable(job.job().model().name()));
                case "text" ->
                    new TextReport(new PrintWriter(EscapingWriter.forHtml(out)), false, cutoff)
                            .write(job.job(), results);
                case "data" ->
                    new ObjectMapper()
                            .writeValue(
                                    EscapingWriter.forJsonInHtml(out),
                                    ReportData.of(job, version, warnings, results, history, cutoff));
                case "style" -> out.write(style);
                case "styleHash" -> out.write(hash(style));
                case "script" -> out.write(script);
                case "scriptHash" -> out.write(hash(script));
                default -> throw new IllegalStateException("the page has the unknown slot " + placeholder.group());
            }
        }
        out.write(page.substring(from));
    }

    /** Reads a resource with plain line feeds, which is the form that a browser hashes. */
    private static String resource(String name) throws IOException {
        try (InputStream stream = requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        }
    }

    private static String hash(String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new LinkageError("every Java has SHA-256", e);
        }
    }
}
