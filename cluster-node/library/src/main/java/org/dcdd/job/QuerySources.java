package org.dcdd.job;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.model.Query;
import org.dcdd.model.StoredQuery;
import org.dcdd.model.source.Diagnostics;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.uppaal.QueryReader;
import org.dcdd.semantics.analysis.ClockAnalysis;

/** Parses a job's queries. An error in a typed query stops the run; an error in a stored query fails only that one. */
record QuerySources(QueryReader reader) {

    /** @throws InputException with the errors of all the formulas and labels */
    List<Query> typed(List<String> formulas, List<String> labelLists) {
        Diagnostics diagnostics = new Diagnostics();
        List<Query> queries = new ArrayList<>();
        for (int index = 0; index < formulas.size(); index++) {
            Excerpt formula = new SourceText(
                            formulas.size() == 1 ? "<query>" : "<query-" + (index + 1) + ">", formulas.get(index))
                    .whole();
            diagnostics.attempt(() -> {
                queries.add(checked(reader.read(formula)));
            });
        }
        for (String labels : labelLists) {
            diagnostics.attempt(() -> {
                queries.add(reader.readLabels(new SourceText("<labels>", labels).whole()));
            });
        }
        diagnostics.throwIfFaulty();
        return queries;
    }

    List<Query> stored(List<StoredQuery> formulas) {
        return formulas.stream()
                .map(reader::readStored)
                .map(query -> {
                    try {
                        return checked(query);
                    } catch (InputException fault) {
                        return query.with(new Query.Faulty(fault.faults()));
                    }
                })
                .toList();
    }

    private static Query checked(Query query) {
        query.conditions().forEach(ClockAnalysis::requireSmallConstants);
        return query;
    }
}
