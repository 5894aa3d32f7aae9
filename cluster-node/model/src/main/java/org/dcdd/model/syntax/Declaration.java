package org.dcdd.model.syntax;

import java.util.List;
import org.dcdd.model.source.Position;
import org.jspecify.annotations.Nullable;

/** A declaration of a UPPAAL model, as it was written. */
public sealed interface Declaration {
    Position position();

    /** A declaration whose position is that of its name. */
    sealed interface Named extends Declaration {
        Term.Name name();

        @Override
        default Position position() {
            return name().position();
        }
    }

    /** One name with its type: a variable, a constant, a field or a parameter. */
    record Variable(
            TypeTerm type,
            Term.Name name,
            List<Term> sizes,
            @Nullable Term initialiser) implements Named {}

    /** {@code typedef}, which is written like the declaration of a variable. */
    record Typedef(Variable named) implements Declaration {
        @Override
        public Position position() {
            return named.position();
        }
    }

    /** A function. */
    record Function(TypeTerm result, Term.Name name, List<Parameter> parameters, StatementTerm body) implements Named {}

    /** Channels grouped by priority, lowest first. The name {@code default} stands for all that are not listed. */
    record ChannelPriority(Position position, List<List<Term>> ranks) implements Declaration {}

    /** A template. */
    record Template(Term.Name name, List<Parameter> parameters, List<Declaration> declarations, TemplateGraph graph)
            implements Named {}

    /** {@code name(parameters) = template(arguments)}. */
    record Instance(Term.Name name, List<Parameter> parameters, Term.Name template, List<Term> arguments)
            implements Named {}

    /** The templates to instantiate, grouped by priority, lowest first. */
    record SystemLine(Position position, List<List<Term.Name>> ranks) implements Declaration {}

    /** A parameter of a function or a template. */
    record Parameter(Variable variable, boolean byReference) {}
}
