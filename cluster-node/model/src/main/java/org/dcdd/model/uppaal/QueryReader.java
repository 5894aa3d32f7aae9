package org.dcdd.model.uppaal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CharStream;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Network;
import org.dcdd.model.Operator;
import org.dcdd.model.Query;
import org.dcdd.model.StoredQuery;
import org.dcdd.model.grammar.UppaalLexer;
import org.dcdd.model.grammar.UppaalParser;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.resolve.TermResolver;
import org.dcdd.model.source.CharacterNames;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.Position;
import org.dcdd.model.source.Suggestions;
import org.dcdd.model.source.TokenLimit;
import org.dcdd.model.syntax.ParserRunner;
import org.jspecify.annotations.Nullable;

/** Reads queries about a model of either language. */
public record QueryReader(Model model) {
    private static final Pattern SPACES = Pattern.compile("\\s++");

    private static final Pattern STATISTICAL =
            Pattern.compile("(?s)\\s*(Pr\\b|simulate\\b|E\\s*\\[[^\\]]*<=|(min|max)(E|Pr)\\b).*");
    private static final Pattern GAME = Pattern.compile(
            "(?s)\\s*((strategy|loadStrategy|saveStrategy|sat|refinement|consistency|specification|implementation)\\b.*"
                    + "|.*\\bcontrol(_t\\*?)?\\s*[:(].*|.*\\b(under|imitate)\\s+\\w+\\s*)");

    private static final Pattern NESTED_QUANTIFIER =
            Pattern.compile("(?s)([AE]\\s*(\\[\\s*]|<\\s*>)|.*-->).*(\\b[AE]\\s*(\\[\\s*]|<\\s*>)|-->).*");

    private static String normalised(String text) {
        return SPACES.matcher(CommentScanner.blanked(text).replaceAll("\\\\[ \t]*+\n", "\n"))
                .replaceAll(spaces -> spaces.group().contains("\n") ? " " : spaces.group())
                .strip();
    }

    /** @throws InputException if the query is faulty */
    public Query read(Excerpt excerpt) {
        new TokenLimit().add(excerpt);
        String text = normalised(excerpt.text());
        UppaalParser.QueryContext query;
        try {
            query = ParserRunner.parse(excerpt, QueryReader::lexer, UppaalParser::new, UppaalParser::wholeQuery)
                    .query();
        } catch (InputException fault) {
            return new Query(text, unsupportedKind(text).orElseThrow(() -> withHint(fault, text)));
        }
        if (query instanceof UppaalParser.MeasureQueryContext measure && extent(measure) == null) {
            Position start = excerpt.at(measure.getStart().getStartIndex());
            return new Query(text, unsupportedKind(text).orElseThrow(() -> unknownForm(start)));
        }
        boolean dottedNames = model.network().language() == Network.Language.TCHECKER;
        return new Query(text, property(query, new UppaalTermBuilder(excerpt, new Dialect(), dottedNames)));
    }

    /** As {@link #read}, but a fault becomes the query's property, unless it is final. */
    public Query readStored(StoredQuery stored) {
        Query.Property property;
        try {
            property = read(stored.formula()).property();
        } catch (InputException fault) {
            if (fault.isFinal()) {
                throw fault;
            }
            property = new Query.Faulty(fault.faults());
        }
        return new Query(normalised(stored.formula().text()), property, stored.comment(), stored.place());
    }

    /** Reads TChecker's kind of query: whether a state that has all of some comma-separated labels is reachable. */
    public Query readLabels(Excerpt excerpt) {
        List<Expr> tests = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        int start = 0;
        for (String part : excerpt.text().split(",", -1)) {
            Expr test = model.labels().get(part.strip());
            if (test == null) {
                throw excerpt.at(start + part.length() - part.stripLeading().length())
                        .fault(new Suggestions().unknown("label", part.strip(), model.labels()::keySet));
            }
            tests.add(test);
            labels.add(part.strip());
            start += part.length() + 1;
        }
        return new Query(
                "E<> " + String.join(" and ", labels),
                new Query.Reach(new Condition.Test(Expr.join(Operator.AND, tests)), false));
    }

    private static UppaalLexer lexer(CharStream text) {
        UppaalLexer lexer = new UppaalLexer(text);
        lexer.inQuery = true;
        return lexer;
    }

    private static Optional<Query.Property> unsupportedKind(String text) {
        if (STATISTICAL.matcher(text).matches()) {
            return Optional.of(new Query.Unsupported("statistical queries are not supported"));
        }
        return GAME.matcher(text).matches()
                ? Optional.of(new Query.Unsupported("queries about games, strategies and scenarios are not supported"))
                : Optional.empty();
    }

    private static InputException withHint(InputException fault, String text) {
        Position position = fault.faults().get(0).position();
        if (NESTED_QUANTIFIER.matcher(text).matches()) {
            return position.fault("path quantifiers cannot be nested; 'A[] (p imply A<> q)' is written 'p --> q'");
        }
        boolean hasForm = text.matches("(?s)([AE]\\s*(\\[\\s*]|<\\s*>)|sup\\b|inf\\b|bounds\\b|.*-->).*");
        boolean hasPlainerFault = text.startsWith("/*") || !text.chars().allMatch(CharacterNames::isPlain);
        return hasForm || hasPlainerFault ? fault : unknownForm(position);
    }

    private static InputException unknownForm(Position position) {
        return position.fault("a query has the form E<> p, A[] p, E[] p, A<> p, p --> q, sup: e, inf: e or bounds: e");
    }

    private static Query.@Nullable Extent extent(UppaalParser.MeasureQueryContext measure) {
        return Map.of("sup", Query.Extent.SUP, "inf", Query.Extent.INF, "bounds", Query.Extent.BOUNDS)
                .get(measure.ID().getText());
    }

    private Query.Property property(UppaalParser.QueryContext query, UppaalTermBuilder terms) {
        TermResolver resolver = model.queryResolver();
        if (query instanceof UppaalParser.LeadsToQueryContext leadsTo) {
            return new Query.LeadsTo(
                    resolver.condition(terms.term(leadsTo.expression(0))),
                    resolver.condition(terms.term(leadsTo.expression(1))));
        }
        if (query instanceof UppaalParser.MeasureQueryContext measure) {
            Condition filter = measure.expression() == null
                    ? Condition.always()
                    : resolver.condition(terms.term(measure.expression()));
            List<Query.Subject> subjects = measure.list().expression().stream()
                    .map(subject -> resolver.subject(normalised(terms.text(subject)), terms.term(subject)))
                    .toList();
            return new Query.Measure(requireNonNull(extent(measure)), filter, subjects);
        }
        UppaalParser.PathQueryContext path = (UppaalParser.PathQueryContext) query;
        boolean universal = path.ID().getText().equals("A");
        if (!universal && !path.ID().getText().equals("E")) {
            throw unknownForm(terms.at(path));
        }
        Condition condition = resolver.condition(terms.term(path.expression()));
        Condition target = universal ? condition.negate() : condition;
        return universal == (path.always != null)
                ? new Query.Reach(target, universal)
                : new Query.ExistsAlways(target, universal);
    }
}
