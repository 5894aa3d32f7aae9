package org.dcdd.runtime.schedule;

import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.dcdd.diagram.memory.WordBuffer;
import org.dcdd.runtime.checkpoint.ResumeState;
import org.dcdd.runtime.engine.Result;

/** Where an engine saves its progress, and finds that of an earlier one. */
public interface CheckpointStore {
    /** Where to go on from. Queries that it does not list have their answers already. */
    Optional<ResumeState> bookmark();

    /** Those of the bookmark's search. They can be read once. */
    Iterator<WordBuffer> chunks();

    boolean isDue();

    /**
     * Takes the place of all that was saved before.
     *
     * @param results by query, those that this engine has found and that no limit has caused
     * @param chunks gives the pieces of the bookmark's search, if it has one, to the consumer that it is called with
     */
    void save(Map<Integer, Result> results, ResumeState bookmark, Consumer<Consumer<WordBuffer>> chunks);
}
