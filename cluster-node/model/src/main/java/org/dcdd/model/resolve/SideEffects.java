package org.dcdd.model.resolve;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.source.Position;
import org.jspecify.annotations.Nullable;

/** The reads and writes of one label or one function, collected while it is resolved. */
public final class SideEffects {
    private final @Nullable String pureRole;
    private final boolean function;
    private final Set<Value.Owner> written = new HashSet<>();
    private int writes;
    private int stateReads;
    private int callDepth;
    private int earliestLocalRead = Integer.MAX_VALUE;
    private @Nullable InputException steering;

    private SideEffects(@Nullable String pureRole, boolean function) {
        this.pureRole = pureRole;
        this.function = function;
    }

    /** For code that must change nothing. The role, such as "a guard", appears in the message if it does. */
    static SideEffects forbidden(String role) {
        return new SideEffects(role, false);
    }

    static SideEffects ofUpdate() {
        return new SideEffects(null, false);
    }

    static SideEffects ofFunction() {
        return new SideEffects(null, true);
    }

    /** Whether the code must be free of side effects, as a guard, an invariant or a query must. */
    boolean areForbidden() {
        return pureRole != null;
    }

    void read(Value.Owner owner) {
        if (owner.kind() == Value.Owner.Kind.STATE) {
            stateReads++;
        } else if (owner.kind() != Value.Owner.Kind.CONSTANT) {
            earliestLocalRead = Math.min(earliestLocalRead, owner.number());
        }
    }

    void write(Value.Owner owner, Position position) {
        if (pureRole != null) {
            throw position.fault(pureRole + " must be free of side effects");
        }
        writes++;
        written.add(owner);
    }

    void call(SideEffects callee, Position position) {
        LoadingLimit.CALL_NESTING.check(callee.callDepth + 1L, position);
        callDepth = Math.max(callDepth, callee.callDepth + 1);
    }

    /** The number of writes so far. Compare it before and after resolving a term to see whether the term writes. */
    int writes() {
        return writes;
    }

    boolean hasWritten(Value.Owner owner) {
        return written.contains(owner);
    }

    boolean readsState() {
        return stateReads > 0;
    }

    /**
     * Resolves a term that must be constant.
     *
     * @return null if the term reads the state, or a local that was allocated before {@code firstOwnCell}
     */
    <T> @Nullable T ifConstant(int firstOwnCell, Supplier<T> resolution) {
        int readsBefore = stateReads;
        int earliestBefore = earliestLocalRead;
        earliestLocalRead = Integer.MAX_VALUE;
        try {
            T result = resolution.get();
            return stateReads == readsBefore && earliestLocalRead >= firstOwnCell ? result : null;
        } finally {
            earliestLocalRead = Math.min(earliestLocalRead, earliestBefore);
        }
    }

    /**
     * Refuses exact code that depends on an inexact value. In a function, the refusal waits for a call that matters.
     */
    void steer(InputException refusal) {
        if (!function) {
            throw refusal;
        }
        if (steering == null) {
            steering = refusal;
        }
    }

    @Nullable
    InputException steering() {
        return steering;
    }
}
