package org.dcdd.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** One run of the command in this process. */
record Invocation(int status, String out, String err) {
    static Invocation dcdd(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Invocation(status, out.toString(), err.toString());
    }

    /** @param flags with blanks between them; they come last */
    static Invocation withFlags(String flags, String... arguments) {
        return dcdd(
                Stream.concat(Stream.of(arguments), Stream.of(flags.split(" "))).toArray(String[]::new));
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(out);
    }

    JsonNode result() throws IOException {
        return json().get("results").get(0);
    }
}
