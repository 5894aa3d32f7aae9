package org.dcdd.model.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import org.dcdd.model.source.Diagnostic;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.SourceText;

/** Reads models that should be refused. */
final class Faults {
    private Faults() {}

    static List<String> in(String name, String text) {
        InputException refusal =
                catchThrowableOfType(InputException.class, () -> ModelReader.read(new SourceText(name, text)));
        assertThat(refusal).as("a refusal of:%n%s", text).isNotNull();
        return refusal.faults().stream().map(Diagnostic::toString).toList();
    }

    static List<String> warningsAbout(String name, String text) {
        return ModelReader.read(new SourceText(name, text)).warnings().stream()
                .map(Diagnostic::toString)
                .toList();
    }
}
