package org.dcdd.runtime.engine;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.StateAccess;
import org.jspecify.annotations.Nullable;

/**
 * The {@code meta} variables that each query reads. Keeping one in the state for a query's sake can make the model
 * fail, as when a counter overflows, so queries that read different ones share no search.
 *
 * @param served the variables that the latest search's queries read, or null before the first search
 */
record QueriedMetaVariables(
        List<Set<String>> ofQuery, @Nullable Set<String> served) {
    static QueriedMetaVariables of(Network network, List<Query> queries) {
        boolean hasAny = network.cells().stream().anyMatch(cell -> cell.metaVariable() != null);
        return new QueriedMetaVariables(
                queries.stream()
                        .map(query -> hasAny ? readBy(query, network) : Set.<String>of())
                        .toList(),
                null);
    }

    private static Set<String> readBy(Query query, Network network) {
        return new StateAccess()
                .with(query).cells().used().stream()
                        .mapToObj(cell -> network.cells().get(cell).metaVariable())
                        .filter(Objects::nonNull)
                        .collect(Collectors.toSet());
    }

    boolean serves(int query) {
        return ofQuery.get(query).equals(served);
    }

    QueriedMetaVariables serving(int query) {
        return new QueriedMetaVariables(ofQuery, ofQuery.get(query));
    }

    /** Whether a variable may be kept only for other queries. If the model needs it, the search finds that out. */
    boolean isOnlyForOthers(String variable, int query) {
        return !ofQuery.get(query).contains(variable) && ofQuery.stream().anyMatch(read -> read.contains(variable));
    }
}
