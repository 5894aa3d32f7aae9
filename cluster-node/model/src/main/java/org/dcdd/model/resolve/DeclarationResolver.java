package org.dcdd.model.resolve;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dcdd.model.CodeWalker;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.syntax.Declaration;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.RealExpr;
import org.dcdd.model.typed.Symbol;
import org.dcdd.model.typed.Type;

/**
 * Declares the variables, types, functions and parameters of the whole model or of one process.
 *
 * @param prefix the prefix of the variables' names in the state: empty, or the process's name and a dot
 * @param symbols receives a symbol for each name that is declared
 */
public record DeclarationResolver(TypeCheckContext context, Scope scope, String prefix, List<Symbol> symbols) {
    /** The names of the functions that UPPAAL's engine calls by itself. */
    private static final Pattern HOOK = Pattern.compile("__ON_(CONSTRUCT|DESTRUCT|BEGIN|END)__");

    public void declare(Declaration declaration) {
        if (declaration instanceof Declaration.Variable variable) {
            declare(variable.name(), () -> variable(variable));
        } else if (declaration instanceof Declaration.Typedef typedef) {
            declare(typedef.named().name(), () -> {
                Value.TypeName type = typeOf(typedef.named());
                symbols.add(Symbol.of(typedef.named().name(), Symbol.Kind.TYPE, type.type()));
                return type;
            });
        } else if (declaration instanceof Declaration.Function function) {
            if (HOOK.matcher(function.name().text()).matches()) {
                throw function.name().fault("functions that the engine calls by itself are not supported");
            }
            declare(function.name(), () -> {
                Value.Callable callable = FunctionResolver.resolve(context, scope, function);
                symbols.add(Symbol.of(
                        function.name(), Symbol.Kind.FUNCTION, callable.result().type()));
                return callable;
            });
        } else {
            throw declaration.position().fault("this can be declared only outside templates");
        }
    }

    private void declare(Term.Name name, Supplier<Value> meaning) {
        try {
            scope.declare(name, meaning);
        } finally {
            context.standIns().noteDeclaration(name.position(), false);
        }
    }

    /** Declares a parameter of an unused template, as if it had been given some argument of its type. */
    public void declareWithStandIn(Declaration.Variable parameter) {
        context.standIns().noteDeclaration(parameter.position(), true);
        scope.declare(parameter.name(), () -> {
            Value.TypeName declared = typeOf(parameter);
            Type type = declared.type();
            boolean constant = declared.constant() && !type.holdsClocksOrChannels();
            Value.TypeName kept = new Value.TypeName(type, constant, declared.meta());
            return allocate(parameter.name(), kept, PlaceholderArguments.valuesFor(type));
        });
    }

    private TermResolver resolver() {
        return TermResolver.forPure(context, scope, "a declaration");
    }

    public Value.TypeName typeOf(Declaration.Variable variable) {
        return new TypeResolver(resolver()).of(variable);
    }

    private Value variable(Declaration.Variable variable) {
        Value.TypeName type = typeOf(variable);
        Term.Name name = variable.name();
        Term initialiser = variable.initialiser();
        if (initialiser != null) {
            return allocate(
                    name, type, new InitialiserResolver(resolver()).constants(name.text(), type.type(), initialiser));
        }
        if (type.constant()) {
            throw name.fault("the constant '" + name.text() + "' needs a value");
        }
        int[] values = TypeCheckContext.defaultValues(type.type());
        if (Arrays.stream(values).anyMatch(value -> value != 0)) {
            context.warn(
                    name.position(),
                    "'" + name.text() + "' has no initialiser and cannot be 0, so it starts at its lower bound");
        }
        return allocate(name, type, InitialValues.ofCells(values));
    }

    /** Allocates a variable or a constant, and adds its symbol. */
    public Value allocate(Term.Name name, Value.TypeName type, InitialValues values) {
        if (type.constant() && type.type().holdsClocksOrChannels()) {
            throw name.fault("a clock or a channel cannot be constant");
        }
        Value value = type.constant()
                ? context.constant(name, type.type(), values)
                : context.variable(
                        new Term.Name(name.position(), prefix + name.text()), type.type(), values, type.meta());
        List<Value> leaves = value instanceof Value.Stored ? values.leaves() : List.of(value);
        List<Double> numbers =
                leaves.stream().map(DeclarationResolver::numberOf).toList();
        Symbol.Kind kind = type.constant() ? Symbol.Kind.CONSTANT : Symbol.Kind.VARIABLE;
        Map<Type.Space, Lvalue> lvalues =
                value instanceof Value.Stored stored ? Map.copyOf(stored.lvalues()) : Map.of();
        symbols.add(new Symbol(name.text(), name.position(), kind, type.type(), lvalues, numbers, null));
        return value;
    }

