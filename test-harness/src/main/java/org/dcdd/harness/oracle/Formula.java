package org.dcdd.harness.oracle;

/** A condition on states, for a query. Its {@code toString} is its text. */
public sealed interface Formula {
    /** A process is in a location. */
    record At(int agent, int place) implements Formula {
        @Override
        public String toString() {
            return "P" + agent + ".l" + place;
        }
    }

    /** The integer has a value. */
    record ValueIs(int value) implements Formula {
        @Override
        public String toString() {
            return "v == " + value;
        }
    }

    /** A clock constraint holds. */
    record Clocks(Net.Atom atom) implements Formula {
        @Override
        public String toString() {
            return NetText.atom(atom);
        }
    }

    /** No action is possible, now or later. */
    record Deadlock() implements Formula {
        @Override
        public String toString() {
            return "deadlock";
        }
    }

    /** Negation. */
    record Not(Formula operand) implements Formula {
        @Override
        public String toString() {
            return "not (" + operand + ")";
        }
    }

    /** A conjunction or a disjunction. */
    record Join(boolean both, Formula left, Formula right) implements Formula {
        @Override
        public String toString() {
            return "(" + left + (both ? " and " : " or ") + right + ")";
        }
    }
}
