package org.dcdd.model.uppaal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.ParserRuleContext;
import org.dcdd.model.grammar.UppaalParser;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.syntax.Declaration;
import org.dcdd.model.syntax.Term;
import org.dcdd.model.syntax.TypeTerm;
import org.jspecify.annotations.Nullable;

/** Turns ANTLR's parse trees of UPPAAL declarations and types into syntax trees. */
record DeclarationTreeBuilder(UppaalTermBuilder terms) {
    static List<Declaration> parse(UppaalTermBuilder terms) {
        return new DeclarationTreeBuilder(terms)
                .items(terms.parse(UppaalParser::wholeModel).item());
    }

    List<Declaration> items(List<UppaalParser.ItemContext> items) {
        List<Declaration> declarations = new ArrayList<>();
        for (UppaalParser.ItemContext item : items) {
            if (item.declaration() != null) {
                declarations.addAll(declaration(item.declaration()));
            } else if (item.function() != null) {
                declarations.add(function(item.function()));
            } else if (item.template() != null) {
                declarations.add(new TextTemplateReader(this).template(item.template()));
            } else if (item.instance() != null) {
                UppaalParser.InstanceContext instance = item.instance();
                terms.dialect().noteAssignmentSymbol(instance.assignment.getText());
                declarations.add(new Declaration.Instance(
                        terms.name(instance.name(0)),
                        parameters(instance.parameters()),
                        terms.name(instance.name(1)),
                        terms.list(instance.list())));
            } else if (item.systemLine() != null) {
                List<List<Term.Name>> ranks =
                        each(item.systemLine().processRank(), rank -> each(rank.name(), terms::name));
                declarations.add(new Declaration.SystemLine(terms.at(item), ranks));
            } else if (item.channelPriority() != null) {
                List<List<Term>> ranks =
                        each(item.channelPriority().channelRank(), rank -> each(rank.channel(), this::channel));
                declarations.add(new Declaration.ChannelPriority(terms.at(item), ranks));
            } else if (item.refused() != null) {
                String what = item.refused().what.getText();
                throw terms.at(item)
                        .fault(
                                what.equals("dynamic")
                                        ? "dynamic templates cannot be checked exactly"
                                        : "'" + what + "' runs code outside the model's edges, which is not supported");
            }
        }
        return declarations;
    }

    private static <C, T> List<T> each(List<C> nodes, Function<C, T> build) {
        return nodes.stream().map(build).toList();
    }

    private Term channel(UppaalParser.ChannelContext channel) {
        Term term = terms.name(channel.name());
        LoadingLimit.TYPE_NESTING.check(channel.expression().size(), term.position());
        for (UppaalParser.ExpressionContext index : channel.expression()) {
            term = new Term.Index(term.position(), term, terms.term(index));
        }
        return term;
    }

    List<Declaration> declaration(UppaalParser.DeclarationContext declaration) {
        terms.dialect().noteNewSyntaxIf(declaration.typedef != null);
        List<Declaration.Variable> variables = variables(declaration);
        return declaration.typedef != null ? each(variables, Declaration.Typedef::new) : List.copyOf(variables);
    }

    private List<Declaration.Variable> variables(UppaalParser.DeclarationContext declaration) {
        if (declaration.oldConstants() != null) {
            terms.dialect().noteOldSyntaxIf(true);
            return each(declaration.oldConstants().oldConstant(), constant -> {
                Term.Name name = new Term.Name(terms.at(constant), constant.ID().getText());
                return new Declaration.Variable(
                        oldConstant(constant), name, sizes(constant.size()), initialiser(constant.initialiser()));
            });
        }
        TypeTerm type = type(declaration.type());
        return declaration.declarator().stream()
                .map(declarator -> new Declaration.Variable(
                        type,
                        terms.name(declarator.name()),
                        sizes(declarator.size()),
                        declarator.initialiser() == null ? null : initialiser(declarator.initialiser())))
                .toList();
    }

    private TypeTerm oldConstant(ParserRuleContext context) {
        return new TypeTerm(terms.at(context), Set.of(TypeTerm.Prefix.CONST), TypeTerm.Keyword.INT);
    }

