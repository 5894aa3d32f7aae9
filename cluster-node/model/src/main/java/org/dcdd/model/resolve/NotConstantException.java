package org.dcdd.model.resolve;

import org.dcdd.model.source.InputException;
import org.dcdd.model.source.Position;

/** A term had to be constant and is not. A quantifier around it may cure that, by taking its values one by one. */
final class NotConstantException {
    private static final String ENDING = " must be computable from constants";

    private NotConstantException() {}

    static InputException at(Position position, String role) {
        return position.fault(role + ENDING);
    }

    static boolean explains(InputException exception) {
        return exception.faults().stream().anyMatch(fault -> fault.message().endsWith(ENDING));
    }
}
