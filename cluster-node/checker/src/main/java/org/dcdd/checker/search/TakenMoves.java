package org.dcdd.checker.search;

import java.util.List;
import org.dcdd.diagram.memory.Batch;
import org.dcdd.model.code.Move;
import org.dcdd.model.code.Program;

/** The moves that one shard has seen taken. It reports each once. */
final class TakenMoves {
    private final boolean[] taken;
    private final Batch unreported = new Batch();

    TakenMoves(Program program) {
        taken = new boolean[program.moveCount()];
    }

    void note(List<Move> moves) {
        for (int at = 0; at < moves.size(); at++) {
            int number = moves.get(at).number();
            if (!taken[number]) {
                taken[number] = true;
                unreported.writeInt(number);
            }
        }
    }

    void addTo(Report report) {
        report.takenMoves.writeAll(unreported);
        unreported.clear();
    }
}
