package org.dcdd.semantics.stubborn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.dcdd.model.Network;
import org.dcdd.model.code.CompiledNetwork;
import org.dcdd.model.read.ModelReader;
import org.dcdd.model.source.SourceText;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When a loop counts as progress. This must not rely on how zones are extrapolated, so it is tested without a search. */
class InstantGraphTest {
    private static final String MODEL = """
            clock x, y;
            process P() { state s { %s }; init s; trans s -> s { guard %s; assign %s; }; }
            system P;""";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x <= 2 | x >= 1           | x = 0 | true
            true   | x >= 1 && x <= 2 | x = 0 | true
            true   | x >= 1           | x = 0 | false
            y <= 2 | x >= 1           | x = 0 | false
            x <= 2 | x >= 0           | x = 0 | false
            x <= 2 | x >= 1           | y = 0 | false
            x <= 2 | x >= 1           | x = 1 | false
            """)
    void aLoopMustWaitForAClockThatItResetsAndThatHasAnUpperBound(
            String invariant, String guard, String update, boolean makesProgress) {
        Network network = ModelReader.read(new SourceText("m", MODEL.formatted(invariant, guard, update)))
                .network();
        CompiledNetwork compiled = new CompiledNetwork(network);

        InstantGraph graph = new InstantGraph(compiled, new ClockAnalysis(network, List.of(), 0));

        assertThat(graph.makesProgress(compiled.edges())).isEqualTo(makesProgress);
    }
}