    private static double numberOf(Value value) {
        if (value instanceof Value.Data data && data.expression() instanceof Expr.Constant constant) {
            return data.type().equals(Type.Int.TEXT) ? Double.NaN : constant.value();
        }
        return value instanceof Value.Real real ? real.value() : Double.NaN;
    }

    /**
     * How arguments are passed to a template.
     *
     * @param caller the scope in which the arguments are written
     * @param variablesAreReferences whether a variable is passed by reference even without {@code &}, as in UPPAAL 3
     * @param passedOn whether the parameters belong to a partial instance, which cannot change them
     */
    public record Passing(Scope caller, boolean variablesAreReferences, boolean passedOn) {}

    /** Binds a template's parameter: to a copy of a constant argument, or as an alias of a variable. */
    public Value argument(Declaration.Parameter parameter, Term argument, Passing passing) {
        boolean variablesAreReferences = passing.variablesAreReferences();
        Value.TypeName type = typeOf(parameter.variable());
        Term.Name name = parameter.variable().name();
        TermResolver resolver = TermResolver.forPure(context, passing.caller(), "an argument of a template");
        boolean timed = type.type().holdsClocksOrChannels();
        if (timed && !parameter.byReference() && !variablesAreReferences) {
            throw name.fault("a clock or a channel can only be passed by reference; write '&" + name.text() + "'");
        }
        RealExprRecorder recorder = new RealExprRecorder();
        Value value = argument instanceof Term.Braces
                ? null
                : resolver.recordingIn(recorder).value(argument);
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
                || !type.type()
                        .asExactAs(actual.type())
                        .matches(actual.type(), !type.constant() && !variablesAreReferences)) {
            String wanted = "a variable with the type of the reference '" + name.text() + "', range included,";
            throw value == null
                    ? argument.fault(wanted + " is needed here")
                    : TermResolver.mismatch(argument, wanted, value);
        }
        // The alias is indexed as its own type says, but what it writes must fit the variable.
        Value.Stored alias = SelectorResolver.part(
                actual, reindexed(actual.type(), type.type()), (space, lvalue) -> fixed(lvalue, resolver, argument));
        Map<Type.Space, Lvalue> lvalues = Map.copyOf(alias.lvalues());
        RealExpr target = recorder.of(argument);
        symbols.add(new Symbol(
                name.text(), name.position(), Symbol.Kind.REFERENCE, alias.type(), lvalues, List.of(), target));
        return type.constant() ? alias.asReadOnly() : alias;
    }

    /** Sets the priority of a channel, or of all the channels in an array. */
    public void setPriority(Term term, int priority) {
        Value.Stored channels = resolver().channel(term, true);
        context.countTerms(channels.type().size(Type.Space.CHANNELS), term.position());
        int first =
                fixed(channels.lvalue(Type.Space.CHANNELS), resolver(), term).base();
        IntStream.range(first, first + channels.type().size(Type.Space.CHANNELS))
                .forEach(channel -> context.setPriority(channel, priority));
    }

    private static Type reindexed(Type actual, Type formal) {
        if (actual instanceof Type.Array array && formal instanceof Type.Array wanted) {
            return new Type.Array(wanted.index(), reindexed(array.element(), wanted.element()));
        }
        return actual;
    }

    /** Evaluates the indices of an lvalue now, since an alias is bound once. */
    private static Lvalue fixed(Lvalue lvalue, TermResolver resolver, Term argument) {
        boolean[] readsState = {lvalue.origin() != null};
        CodeWalker walk = new CodeWalker(part -> {
            resolver.countTerms(1, argument);
            for (Expr.Access access : Expr.Access.of(part)) {
                readsState[0] |= access.reads() && access.place().storage() == Lvalue.Storage.STATE;
            }
        });
        lvalue.operands().forEach(walk::through);
        if (readsState[0]) {
            throw TermResolver.notConstant(argument.position(), "an index here");
        }
        return lvalue.isFixed()
                ? lvalue
                : Lvalue.at(lvalue.name(), lvalue.storage(), resolver.evaluate(lvalue.addressCode(), argument));
    }
}
