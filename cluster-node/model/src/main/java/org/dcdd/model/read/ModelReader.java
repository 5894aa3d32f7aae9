package org.dcdd.model.read;

import java.util.Locale;
import java.util.regex.Pattern;
import org.dcdd.model.resolve.Model;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.tchecker.TCheckerReader;
import org.dcdd.model.uppaal.UppaalReader;

/** Picks a reader by a file's extension or, if that says nothing, by its content. */
public final class ModelReader {
    private static final Pattern TCHECKER_START = Pattern.compile("#|system\\s*:");

    private ModelReader() {}

    /** @throws InputException if the model is faulty */
    public static Model read(SourceText source) {
        String name = source.name().toLowerCase(Locale.ROOT);
        String text = source.text().stripLeading();
        if (text.isEmpty()) {
            throw source.at(0).fault("the file is empty");
        }
        if (name.endsWith(".xml") || (!name.endsWith(".tck") && text.startsWith("<"))) {
            return UppaalReader.readXml(source);
        }
        boolean named = name.endsWith(".xta") || name.endsWith(".ta");
        if (name.endsWith(".tck") || (!named && TCHECKER_START.matcher(text).lookingAt())) {
            return TCheckerReader.read(source);
        }
        return UppaalReader.readText(source);
    }
}
