package org.dcdd.runtime.worker;

import java.util.function.Consumer;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.engine.zones.search.ParentLink;
import org.dcdd.engine.zones.search.RoundResult;
import org.dcdd.engine.zones.search.ShardGroup;
import org.dcdd.runtime.budget.SearchStatistics;

/** The conductor's end of a crew of explorers. */
final class RemoteShards implements ShardGroup {
    private final RemoteWorkerGroup explorers;
    private final Topology topology;
    private final RoundResult report = new RoundResult();

    RemoteShards(RemoteWorkerGroup explorers) {
        this.explorers = explorers;
        this.topology = explorers.topology();
    }

    @Override
    public RoundResult carryOut(Command order, int argument) {
        WordBuffer message = MemberCommand.CARRY_OUT.newMessage();
        message.writeString(order.name());
        message.writeInt(argument);
        return reportOn(message);
    }

    private RoundResult reportOn(WordBuffer message) {
        report.clear();
        explorers.askAll(message).forEach(report::addFrom);
        return report;
    }

    /** Members go in their order, so each group's diagram comes just before the states that refer to it. */
    @Override
    public void save(Consumer<WordBuffer> chunks) {
        WordBuffer request = MemberCommand.SAVE.newMessage();
        for (int member = 0; member < topology.size(); member++) {
            explorers.tell(member, request);
            for (WordBuffer chunk = explorers.hear(member); chunk.size() > 0; chunk = explorers.hear(member)) {
                explorers.tell(member, request);
                chunks.accept(chunk);
            }
        }
    }

    @Override
    public RoundResult restore(WordBuffer chunk) {
        WordBuffer message = MemberCommand.RESTORE.newMessage();
        message.writeAll(chunk);
        return reportOn(message);
    }

    @Override
    public ParentLink originOf(long node) {
        int member = topology.memberKeeping(node);
        WordBuffer message = MemberCommand.TRACE.newMessage();
        message.writeLong(node);
        explorers.tell(member, message);
        WordBuffer reply = explorers.hear(member);
        return new ParentLink(reply.readLong(), reply.readInt());
    }

    @Override
    public SearchStatistics statistics() {
        return MemberStatistics.sum(
                explorers.askAll(MemberCommand.TALLY.newMessage()).stream()
                        .map(MemberStatistics::readFrom)
                        .toList(),
                topology);
    }

    @Override
    public void close() {
        explorers.tellAll(MemberCommand.END.newMessage());
    }
}
