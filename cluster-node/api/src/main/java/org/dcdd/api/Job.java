package org.dcdd.api;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A model with its queries and options. The results come in this order: the query file's, the formulas', the labels'.
 * With none of these, the queries stored in the model are answered.
 *
 * @param explores whether to build the whole state space instead, which gives one result
 * @param labels each a comma-separated list of TChecker labels
 * @param options the command line's flags, without their leading dashes, and their values
 */
public record Job(
        Source model,
        boolean explores,
        @Nullable Source queryFile,
        List<String> formulas,
        List<String> labels,
        Map<String, String> options) {

    public Job {
        requireNonNull(model, "a job needs a model");
        formulas = List.copyOf(formulas);
        labels = List.copyOf(labels);
        options = Map.copyOf(options);
    }

    public static Job verify(Source model, String... formulas) {
        return new Job(model, false, null, List.of(formulas), List.of(), Map.of());
    }

    public static Job explore(Source model) {
        return new Job(model, true, null, List.of(), List.of(), Map.of());
    }

    public Job withQueryFile(Source file) {
        return new Job(model, explores, file, formulas, labels, options);
    }

    /** A copy with one option set, as in {@code with("trace", "shortest")}. */
    public Job with(String option, String value) {
        Map<String, String> changed = new HashMap<>(options);
        changed.put(option, value);
        return new Job(model, explores, queryFile, formulas, labels, changed);
    }
}
