package org.dcdd.model.resolve;

import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.Position;
import org.dcdd.model.typed.Type;

/**
 * Keeps the check of an unused template free of false reports. Its parameters get made-up arguments, so a fault in code
 * that depends on one may not occur with real arguments. Such a fault counts only if it is
 * {@link InputException.Kind#DEFINITE}. A declaration that uses a parameter passes the dependence on.
 */
public final class PlaceholderArguments {
    /** As a size or an upper bound, 2 leaves room for {@code N - 1}. */
    private static final int PREFERRED_VALUE = 2;

    private final Set<Position> dependentNames = new HashSet<>();
    private boolean dependent;

    /** Whether a fault of the code being checked holds for all arguments. A used-up budget may be others' doing. */
    public boolean isCertain(InputException fault) {
        return !fault.isFinal() && (!dependent || fault.kind() == InputException.Kind.DEFINITE);
    }

    /** Checks one declaration or label, whose dependence on a parameter does not extend to the code after it. */
    public <T> T separately(Supplier<T> check) {
        boolean before = dependent;
        T result = check.get();
        dependent = before;
        return result;
    }

    /** Notes that the code being checked compares labels, any of which may depend on a parameter. */
    public void assumeDependent() {
        dependent |= !dependentNames.isEmpty();
    }

    void noteUse(Position declaration) {
        dependent |= !dependentNames.isEmpty() && dependentNames.contains(declaration);
    }

    void noteDeclaration(Position declaration, boolean isParameter) {
        if (dependent || isParameter) {
            dependentNames.add(declaration);
        }
    }

    static InitialValues valuesFor(Type type) {
        int[] cells = type.ranges().stream()
                .mapToInt(range -> Math.max(range.min(), Math.min(range.max(), PREFERRED_VALUE)))
                .toArray();
        return new InitialValues(
                cells, new int[0], Collections.nCopies((int) type.leafCount(), new Value.Real(PREFERRED_VALUE)));
    }
}
