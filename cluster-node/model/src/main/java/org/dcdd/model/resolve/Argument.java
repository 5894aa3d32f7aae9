package org.dcdd.model.resolve;

import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.Type;

/**
 * The argument that a call passes for one parameter.
 *
 * @param written whether the function writes to the argument, through a reference
 */
record Argument(Value.Parameter parameter, Term term, Value value, boolean written) {
    Value.Stored formal() {
        return parameter.stored();
    }

    /** The type that the parameter has in this call: see {@link Type#asExactAs}. */
    Type typeOfParameter() {
        Type declared = formal().type();
        Type given = value instanceof Value.Stored stored
                ? stored.type()
                : value instanceof Value.Data data ? data.type() : declared;
        Type adapted = declared.asExactAs(given);
        return parameter.byReference() || !adapted.holdsClocksOrChannels() ? adapted : declared;
    }
}
