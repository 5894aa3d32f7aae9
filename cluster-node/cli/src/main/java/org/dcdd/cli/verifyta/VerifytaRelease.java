package org.dcdd.cli.verifyta;

import java.util.Map;
import java.util.stream.Stream;
import org.dcdd.runtime.option.InvalidRequestException;

/** The verifyta release to imitate, with the wording in which the releases differ. */
public enum VerifytaRelease {
    FOUR("4.1", "Transitions:", "Showing counter example.", "Showing example trace."),
    FIVE("5.0", "Transition:", " -- Showing witness trace:", " -- Showing witness trace:");

    private static final String VARIABLE = "DCDD_VERIFYTA_RELEASE";

    final String concreteTransition;
    final String counterexample;
    final String witness;
    private final String number;

    VerifytaRelease(String number, String concreteTransition, String counterexample, String witness) {
        this.number = number;
        this.concreteTransition = concreteTransition;
        this.counterexample = counterexample;
        this.witness = witness;
    }

    /** @throws InvalidRequestException if the environment asks for an unknown release or for UPPAAL's compiled form */
    public static VerifytaRelease of(Map<String, String> environment) {
        if (!environment.getOrDefault("UPPAAL_COMPILE_ONLY", "").isEmpty()) {
            throw new InvalidRequestException(
                    "UPPAAL_COMPILE_ONLY asks for UPPAAL's compiled form, which dcdd does not have");
        }
        String wanted = environment.getOrDefault(VARIABLE, "");
        return Stream.of(values())
                .filter(release -> wanted.isEmpty() || wanted.equals(release.number))
                .findFirst()
                .orElseThrow(() -> new InvalidRequestException(VARIABLE + " must be 4.1 or 5.0, not '" + wanted + "'"));
    }

    /** Returns the output of {@code -v}. Scripts take the word after "UPPAAL" for the version. */
    public String versionLine(String product) {
        return product + ", which imitates the verifyta of UPPAAL " + number + " and is not part of it";
    }
}
