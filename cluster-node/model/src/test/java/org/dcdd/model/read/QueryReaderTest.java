package org.dcdd.model.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.dcdd.model.Query;
import org.dcdd.model.StoredQuery;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.uppaal.QueryFile;
import org.dcdd.model.uppaal.QueryReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryReaderTest {
    private final QueryReader reader = new QueryReader(
            ModelReader.read(
                    new SourceText(
                            "m.xta",
                            "int n; double d; process control(const int[0,1] i) { clock x; state ready; init ready; } system control;")));

    private Query.Property read(String text) {
        return reader.readStored(new StoredQuery(new SourceText("q", text).whole(), "", ""))
                .property();
    }

    @Test
    void aFileHasOneQueryToALine() {
        String file = "/* EXPECT:T\n*/\nE<> n == 1 // why \\\n\n//NO_QUERY\nA[] n == 0 and \\\n  true \\\n\nE<> zzz \\";
        List<Query> queries = QueryFile.split(new SourceText("m.q", file)).stream()
                .map(reader::readStored)
                .toList();
        assertThat(queries).extracting(Query::text).containsExactly("E<> n == 1", "A[] n == 0 and true", "E<> zzz");
        assertThat(((Query.Faulty) queries.get(2).property()).faults())
                .singleElement()
                .hasToString("m.q:9:5: unknown name 'zzz'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Pr[<=9](<> n == 1)",
                "simulate [<=10] {n}",
                "E[<=10; 50](max: n)",
                "control: A[] n == 0",
                "strategy s = control: A<> n == 1",
                "A[] n == 0 under s",
                "sat: Chart"
            })
    void queriesForOtherEnginesAreUnsupported(String text) {
        assertThat(read(text)).isInstanceOf(Query.Unsupported.class);
    }

    @Test
    void aQueryHasTheCommentBesideItOrAboveIt() {
        String file = """
      // Written by an editor.

      E<> true
      // One
      /// two
      E<> true
      /* old */
      /*
       * A block, // whole
       */

      E<> true
      // Above
      E<> true // beside
      E<> true
      """;
        List<StoredQuery> queries = QueryFile.split(new SourceText("m.q", file));
        assertThat(queries)
                .map(StoredQuery::comment)
                .containsExactly("", "One\ntwo", "A block, // whole", "beside", "");
        assertThat(queries).map(StoredQuery::place).containsExactly("m.q:3", "m.q:6", "m.q:12", "m.q:14", "m.q:15");
    }

    @Test
    void aProcessMayHaveTheNameOfAGameKeyword() {
        assertThat(read("control(0).ready --> n == 0")).isInstanceOf(Query.LeadsTo.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            n == 0                             @ a query has the form
            /* E<> n == 0                      @ this comment is never closed
            X<> n == 0                         @ a query has the form
            E<> A[] n == 0                     @ is written 'p --> q'
            E<> control(0).raedy               @ did you mean 'control(0).ready'?
            E<> control(2).ready               @ there is no process control(2)
            E<> control(n).ready               @ must be computable from constants
            E<> control(control(0).ready).ready @ must be computable from constants
            E<> forall (i : int[0, control(0).ready]) true @ must be computable from constants
            E<> n = 1                          @ a query must be free of side effects
            E<> d > 0                          @ steers the model
            sup: control(0).x - control(1).x   @ an integer, a clock, or a clock plus an integer
            """)
    void aFaultyQueryIsReportedWithItsCause(String text, String message) {
        assertThat(((Query.Faulty) read(text)).faults())
                .singleElement()
                .asString()
                .contains(message);
    }
}
