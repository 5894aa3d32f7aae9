package org.dcdd.model.uppaal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.dcdd.model.Range;
import org.dcdd.model.resolve.DeclarationResolver;
import org.dcdd.model.resolve.InitialValues;
import org.dcdd.model.resolve.Scope;
import org.dcdd.model.resolve.TypeCheckContext;
import org.dcdd.model.resolve.Value;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.syntax.Declaration;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.typed.Symbol;
import org.dcdd.model.typed.Type;
import org.jspecify.annotations.Nullable;

/** The templates of a model and their partial instances. Binds their parameters for each process. */
final class Templates {

    /** A template, or an instance of an earlier definition, with the global names that it can see. */
    private record Definition(
            List<Declaration.Parameter> parameters,
            Scope scope,
            Declaration declaration,
            @Nullable Definition base) {
        int instancesInChain() {
            return base == null ? 0 : 1 + base.instancesInChain();
        }
    }

    /** A template, and the resolver in whose scope its parameters are bound. */
    record Bound(Declaration.Template template, DeclarationResolver names) {}

    private final TypeCheckContext context;
    private final Dialect dialect;
    private final Map<String, Definition> definitions = new HashMap<>();
    private final Set<String> faulty = new HashSet<>();

    Templates(TypeCheckContext context, Dialect dialect) {
        this.context = context;
        this.dialect = dialect;
    }

    void add(Declaration.Template template, Scope scope) {
        define(template.name(), new Definition(template.parameters(), scope, template, null));
    }

    void add(Declaration.Instance instance, Scope scope) {
        try {
            Term.Name template = instance.template();
            Definition base = find(template);
            int wanted = base.parameters().size();
            int given = instance.arguments().size();
            if (wanted != given) {
                throw template.fault(template.text() + " takes " + wanted + " arguments, not " + given);
            }
            LoadingLimit.INSTANCE_NESTING.check(base.instancesInChain() + 1L, instance.position());
            define(instance.name(), new Definition(instance.parameters(), scope, instance, base));
        } catch (InputException fault) {
            faulty.add(instance.name().text());
            throw fault;
        }
    }

    private void define(Term.Name name, Definition definition) {
        if (definitions.putIfAbsent(name.text(), definition) != null) {
            throw name.fault("the template '" + name.text() + "' is already declared");
        }
    }

    private Definition find(Term.Name name) {
        Definition definition = definitions.get(name.text());
        if (definition == null) {
            throw faulty.contains(name.text())
                    ? new InputException(List.of())
                    : name.fault(context.suggestions().unknown("template", name.text(), definitions::keySet));
        }
        return definition;
    }

    /** Every combination of values for the parameters that are still free, in ascending order. */
    List<List<Integer>> freeArguments(Term.Name name) {
        Definition definition = find(name);
        DeclarationResolver names = new DeclarationResolver(context, definition.scope(), "", List.of());
        List<Range> ranges = new ArrayList<>();
        long count = 1;
        for (Declaration.Parameter parameter : definition.parameters()) {
            Type type = names.typeOf(parameter.variable()).type();
            if (parameter.byReference()
                    || !(type instanceof Type.Int integer)
                    || integer.kind() != Type.Int.Kind.BOUNDED) {
                throw name.fault("the parameter '" + parameter.variable().name().text() + "' of " + name.text()
                        + " has no argument; only a value parameter with a range or a scalar type can be left free");
            }
            context.noteScalarSets(name.text() + "(" + "0,".repeat(ranges.size()), integer);
            ranges.add(integer.range());
            count = Math.min(count * integer.range().size(), Integer.MAX_VALUE);
        }
        context.budget().spend(LoadingLimit.PROCESSES, count, name.position());
        context.countTerms(count * ranges.size(), name.position());
        return IntStream.range(0, (int) count)
                .mapToObj(number -> combination(ranges, number))
                .toList();
    }

    /** The n-th combination of values: the digits of n in the mixed radix that the ranges give. */
    private static List<Integer> combination(List<Range> ranges, int number) {
        Integer[] values = new Integer[ranges.size()];
        long rest = number;
        for (int digit = values.length - 1; digit >= 0; digit--) {
            Range range = ranges.get(digit);
            values[digit] = range.min() + (int) (rest % range.size());
            rest /= range.size();
        }
        return List.of(values);
    }

    Bound bind(Term.Name name, List<Integer> freeArguments, String process) {
        Definition definition = find(name);
        DeclarationResolver names = parameterScope(definition, process, new ArrayList<>());
        for (int index = 0; index < freeArguments.size(); index++) {
            Declaration.Variable parameter = definition.parameters().get(index).variable();
            Value.TypeName type = names.typeOf(parameter);
            // Only a template can change a parameter; an instance merely passes its own on.
            Value.TypeName kept = definition.base() == null ? type : new Value.TypeName(type.type(), true, false);
            Value value = names.allocate(parameter.name(), kept, InitialValues.ofCells(freeArguments.get(index)));
            names.scope().declare(parameter.name(), value);
        }
        return bindBase(definition, names, process);
    }

    /** Binds the parameters of a template that no process uses to made-up arguments. */
    Bound bindStandIns(Declaration.Template template) {
        DeclarationResolver names =
                parameterScope(find(template.name()), template.name().text(), new ArrayList<>());
        template.parameters()
                .forEach(parameter -> context.attempt(() -> names.declareWithStandIn(parameter.variable())));
        return new Bound(template, names);
    }

    private Bound bindBase(Definition definition, DeclarationResolver bound, String process) {
        context.noteUse(definition.declaration().position());
        Definition base = definition.base();
        if (base == null) {
            return new Bound((Declaration.Template) definition.declaration(), bound);
        }
        List<Term> arguments = ((Declaration.Instance) definition.declaration()).arguments();
        DeclarationResolver names = parameterScope(base, process, bound.symbols());
        for (int index = 0; index < arguments.size(); index++) {
            Declaration.Parameter parameter = base.parameters().get(index);
            Term argument = arguments.get(index);
            DeclarationResolver.Passing passing =
                    new DeclarationResolver.Passing(bound.scope(), dialect.isOld(), base.base() != null);
            context.attempt(() -> names.scope()
                    .declare(parameter.variable().name(), () -> names.argument(parameter, argument, passing)));
        }
        return bindBase(base, names, process);
    }

    private DeclarationResolver parameterScope(Definition definition, String process, List<Symbol> symbols) {
        return new DeclarationResolver(context, definition.scope().inner(), process + ".", symbols);
    }
}
