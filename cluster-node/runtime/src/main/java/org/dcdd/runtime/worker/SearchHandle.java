package org.dcdd.runtime.worker;

import java.util.function.Consumer;
import org.dcdd.diagram.layer.ChainFailure;
import org.dcdd.diagram.layer.LayerChain;
import org.dcdd.diagram.memory.WordBuffer;

/** The driver's connection to the workers of one search. Each method throws a {@link ChainFailure} if a member is lost. */
public interface SearchHandle extends AutoCloseable {
    /** Sends a command to a member's worker. Its answer is appended to the reply, at the latest by {@link #await}. */
    void send(int member, WordBuffer command, WordBuffer reply);

    /** Waits for the answers to all commands that have been sent. They are appended in the order of sending. */
    void await();

    /** Has the workers {@link Worker#save} themselves, in the order of the members. A chunk is valid until the next. */
    void save(Consumer<WordBuffer> chunks);

    /** The layers of all members, which must form one group, for a diagram that the driver alone uses. */
    LayerChain layers();

    @Override
    void close();
}
