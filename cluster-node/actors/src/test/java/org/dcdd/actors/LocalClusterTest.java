package org.dcdd.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.testkit.typed.javadsl.SerializationTestKit;
import akka.actor.typed.ActorSystem;
import akka.serialization.SerializationExtension;
import akka.serialization.jackson.JacksonCborSerializer;
import java.util.Random;
import java.util.stream.IntStream;
import org.dcdd.diagram.layer.Batch;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.layer.Operation;
import org.dcdd.diagram.store.Offers;
import org.dcdd.diagram.store.Overlap;
import org.dcdd.diagram.store.StoreFactory;
import org.dcdd.diagram.store.StoreUsage;
import org.dcdd.diagram.store.ZoneStore;
import org.dcdd.protocol.Frame;
import org.dcdd.protocol.LayerMessage;
import org.dcdd.zone.Bounds;
import org.dcdd.zone.Dbm;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalClusterTest {
    private static LocalCluster cluster;

    @BeforeAll
    static void start() {
        cluster = LocalCluster.start(3);
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    private static Offers randomOffers(int dimension, int seed) {
        Random random = new Random(seed);
        Offers offers = new Offers();
        for (int count = 0; count < 1500; count++) {
            Dbm zone = Dbm.unconstrained(dimension);
            for (int constraint = 0; constraint < 3; constraint++) {
                zone.constrain(
                        random.nextInt(dimension), random.nextInt(dimension), Bounds.atMost(random.nextInt(-2, 3)));
            }
            offers.offer(random.nextInt(300), zone);
        }
        return offers;
    }

    /** With 1 or 2 dimensions there are fewer types than members. With 9, a batch takes several frames. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 9})
    void membersHoldTheSameDiagramAsOneProcess(int dimension) {
        try (ZoneStore spread = StoreFactory.diagrams(Overlap.GUARDED, cluster::openChain)
                        .open(dimension);
                ZoneStore embedded = StoreFactory.diagrams(Overlap.GUARDED).open(dimension)) {
            for (int seed = 0; seed < 3; seed++) {
                Offers there = randomOffers(dimension, seed);
                Offers here = randomOffers(dimension, seed);
                spread.addAll(there);
                embedded.addAll(here);
                assertThat(IntStream.range(0, here.size()))
                        .allMatch(index -> there.wasAdded(index) == here.wasAdded(index));
                assertThat(spread.collect().nodes())
                        .isEqualTo(embedded.collect().nodes());
            }
            StoreUsage usage = spread.collect();
            assertThat(usage.members())
                    .extracting(LayerUsage::member)
                    .hasSize(3)
                    .doesNotHaveDuplicates()
                    .allMatch(member -> member.startsWith("127.0.0.1:"));
            if (dimension > 2) {
                assertThat(usage.members()).allMatch(layer -> layer.nodes() > 0);
                assertThat(usage.messages()).isPositive();
            }
        }
    }

    @Test
    void messagesAreCbor() {
        ActorSystem<Void> member = cluster.members().get(0);
        LayerMessage.Reduce message = new LayerMessage.Reduce(new Frame(1, 2, true, new byte[] {3, 4, 5, 6}));
        assertThat(SerializationExtension.get(member).findSerializerFor(message))
                .isInstanceOf(JacksonCborSerializer.class);
        assertThat(new SerializationTestKit(member).verifySerialization(message, false))
                .usingRecursiveComparison()
                .isEqualTo(message);
    }

    @Test
    void aBadBatchFailsItsStoreAndNoOther() {
        try (LayerChain broken = cluster.openChain(4);
                LayerChain sound = cluster.openChain(4)) {
            Batch cutShort = new Batch();
            cutShort.writeInt(5);
            assertThatThrownBy(() -> broken.run(Operation.INCLUDE, cutShort, new Batch()))
                    .isInstanceOf(ChainFailure.class)
                    .hasMessageContaining("ends early");
            assertThatThrownBy(broken::usage).isInstanceOf(ChainFailure.class);
            assertThat(sound.usage()).hasSize(3);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void theLossOfAMemberFailsTheStore(int lost) {
        try (LocalCluster own = LocalCluster.start(2);
                ZoneStore store =
                        StoreFactory.diagrams(Overlap.GUARDED, own::openChain).open(4)) {
            own.members().get(lost).terminate();
            own.members().get(lost).getWhenTerminated().toCompletableFuture().join();
            assertThatThrownBy(() -> store.addAll(randomOffers(4, 1))).isInstanceOf(ChainFailure.class);
        }
    }
}
