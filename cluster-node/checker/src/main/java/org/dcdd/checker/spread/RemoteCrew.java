package org.dcdd.checker.spread;

import java.util.function.Consumer;
import org.dcdd.checker.limit.Effort;
import org.dcdd.checker.search.Crew;
import org.dcdd.checker.search.Origin;
import org.dcdd.checker.search.Report;
import org.dcdd.diagram.memory.Batch;

/** The conductor's end of a crew of explorers. */
final class RemoteCrew implements Crew {
    private final Explorers explorers;
    private final Topology topology;
    private final Report report = new Report();

    RemoteCrew(Explorers explorers) {
        this.explorers = explorers;
        this.topology = explorers.topology();
    }

    @Override
    public Report carryOut(Order order, int argument) {
        Batch letter = Errand.CARRY_OUT.newLetter();
        letter.writeString(order.name());
        letter.writeInt(argument);
        return reportOn(letter);
    }

    private Report reportOn(Batch letter) {
        report.clear();
        explorers.askAll(letter).forEach(report::addFrom);
        return report;
    }

    /** Members go in their order, so each group's diagram comes just before the states that refer to it. */
    @Override
    public void save(Consumer<Batch> pieces) {
        Batch request = Errand.SAVE.newLetter();
        for (int member = 0; member < topology.size(); member++) {
            explorers.tell(member, request);
            for (Batch piece = explorers.hear(member); piece.size() > 0; piece = explorers.hear(member)) {
                explorers.tell(member, request);
                pieces.accept(piece);
            }
        }
    }

    @Override
    public Report restore(Batch piece) {
        Batch letter = Errand.RESTORE.newLetter();
        letter.writeAll(piece);
        return reportOn(letter);
    }

    @Override
    public Origin originOf(long node) {
        int member = topology.memberKeeping(node);
        Batch letter = Errand.TRACE.newLetter();
        letter.writeLong(node);
        explorers.tell(member, letter);
        Batch reply = explorers.hear(member);
        return new Origin(reply.readLong(), reply.readInt());
    }

    @Override
    public Effort effort() {
        return Tally.sum(
                explorers.askAll(Errand.TALLY.newLetter()).stream()
                        .map(Tally::readFrom)
                        .toList(),
                topology);
    }

    @Override
    public void close() {
        explorers.tellAll(Errand.END.newLetter());
    }
}
