package org.dcdd.engine.backward;

import java.util.List;
import java.util.SortedMap;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.budget.MemoryBudget;

/** The conductor's way to the berths of all members. */
public interface Capsules {
    /** That of every letter between two capsules. */
    int TOPIC = 1;

    /** One for each capsule. The first also holds the control graph. */
    List<MemoryBudget> budgets();

    /** Those of the members, or none if the capsules lie in this process. */
    List<String> addresses();

    /** Sends letters, by capsule, and returns the replies in the order of the capsules. */
    List<WordBuffer> ask(SortedMap<Integer, WordBuffer> messages);

    /** Counts those that have passed between members since it was last asked. */
    long takeMessages();

    /** One capsule for each allowance, all on the caller's thread. */
    static Capsules embedded(List<MemoryBudget> budgets) {
        return new LocalCapsules(budgets);
    }
}
