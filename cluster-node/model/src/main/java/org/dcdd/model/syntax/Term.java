package org.dcdd.model.syntax;

import java.util.List;
import org.dcdd.model.Operator;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.Position;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. */
public sealed interface Term {
    Position position();

    /** An exception, for the caller to throw, that reports a fault at this term. */
    default InputException fault(String cause) {
        return position().fault(cause);
    }

    /** An integer, or a truth value. */
    record Literal(Position position, int value) implements Term {}

    /** A floating-point number. */
    record Real(Position position, double value) implements Term {}

    /** A string, with its quotation marks. */
    record Text(Position position, String text) implements Term {}

    /** A name alone. */
    record Name(Position position, String text) implements Term {}

    /** {@code array[index]}. */
    record Index(Position position, Term array, Term index) implements Term {}

    /** {@code owner.name}. */
    record Member(Position position, Term owner, Name name) implements Term {}

    /** A call of a function, or the choice of a process among those of a template. */
    record Call(Position position, Term callee, List<Term> arguments) implements Term {}

    /**
     * Logical negation.
     *
     * @param ambiguous whether this is the word {@code not}, and a looser binding would give it a longer operand
     */
    record Not(Position position, Term operand, boolean ambiguous) implements Term {
        public Not(Position position, Term operand) {
            this(position, operand, false);
        }
    }

    /** Any binary operator. A minus sign is a subtraction from zero. */
    record Binary(Position position, Operator operator, Term left, Term right) implements Term {}

    /** {@code condition ? then : otherwise}. */
    record Conditional(Position position, Term condition, Term then, Term otherwise) implements Term {}

    /**
     * An assignment, compound if it has an operator. An increment is one too, and a postfix one yields the old value.
     */
    record Assign(Position position, Term target, @Nullable Operator operator, Term value, boolean postfix)
            implements Term {}

    /** {@code forall}, {@code exists} or {@code sum}, by the operator AND, OR or ADD. */
    record Quantified(Position position, Operator operator, Binding binding, Term body) implements Term {}

    /** {@code clock'}. */
    record Rate(Position position, Term clock) implements Term {}

    /** An initialiser in braces. */
    record Braces(Position position, List<Field> fields) implements Term {}

    /** A type in the place of an array's size. */
    record OfType(Position position, TypeTerm type) implements Term {}

    /** A label that could not be parsed. Its fault is raised only when the label is checked. */
    record Unreadable(Position position, InputException fault) implements Term {}

    /** One entry in braces. */
    record Field(@Nullable Name name, Term value) {}

    /** {@code name : type}. */
    record Binding(Name name, TypeTerm type) {}
}
