package org.dcdd.model.uppaal;

import java.util.List;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.resolve.PlaceholderArguments;
import org.dcdd.model.resolve.TypeCheckContext;
import org.dcdd.model.source.Diagnostics;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.source.TokenLimit;
import org.dcdd.model.syntax.Declaration;

/** Parses a model in either of UPPAAL's formats, and has it checked. Both methods throw {@link InputException}. */
public final class UppaalReader {
    private UppaalReader() {}

    public static Model readText(SourceText source) {
        Dialect dialect = new Dialect();
        new TokenLimit().add(source.whole());
        UppaalTermBuilder terms = new UppaalTermBuilder(source.whole(), dialect, false);

        return checker(new Diagnostics(), dialect).check(source, DeclarationTreeBuilder.parse(terms), List.of());
    }

    public static Model readXml(SourceText source) {
        Dialect dialect = new Dialect();
        Diagnostics diagnostics = new Diagnostics();
        XmlElement root = XmlElement.parse(source);
        List<Declaration> declarations = new XmlModelReader(dialect, diagnostics).declarations(root);
        diagnostics.throwIfFaulty();
        return checker(diagnostics, dialect).check(source, declarations, XmlModelReader.queries(root));
    }

    private static UppaalChecker checker(Diagnostics diagnostics, Dialect dialect) {
        return new UppaalChecker(new TypeCheckContext(diagnostics, new PlaceholderArguments()), dialect);
    }
}