    private List<Term> sizes(List<UppaalParser.SizeContext> sizes) {
        return sizes.stream()
                .map(size -> size.type() != null
                        ? new Term.OfType(terms.at(size), type(size.type()))
                        : terms.term(size.expression()))
                .toList();
    }

    private Term initialiser(UppaalParser.InitialiserContext initialiser) {
        if (initialiser.expression() != null) {
            return terms.term(initialiser.expression());
        }
        return new Term.Braces(terms.at(initialiser), each(initialiser.field(), this::field));
    }

    private Term.Field field(UppaalParser.FieldContext field) {
        return new Term.Field(field.name() == null ? null : terms.name(field.name()), initialiser(field.initialiser()));
    }

    private TypeTerm type(UppaalParser.TypeContext type) {
        Set<TypeTerm.Prefix> prefixes = type.prefixes.stream()
                .map(prefix -> TypeTerm.Prefix.valueOf(prefix.getText().toUpperCase(Locale.ROOT)))
                .collect(Collectors.toUnmodifiableSet());
        terms.dialect().noteNewSyntaxIf(prefixes.contains(TypeTerm.Prefix.CONST));
        return new TypeTerm(terms.at(type), prefixes, base(type.baseType()));
    }

    private TypeTerm.Base base(UppaalParser.BaseTypeContext base) {
        if (base instanceof UppaalParser.BoundedTypeContext bounded) {
            return new TypeTerm.Bounded(terms.term(bounded.expression(0)), terms.term(bounded.expression(1)));
        } else if (base instanceof UppaalParser.ScalarTypeContext scalar) {
            return new TypeTerm.Scalar(terms.term(scalar.expression()));
        } else if (base instanceof UppaalParser.StructTypeContext struct) {
            List<Declaration.Variable> fields = struct.declaration().stream()
                    .flatMap(field -> variables(field).stream())
                    .toList();
            for (Declaration.Variable field : fields) {
                if (field.initialiser() != null) {
                    throw field.initialiser().fault("a field cannot have an initialiser");
                }
            }
            return new TypeTerm.Struct(fields);
        } else if (base instanceof UppaalParser.NamedTypeContext) {
            return new TypeTerm.Named(terms.name(base));
        }
        return TypeTerm.Keyword.valueOf(base.getText().toUpperCase(Locale.ROOT));
    }

    Term.Binding binding(UppaalParser.BindingContext binding) {
        terms.dialect().noteNewSyntaxIf(true);
        return new Term.Binding(terms.name(binding.name()), type(binding.type()));
    }

    List<Term.Binding> selects(UppaalParser.@Nullable SelectsContext selects) {
        return selects == null ? List.of() : each(selects.binding(), this::binding);
    }

    List<Declaration.Parameter> parameters(UppaalParser.@Nullable ParametersContext list) {
        if (list == null) {
            return List.of();
        }
        List<Declaration.Parameter> parameters = new ArrayList<>();
        for (UppaalParser.ParameterContext parameter : list.parameter()) {
            UppaalParser.OldParameterContext old = parameter.oldParameter();
            boolean startsGroup = parameters.isEmpty()
                    || list.separators.get(parameters.size() - 1).getText().equals(";");
            terms.dialect().noteOldSyntaxIf(old != null || (startsGroup && !parameters.isEmpty()));
            terms.dialect().noteNewSyntaxIf(parameter.reference != null);
            if (old != null && old.constant == null && startsGroup) {
                throw terms.at(old).fault("this parameter needs a type");
            }
            TypeTerm type = old == null
                    ? type(parameter.type())
                    : old.constant != null
                            ? oldConstant(old)
                            : parameters.get(parameters.size() - 1).variable().type();
            Term.Name name = terms.name(old == null ? parameter.name() : old.name());
            List<Term> sizes = sizes(old == null ? parameter.size() : old.size());
            Declaration.Variable variable = new Declaration.Variable(type, name, sizes, null);
            parameters.add(new Declaration.Parameter(variable, parameter.reference != null));
        }
        return parameters;
    }

    private Declaration function(UppaalParser.FunctionContext function) {
        terms.dialect().noteNewSyntaxIf(true);
        return new Declaration.Function(
                type(function.type()),
                terms.name(function.name()),
                parameters(function.parameters()),
                new StatementTreeBuilder(this).block(function.block()));
    }
}
