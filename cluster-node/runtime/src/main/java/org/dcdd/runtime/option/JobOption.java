package org.dcdd.runtime.option;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one option of a job.
 *
 * @param name the flag without its dashes
 * @param fallback the value if the option is not given, or null if it then has none
 * @param help one or two sentences for {@code --help} and the manual
 * @param inheritedOnResume whether a run that resumes a checkpoint takes the first run's value
 */
public record JobOption<T>(
        String name, ValueSyntax<T> syntax, @Nullable T fallback, String help, boolean inheritedOnResume) {
    /** An option without a default value. */
    public static <T> JobOption<T> of(String name, ValueSyntax<T> syntax, String help) {
        return new JobOption<>(name, syntax, null, help, false);
    }

    /** An option whose values are enum constants, of which the first is the default. */
    public static <E extends Enum<E>> JobOption<E> choice(String name, List<E> values, String help) {
        return of(name, ValueSyntax.oneOf(values, ValueSyntax::spelling), help)
                .withDefault(ValueSyntax.spelling(values.get(0)));
    }

    public JobOption<T> withDefault(String text) {
        String fullHelp = syntax.isFlagWithoutValue() ? help : help + " Default: " + text + ".";
        return new JobOption<>(name, syntax, parse(text), fullHelp, inheritedOnResume);
    }

    public JobOption<T> inherited() {
        return new JobOption<>(name, syntax, fallback, help, true);
    }

    /** @throws InvalidRequestException if the text is no value of this option */
    public T parse(String text) {
        return syntax.parser()
                .apply(text)
                .orElseThrow(() -> new InvalidRequestException(
                        "--" + name + " must be " + syntax.expected() + ", not '" + text + "'"));
    }
}
