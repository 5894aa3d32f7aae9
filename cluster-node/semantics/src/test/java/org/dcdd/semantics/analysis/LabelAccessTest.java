package org.dcdd.semantics.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.stream.Collectors;
import org.dcdd.model.Network;
import org.dcdd.model.code.CompiledEdge;
import org.dcdd.model.code.CompiledNetwork;
import org.dcdd.model.read.ModelReader;
import org.dcdd.model.source.SourceText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cells that an update may read, write and increment, and whether it may fault. */
class LabelAccessTest {
    private static final String MODEL = """
            int[0,3] a[4], i, v; int[0,9] wide; int[0,2147483647] huge; chan go[4];
            void set(int[0,3] at) { a[at] = 1; }
            void bump(int[0,3] &cell) { cell = 2; }
            void perhaps() { int[0,3] at = 0; if (v > 0) { at = 2; } a[at] = 1; }
            void loop() { int[0,3] at = 0; for (k : int[0,1]) { a[at] = 1; at = 3; } }
            void lend() { int[0,3] at = 0; bump(at); a[at] = 1; }
            void some() { for (k : int[1,2]) { a[k] = 0; } }
            void skip() { int[0,3] at = 0; v > 0 && (at = 2) > 0; a[at] = 1; }
            void put(int[0,3] &cell, int[0,3] ignored) { cell = 2; }
            void late() { int[0,3] at; put(at, at = 0); a[at] = 1; }
            void spin() { while (v > 0) { } }
            void demand() { assert(v > 0); }
            process P() { state s; init s; trans s -> s { sync go[i]!; assign %s; }; }
            system P;""";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            v = i         | i      | v                   | '' | false
            v = wide      | wide   | v                   | '' | true
            v++           | ''     | ''                  | v  | true
            v--           | v      | v                   | '' | true
            v = 3 / i     | i      | v                   | '' | true
            a[i] = 1      | i      | a[0] a[1] a[2] a[3] | '' | false
            a[wide] = 1   | wide   | a[0] a[1] a[2] a[3] | '' | true
            set(2)        | ''     | a[2]                | '' | false
            some()        | ''     | a[1] a[2]           | '' | false
            perhaps()     | v      | a[0] a[1] a[2] a[3] | '' | false
            loop()        | ''     | a[0] a[1] a[2] a[3] | '' | false
            lend()        | ''     | a[0] a[1] a[2] a[3] | '' | false
            skip()        | v      | a[0] a[1] a[2] a[3] | '' | false
            late()        | ''     | a[0] a[1] a[2] a[3] | '' | false
            spin()        | v      | ''                  | '' | true
            demand()      | v      | ''                  | '' | true
            huge++        | huge   | huge                | '' | true
            v = 3 / i > 1 | i      | v                   | '' | true
            bump(a[1])    | a[1]   | a[1]                | '' | false
            """)
    void anUpdateTouchesExactlyTheseCells(
            String update, String reads, String writes, String increments, boolean mayFault) {
        Network network =
                ModelReader.read(new SourceText("m", MODEL.formatted(update))).network();

        LabelAccess access = LabelAccess.ofEffect(
                network, new CompiledNetwork(network).edges().get(0));

        assertThat(names(network, access.reads())).isEqualTo(reads);
        assertThat(names(network, access.writes())).isEqualTo(writes);
        assertThat(names(network, access.changes())).isEqualTo((writes + " " + increments).strip());
        assertThat(access.mayFault()).isEqualTo(mayFault);
    }

    @Test
    void anEdgeReadsTheIndexOfItsChannelAndWritesItsLocation() {
        Network network =
                ModelReader.read(new SourceText("m", MODEL.formatted("v = 0"))).network();
        CompiledEdge edge = new CompiledNetwork(network).edges().get(0);
        assertThat(names(
                        network,
                        LabelAccess.ofEnabling(network, edge.declared()).reads()))
                .isEqualTo("i");
        assertThat(LabelAccess.ofEffect(network, edge).writes().stream())
                .contains(LabelAccess.locationVariable(network, 0));
    }

    private static String names(Network network, BitSet variables) {
        return variables.get(0, network.cells().size()).stream()
                .mapToObj(cell -> network.cells().get(cell).name())
                .collect(Collectors.joining(" "));
    }
}
