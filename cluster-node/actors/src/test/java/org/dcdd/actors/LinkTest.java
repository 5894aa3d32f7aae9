package org.dcdd.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.Batch;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.layer.Operation;
import org.dcdd.protocol.Frame;
import org.junit.jupiter.api.Test;

class LinkTest {
    private final List<Frame> wire = new ArrayList<>();
    private final Link sender = Link.downTo(1, request -> wire.add(request.frame()));
    private final Link receiver = Link.upTo(1, answer -> {});

    private void send(int words) {
        Batch batch = new Batch();
        IntStream.range(0, words).forEach(batch::writeInt);
        sender.send(Operation.UNION, batch);
    }

    @Test
    void aLargeBatchTravelsInSmallFramesAndArrivesWhole() {
        sender.probe();
        send(100_000);
        assertThat(wire).hasSizeGreaterThan(6).allMatch(frame -> frame.words().length <= Frame.MAX_BYTES);
        List<Batch> arrived =
                wire.stream().flatMap(frame -> receiver.receive(frame).stream()).toList();
        assertThat(arrived).singleElement().extracting(Batch::size).isEqualTo(100_000);
        assertThat(IntStream.range(0, 100_000)).allMatch(word -> arrived.get(0).readInt() == word);
    }

    @Test
    void theNextProbeExposesALostBatch() {
        send(3);
        sender.probe();
        assertThatThrownBy(() -> receiver.receive(wire.get(1)))
                .isInstanceOf(ChainFailure.class)
                .hasMessageContaining("lost");
    }

    @Test
    void aFrameThatComesTwiceIsRefused() {
        send(3);
        assertThat(receiver.receive(wire.get(0))).isPresent();
        assertThatThrownBy(() -> receiver.receive(wire.get(0))).isInstanceOf(ChainFailure.class);
    }
}
