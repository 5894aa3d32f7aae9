package org.dcdd.model.source;

/**
 * The limits on a model's size, so that a slip such as an extra digit is refused before it takes minutes or gigabytes.
 * A limit applies to one construct, by {@link #check}, or to a sum over a model and its queries, by a {@link
 * LoadingBudget}.
 */
public enum LoadingLimit {
    FILE_BYTES(16 << 20, "this file has more bytes"),
    WORDS(5_000_000, "this file has more words and symbols"),
    NAME_LENGTH(1000, "this name or number has more characters"),
    /** Everything after the parser recurses on its trees. */
    NESTING(1000, "this nests deeper"),
    XML_ELEMENTS(1_000_000, "this file has more XML elements"),
    XML_NESTING(100, "this XML element nests deeper"),
    TYPE_NESTING(100, "this type has more levels of arrays and records"),
    CALL_NESTING(100, "this call starts a longer chain of calls"),
    INSTANCE_NESTING(100, "this is the end of a longer chain of instances"),
    BRANCHPOINT_CHAIN(100, "this edge passes more branchpoints"),
    SELECTED_NAMES(100, "this edge selects more names"),
    SELECTIONS(100_000, "this edge has more selections"),
    ARRAY_ELEMENTS(1_000_000, "this array has more elements"),
    RECORD_PARTS(1_000_000, "this record has more parts"),
    QUANTIFIED_VALUES(1_000_000, "quantifiers over clocks or processes have more values"),
    INTEGERS(1_000_000, "the model has more integers"),
    CHANNELS(1_000_000, "the model has more channels"),
    /** A zone of this many clocks takes 64 MB. */
    CLOCKS(4000, "the model has more clocks"),
    SCRATCH_CELLS(16_000_000, "the model has more integers in constants and locals"),
    PROCESSES(100_000, "the model has more processes"),
    LOCATIONS(500_000, "the processes have more locations"),
    EDGES(1_000_000, "with each selection counted, the processes have more edges"),
    /** This also bounds products of the other limits, since a term is counted each time it is resolved. */
    TERMS(5_000_000, "with templates, selections and quantifiers expanded, the model and its queries have more terms"),
    CONSTANT_STEPS(200_000_000, "computing the constants takes more steps"),
    QUERIES(100_000, "there are more queries"),
    CLOCK_REQUIREMENTS(2_000_000, "the locations and edges depend on more clock constraints"),
    CLOCK_COLUMNS(50_000_000, "the processes have more pairs of a location and a clock that they read"),
    PARTNERS(1_000_000, "the edges have more ways to synchronise");

    private final int max;
    private final String excess;

    LoadingLimit(int max, String excess) {
        this.max = max;
        this.excess = excess;
    }

    public int max() {
        return max;
    }

    /** @throws InputException if the amount is beyond this limit */
    public void check(long amount, Position position) {
        if (amount > max) {
            throw exceededAt(position);
        }
    }

    public InputException exceededAt(Position position) {
        return position.fault(excess + " than the limit of " + max);
    }
}
