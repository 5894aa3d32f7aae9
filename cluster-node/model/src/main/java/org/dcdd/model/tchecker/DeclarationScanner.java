package org.dcdd.model.tchecker;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.dcdd.model.source.CharacterNames;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.source.Position;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.syntax.Term;

/** Splits a file into declarations: fields between colons, and then attributes in braces, which may span lines. */
final class DeclarationScanner {
    private static final Pattern COMMENT = Pattern.compile("#[^\n]*");

    private final SourceText source;

    private final String text;
    private int at;

    /** One declaration. Its first field is the keyword. Fields are trimmed, and may be empty. */
    record Entry(List<Term.Name> fields, List<Attribute> attributes) {
        Position position() {
            return fields.get(0).position();
        }

        /** The values of one attribute, which may be given more than once. */
        List<Excerpt> values(String key) {
            return attributes.stream()
                    .filter(attribute -> attribute.key().text().equals(key))
                    .map(Attribute::value)
                    .toList();
        }
    }

    record Attribute(Term.Name key, Excerpt value) {}

    DeclarationScanner(SourceText source) {
        this.source = source;

        this.text = COMMENT.matcher(source.text())
                .replaceAll(comment -> " ".repeat(comment.group().length()));
    }

    boolean hasNext() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at < text.length();
    }

    /** After a fault, scanning goes on at the next line. */
    Entry next() {
        try {
            List<Term.Name> fields = new ArrayList<>();
            do {
                fields.add(field(":{}\n"));
            } while (take(':'));
            List<Attribute> attributes = take('{') ? attributes() : List.of();
            Term.Name rest = trimmed("\n");
            if (!rest.text().isEmpty()) {
                throw rest.fault(
                        "unexpected " + CharacterNames.quoteAt(rest.text(), 0) + "; a declaration ends with its line");
            }
            return new Entry(fields, attributes);
        } finally {
            skipUntil("\n");
        }
    }

    private List<Attribute> attributes() {
        int open = at - 1;
        skipUntil("{}");
        if (!take('}')) {
            at = open;
            throw source.at(open).fault("this brace is never closed");
        }
        int end = at;
        at = open + 1;
        try {
            return text.substring(at, end - 1).isBlank() ? List.of() : pairs();
        } finally {
            at = end;
        }
    }

    private List<Attribute> pairs() {
        List<Attribute> attributes = new ArrayList<>();
        do {
            Term.Name key = field(":}");
            if (!key.text().matches(DeclarationChecks.IDENTIFIER) || !take(':')) {
                throw key.fault("an attribute is written 'key: value', and a colon stands between two attributes");
            }
            int start = at;
            skipUntil(":}");
            attributes.add(new Attribute(key, source.excerpt(start, text.substring(start, at))));
        } while (take(':'));
        return attributes;
    }

    /** Reads a name, a number or a part of a {@code sync}, all of which must be ASCII. */
    private Term.Name field(String stops) {
        Term.Name field = trimmed(stops);

        LoadingLimit.NAME_LENGTH.check(field.text().length(), field.position());
        for (int index = 0; index < field.text().length(); index++) {
            if (!CharacterNames.isPlain(field.text().charAt(index))) {
                throw source.at(field.position().offset() + index)
                        .fault("unexpected " + CharacterNames.quoteAt(field.text(), index));
            }
        }
        return field;
    }

    private Term.Name trimmed(String stops) {
        int start = at;
        skipUntil(stops);
        String field = text.substring(start, at);
        return new Term.Name(source.at(at - field.stripLeading().length()), field.strip());
    }

    private void skipUntil(String stops) {
        while (at < text.length() && stops.indexOf(text.charAt(at)) < 0) {
            at++;
        }
    }

    private boolean take(char wanted) {
        boolean found = at < text.length() && text.charAt(at) == wanted;
        at += found ? 1 : 0;
        return found;
    }
}
