package org.dcdd.model.tchecker;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dcdd.model.source.CharacterNames;
import org.dcdd.model.source.Diagnostics;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.syntax.ParserRunner;
import org.dcdd.model.syntax.Term;

/** Checks the form of declarations and of their fields. */
final class DeclarationChecks {
    static final String IDENTIFIER = "[a-zA-Z_][a-zA-Z0-9_.]*";

    private static final Pattern NAME = Pattern.compile(IDENTIFIER);
    private static final Map<String, String> FORMS = Map.of(
            "system", "system:name",
            "process", "process:name",
            "event", "event:name",
            "clock", "clock:size:name",
            "int", "int:size:min:max:initial:name",
            "location", "location:process:name",
            "edge", "edge:process:source:target:event",
            "sync", "sync:process@event:process@event");
    private static final Map<String, List<String>> ATTRIBUTES = Map.of(
            "location", List.of("initial", "labels", "invariant", "committed", "urgent"),
            "edge", List.of("provided", "do"));

    private DeclarationChecks() {}

    /** Checks a declaration's form and returns its keyword. An unknown attribute is ignored, with a warning. */
    static String check(DeclarationScanner.Entry entry, Diagnostics diagnostics) {
        Term.Name keyword = entry.fields().get(0);
        String form = FORMS.get(keyword.text());
        if (form == null) {
            throw keyword.fault(diagnostics.suggestions().unknown("kind of declaration", name(keyword), FORMS::keySet));
        }
        int fields = entry.fields().size();
        if (keyword.text().equals("sync") ? fields < 2 : fields != form.split(":", -1).length) {
            throw keyword.fault("this declaration has the form " + form);
        }
        List<String> known = ATTRIBUTES.getOrDefault(keyword.text(), List.of());
        for (DeclarationScanner.Attribute attribute : entry.attributes()) {
            Term.Name key = attribute.key();
            if (!known.contains(key.text())) {
                String unknown = diagnostics.suggestions().unknown("attribute", key.text(), () -> known);
                diagnostics.warn(key.position(), "ignoring the " + unknown);
            }
        }
        return keyword.text();
    }

    static String name(Term.Name field) {
        Matcher matcher = NAME.matcher(field.text());
        int valid = matcher.lookingAt() ? matcher.end() : 0;
        if (valid > 0 && valid == field.text().length()) {
            return field.text();
        }
        String found = field.text().isEmpty() ? "" : ", but found " + CharacterNames.quoteAt(field.text(), valid);
        throw part(field, valid, valid).fault("expected a name of letters, digits, '_' and '.'" + found);
    }

    static int number(Term.Name field) {
        if (!field.text().matches("[-+]?[0-9]+")) {
            throw field.fault("expected a whole number");
        }
        return ParserRunner.literal(field.position(), field.text()).value();
    }

    /** A trimmed substring of a field, with its position. */
    static Term.Name part(Term.Name field, int from, int to) {
        String text = field.text().substring(from, to);
        int offset = field.position().offset() + to - text.stripLeading().length();
        return new Term.Name(field.position().source().at(offset), text.strip());
    }

    /** TChecker sets a flag whatever its value, even "false". */
    static boolean flag(DeclarationScanner.Entry entry, String key, Diagnostics diagnostics) {
        List<Excerpt> values = entry.values(key);
        values.stream()
                .filter(value -> !value.text().isBlank())
                .forEach(value ->
                        diagnostics.warn(value.at(0), "'" + key + "' takes no value: it holds wherever it is written"));
        return !values.isEmpty();
    }
}
