package org.dcdd.model.read;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TCheckerFaultsTest {
    private static final String HEAD = """
            system:s
            event:go
            clock:2:x
            int:1:0:3:0:count
            process:P
            location:P:a{initial:}
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            edge:P:a:b:go                              | 7:10: unknown location 'b'
            edge:P:a:a:og                              | 7:12: unknown event 'og'; did you mean 'go'?
            edge:P:a:a                                 | 7:1: this declaration has the form edge:process:source:target:event
            egde:P:a:a:go                              | 7:1: unknown kind of declaration 'egde'; did you mean 'edge'?
            location:P:a                               | 7:12: the location 'a' is already declared
            location:P:b{initial}                      | 7:14: an attribute is written 'key: value'
            location:P:b{initial:                      | 7:13: this brace is never closed
            process:Q                                  | 7:9: the process 'Q' has no initial location
            process:2Q                                 | 7:9: expected a name
            system:again                               | 7:1: there can be only one system declaration
            clock:0:y                                  | 7:7: a size must be at least 1
            clock:9999:y                               | 7:12: the model has more clocks than the limit
            clock:1:count                              | 7:9: 'count' is already declared
            int:1:0:3:4:n                              | 7:11: the initial value 4 is outside the range [0, 3]
            int:1:0:9999999999:0:n                     | 7:9: the number 9999999999 does not fit 32 bits
            sync:P@go:P@go                             | 7:11: a process can take part in a synchronisation only once
            sync:P                                     | 7:6: expected process@event
            edge:P:a:a:go{provided: cuont == 1}        | 7:25: unknown name 'cuont'; did you mean 'count'?
            edge:P:a:a:go{provided: x < 1}             | 7:25: an integer is needed here, but 'x' is an array
            edge:P:a:a:go{provided: x[0] != 1}         | 7:25: a clock cannot be compared by '!='
            edge:P:a:a:go{provided: !(x[0] < 1)}       | 7:25: a clock constraint cannot be negated
            edge:P:a:a:go{provided: count ≤ 1}         | 7:31: syntax error: unexpected character U+2264
            edge:P:a:a:go{provided: count <}           | 7:32: syntax error: the text ends too early
            edge:P:a:a:go{do: count = x[0]}            | 7:27: an integer is needed here, but 'x[0]' is a clock
            edge:P:a:a:go{do: if x[0] < 1 then nop end}| 7:22: an integer is needed here, but this is a clock constraint
            edge:P:a:a:go{do: local count}             | 7:25: 'count' is already declared
            edge:P:a:a:go{do: local a[count]}          | 7:27: an array's size must be computable from constants
            """)
    void namesTheLineTheColumnAndTheCause(String declaration, String message) {
        assertThat(Faults.in("m.tck", HEAD + declaration))
                .singleElement()
                .asString()
                .startsWith("m.tck:" + message);
    }

    @Test
    void refusesAGuardOnAWeaklySynchronisedEdge() {
        assertThat(Faults.in("m.tck", HEAD + "edge:P:a:a:go{provided: count == 0}\nsync:P@go?"))
                .containsExactly("m.tck:7:1: an edge whose event is weakly synchronised cannot have a guard");
    }

    @Test
    void refusesFilesWithoutAModel() {
        assertThat(Faults.in("m.tck", " \n")).containsExactly("m.tck:1:1: the file is empty");
        assertThat(Faults.in("m.tck", "# nothing")).containsExactly("m.tck:1:1: the file holds no model");
        assertThat(Faults.in("m.tck", "event:a")).containsExactly("m.tck:1:1: a model must begin with system:name");
    }

    @Test
    void reportsSeveralFaultsAndCountsLinesInsideAttributes() {
        assertThat(Faults.in(
                        "m.tck",
                        HEAD + "edge:P:a:a:go{do:\n count = 1; # fine\n zzz = 2}\nlocation:P:b{invariant: yyy}"))
                .containsExactly("m.tck:9:2: unknown name 'zzz'", "m.tck:10:25: unknown name 'yyy'");
    }

    @Test
    void warnsOfAnAttributeThatMayBeMisspelt() {
        assertThat(Faults.warningsAbout("m.tck", HEAD + "location:P:b{invarient: x[0] < 1}"))
                .containsExactly("m.tck:7:14: ignoring the unknown attribute 'invarient'; did you mean 'invariant'?");
    }

    @Test
    void refusesNestingThatWouldOverflowTheStack() {
        String deep = "(".repeat(3000) + "1" + ")".repeat(3000);
        assertThat(Faults.in("m.tck", HEAD + "edge:P:a:a:go{provided: " + deep + "}"))
                .singleElement()
                .asString()
                .contains("nests deeper");
    }
}
