package org.dcdd.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.dcdd.api.QueryResult;

/** Prints each result once, in the order of the queries, as soon as it and all before it are known. */
final class OrderedResultPrinter {

    private final ObjIntConsumer<List<QueryResult>> printer;
    private final ProgressLine progressLine;
    private final List<QueryResult> printed = new ArrayList<>();

    /** @param printer prints and flushes consecutive results, given the index of the first */
    OrderedResultPrinter(ObjIntConsumer<List<QueryResult>> printer, ProgressLine progressLine) {
        this.printer = printer;
        this.progressLine = progressLine;
    }

    /** @param known the results from the first query on; those for queries already printed are ignored */
    void offer(List<QueryResult> known) {
        if (known.size() > printed.size()) {
            List<QueryResult> next = known.subList(printed.size(), known.size());
            progressLine.interrupt(() -> printer.accept(next, printed.size()));
            printed.addAll(next);
        }
    }

    List<QueryResult> printed() {
        return List.copyOf(printed);
    }
}
