package org.dcdd.cli;

import java.util.ArrayList;
import java.util.List;
import org.dcdd.api.QueryResult;

/** Prints each result once, in the order of the queries, as soon as it and all before it are known. */
final class OrderedResultPrinter {
    /** Prints and flushes consecutive results, starting with that of the query with the index {@code first}. */
    interface Printer {
        void print(int first, List<QueryResult> results);
    }

    private final Printer printer;
    private final ProgressLine progressLine;
    private final List<QueryResult> printed = new ArrayList<>();

    OrderedResultPrinter(Printer printer, ProgressLine progressLine) {
        this.printer = printer;
        this.progressLine = progressLine;
    }

    /** @param known the results from the first query on; those for queries already printed are ignored */
    void offer(List<QueryResult> known) {
        if (known.size() > printed.size()) {
            List<QueryResult> next = known.subList(printed.size(), known.size());
            progressLine.interrupt(() -> printer.print(printed.size(), next));
            printed.addAll(next);
        }
    }

    List<QueryResult> printed() {
        return List.copyOf(printed);
    }
}
