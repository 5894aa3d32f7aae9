package org.dcdd.model.resolve;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.model.CodeWalker;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.syntax.Declaration;
import org.dcdd.model.syntax.Term;

/**
 * Declares the variables, types, functions and parameters of the whole model or of one process.
 *
 * @param prefix what stands before the names in the state: empty, or the process's name and a dot
 */
public record DeclarationResolver(NetworkBuilder builder, Scope scope, String prefix) {
    /** Names that UPPAAL gives to functions which it calls by itself. */
    private static final Pattern HOOK = Pattern.compile("__ON_(CONSTRUCT|DESTRUCT|BEGIN|END)__");

    /** Declares a variable, a type or a function. */
    public void declare(Declaration declaration) {
        if (declaration instanceof Declaration.Variable variable) {
            scope.declare(variable.name(), () -> variable(variable));
        } else if (declaration instanceof Declaration.Typedef typedef) {
            scope.declare(typedef.named().name(), () -> new TypeResolver(resolver()).of(typedef.named()));
        } else if (declaration instanceof Declaration.Function function) {
            if (HOOK.matcher(function.name().text()).matches()) {
                throw function.name().position().fault("functions that the engine calls by itself are not supported");
            }
            scope.declare(function.name(), () -> FunctionResolver.resolve(builder, scope, function));
        } else {
            throw declaration.position().fault("this can be declared only outside templates");
        }
    }

    private TermResolver resolver() {
        return TermResolver.forPure(builder, scope, "a declaration");
    }

    public Value.TypeName typeOf(Declaration.Variable variable) {
        return new TypeResolver(resolver()).of(variable);
    }

    private Value variable(Declaration.Variable variable) {
        Value.TypeName type = typeOf(variable);
        Term.Name name = variable.name();
        if (variable.initialiser() != null) {
            return allocate(
                    name,
                    type,
                    new InitialiserResolver(resolver()).constants(name.text(), type.type(), variable.initialiser()));
        }
        if (type.constant()) {
            throw name.position().fault("the constant '" + name.text() + "' needs a value");
        }
        int[] values = type.type().ranges().stream()
                .mapToInt(NetworkBuilder::defaultValue)
                .toArray();
        if (Arrays.stream(values).anyMatch(value -> value != 0)) {
            builder.diagnostics()
                    .warn(
                            name.position(),
                            "'" + name.text()
                                    + "' has no initialiser and cannot be 0, so it starts at its lower bound");
        }
        return allocate(name, type, InitialValues.ofCells(values));
    }

    /** Gives a name its storage. */
    public Value allocate(Term.Name name, Value.TypeName type, InitialValues values) {
        if (!type.constant()) {
            return builder.variable(
                    new Term.Name(name.position(), prefix + name.text()), type.type(), values, type.meta());
        }
        if (type.type().holdsClocksOrChannels()) {
            throw name.position().fault("a clock or a channel cannot be constant");
        }
        return builder.constant(name, type.type(), values);
    }

    /**
     * How arguments reach a template.
     *
     * @param caller the scope in which they are written
     * @param variablesAreReferences as in UPPAAL 3, where no mark was needed
     * @param passedOn whether the parameters are an instance's, which cannot change them
     */
    public record Passing(Scope caller, boolean variablesAreReferences, boolean passedOn) {}

    /** What a template's parameter stands for: a copy of a constant argument, or an alias. */
    public Value argument(Declaration.Parameter parameter, Term argument, Passing passing) {
        boolean variablesAreReferences = passing.variablesAreReferences();
        Value.TypeName type = typeOf(parameter.variable());
        Term.Name name = parameter.variable().name();
        TermResolver resolver = TermResolver.forPure(builder, passing.caller(), "an argument of a template");
        boolean timed = type.type().holdsClocksOrChannels();
        if (timed && !parameter.byReference() && !variablesAreReferences) {
            throw name.position()
                    .fault("a clock or a channel can only be passed by reference; write '&" + name.text() + "'");
        }
        Value value = argument instanceof Term.Braces ? null : resolver.value(argument);
        boolean variable =
                value instanceof Value.Stored stored && stored.owner().equals(Value.Owner.STATE);
        if (variable
                ? !parameter.byReference() && !variablesAreReferences
                : !parameter.byReference() || type.constant()) {
            Value.TypeName kept = passing.passedOn() ? new Value.TypeName(type.type(), true, false) : type;
            return allocate(
                    name, kept, new InitialiserResolver(resolver).constants(name.text(), type.type(), argument));
        }
        if (!(value instanceof Value.Stored actual)
                || !variable
                || !IndirectReferences.fits(
                        type.type().asExactAs(actual.type()),
                        actual.type(),
                        !type.constant() && !variablesAreReferences)) {
            String wanted = "a variable with the type of the reference '" + name.text() + "', range included,";
            throw value == null
                    ? argument.position().fault(wanted + " is needed here")
                    : TermResolver.mismatch(argument, wanted, value);
        }
        // The alias is indexed as its own type says, but what it writes must fit the variable.
        Value.Stored alias = SelectorResolver.part(
                actual, reindexed(actual.type(), type.type()), (space, place) -> fixed(place, resolver, argument));
        return type.constant() ? alias.asReadOnly() : alias;
    }

    /** The numbers of a channel, or of all the channels in an array. */
    public int[] channels(Term term) {
        Value.Stored channels = resolver().channel(term, true);
        builder.countTerms(channels.type().size(Type.Space.CHANNELS), term.position());
        int first = fixed(channels.place(Type.Space.CHANNELS), resolver(), term).base();
        return IntStream.range(first, first + channels.type().size(Type.Space.CHANNELS))
                .toArray();
    }

    private static Type reindexed(Type actual, Type formal) {
        if (actual instanceof Type.Array array && formal instanceof Type.Array wanted) {
            return new Type.Array(wanted.index(), reindexed(array.element(), wanted.element()));
        }
        return actual;
    }

    /** The places that an expression reads by itself, or lets a function read. */
    private static Stream<Lvalue> sourcesOf(Expr expression) {
        if (expression instanceof Expr.Read read) {
            return Stream.of(read.place());
        } else if (expression instanceof Expr.Copy copy) {
            return Stream.of(copy.source());
        } else if (expression instanceof Expr.Same same) {
            return Stream.of(same.left(), same.right());
        }
        return expression instanceof Expr.Address address ? Stream.of(address.place()) : Stream.empty();
    }

    /** An alias stands for one place for good, so its indices are worked out now. */
    private static Lvalue fixed(Lvalue place, TermResolver resolver, Term argument) {
        boolean[] readsState = {place.origin() != null};
        CodeWalker walk = new CodeWalker(part -> {
            resolver.builder().countTerms(1, argument.position());
            readsState[0] |= sourcesOf(part).anyMatch(source -> source.storage() == Lvalue.Storage.STATE);
        });
        place.operands().forEach(walk::through);
        if (readsState[0]) {
            throw NotConstantException.at(argument.position(), "an index here");
        }
        return place.isFixed()
                ? place
                : Lvalue.at(
                        place.name(), place.storage(), resolver.evaluate(new Expr.Address(place, 0, false), argument));
    }
}
