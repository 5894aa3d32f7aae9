package org.dcdd.harness.stress;

import org.dcdd.diagram.memory.ByteCursor;
import org.dcdd.diagram.memory.HashIndex;
import org.dcdd.diagram.memory.RecordArena;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** One thread looks records up without a lock, while another adds them, which makes the index and the arena grow. */
@JCStressTest
@Outcome(id = "[1-9]\\d*, 0", expect = Expect.ACCEPTABLE, desc = "Each record that was found is whole.")
@Outcome(id = "0, 0", expect = Expect.ACCEPTABLE, desc = "No record was found.")
@Outcome(expect = Expect.FORBIDDEN, desc = "A record was found before its contents.")
@State
public class LookupDuringGrowth {
    private static final int RECORDS = 6;

    private final RecordArena records = new RecordArena();
    private final HashIndex index = new HashIndex(LookupDuringGrowth::contentsOf, "records", 0);
    private final HashIndex.ConcurrentReader reader = index.concurrentReader();

    /** The contents are the hash too. They are never 0, as unwritten memory is. */
    private static int contentsOf(int record) {
        return 1000 + record;
    }

    @Actor
    public void add() {
        ByteCursor cursor = new ByteCursor();
        for (int record = 0; record < RECORDS; record++) {
            int other = index.first(contentsOf(record));
            while (other != HashIndex.NONE) {
                other = index.next();
            }
            cursor.startWriting(1);
            cursor.writeInt(contentsOf(record));
            records.append(cursor);
            index.add();
        }
    }

    @Actor
    public void lookUp(II_Result foundAndBroken) {
        ByteCursor cursor = new ByteCursor();
        for (int wanted = 0; wanted < RECORDS; wanted++) {
            int record = reader.guess(contentsOf(wanted));
            if (record != HashIndex.NONE) {
                records.open(record, cursor);
                foundAndBroken.r1++;
                foundAndBroken.r2 += cursor.readInt() == contentsOf(record) ? 0 : 1;
            }
        }
    }
}
