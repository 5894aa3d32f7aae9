package org.dcdd.cli.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dcdd.api.QueryResult;
import org.dcdd.job.LoadedJob;

/**
 * Writes one page that needs nothing else. Users' text enters it as JSON, which the scripts put into text nodes, and as
 * the escaped text report for a viewer without scripts. The page's policy allows only its own style and script.
 */
public final class HtmlReport {
    /** They share one scope, and the last starts the page. */
    private static final List<String> SCRIPTS =
            List.of("dom.js", "layout.js", "automaton.js", "sequence.js", "stepper.js", "charts.js", "page.js");

    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private HtmlReport() {}

    public static void write(
            LoadedJob job,
            String version,
            List<String> warnings,
            List<QueryResult> results,
            Timeline timeline,
            Writer out)
            throws IOException {
        StringBuilder joined = new StringBuilder("'use strict';\n");
        for (String name : SCRIPTS) {
            joined.append(resource(name));
        }
        String script = joined.toString();
        String style = resource("report.css");
        StringWriter text = new StringWriter();
        new TextReport(new PrintWriter(text), false).write(job.job(), results);
        String data = new ObjectMapper().writeValueAsString(ReportData.of(job, version, warnings, results, timeline));
        Map<String, String> slots = Map.of(
                "title",
                escaped(job.job().model().name()),
                "text",
                escaped(text.toString()),
                // In JSON this sign stands only inside strings, and without it nothing can end the element.
                "data",
                data.replace("<", "\\u003c"),
                "style",
                style,
                "styleHash",
                hash(style),
                "script",
                script,
                "scriptHash",
                hash(script));
        out.write(SLOT.matcher(resource("report.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(slots.get(slot.group(1))))));
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }

    /** A browser hashes the text with plain line feeds. */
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
