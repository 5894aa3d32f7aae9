package org.dcdd.runtime.schedule;

import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.Result;

/** Where the scheduler saves a run, and finds an earlier one to go on from. */
public interface CheckpointStore {
    /** Where an earlier run stood. Queries that it does not list have their answers already. */
    Optional<ResumeState> resumeState();

    /** The chunks of the earlier run's search. They can be read once. */
    Iterator<WordBuffer> chunks();

    /** Whether it is time for another checkpoint. */
    boolean isDue();

    /**
     * Takes the place of all that was saved before.
     *
     * @param results by query, those that this run has found and that no limit has caused
     * @param chunks gives the chunks of the state's search, if it has one, to the consumer that it is called with
     */
    void save(Map<Integer, Result> results, ResumeState state, Consumer<Consumer<WordBuffer>> chunks);
}
