package org.dcdd.actors;

import java.util.function.Consumer;
import org.dcdd.api.CheckpointKeeper;
import org.dcdd.protocol.Reply;

/** Forwards the driver's checkpoint calls to the client, which stores checkpoints so that they outlive any member. */
record ClientCheckpoints(long job, LinkEndpoint endpoint, Consumer<Reply> client) implements CheckpointKeeper {
    /** The sender number under which the client's replies are put into the driver's inbox. */
    private static final int CLIENT = -1;

    private static final byte[] NOTHING = {};

    @Override
    public byte[] read() {
        return call(Reply.Keep.Action.READ, NOTHING);
    }

    @Override
    public void write(byte[] record) {
        call(Reply.Keep.Action.WRITE, record);
    }

    @Override
    public void commit() {
        call(Reply.Keep.Action.COMMIT, NOTHING);
    }

    private byte[] call(Reply.Keep.Action action, byte[] record) {
        endpoint.requireOpen();
        client.accept(new Reply.Keep(job, action, record));
        return endpoint.receiveBytes(CLIENT, 0);
    }

    void deliver(byte[] answer) {
        endpoint.deliver(CLIENT, 0, answer);
    }
}
