package org.dcdd.model.source;

/** The amounts that one model and its queries have used of each cumulative {@link LoadingLimit}. */
@SuppressWarnings("EnumOrdinal") // Every term is counted, and a map would box each sum.
public final class LoadingBudget {
    private final long[] spent = new long[LoadingLimit.values().length];

    /** @throws InputException that ends the reading, if the sum is now beyond the limit */
    public void spend(LoadingLimit limit, long amount, Position position) {
        spent[limit.ordinal()] += amount;
        requireRoom(limit, 0, position);
    }

    /** @throws InputException that ends the reading, if spending this much more would go beyond the limit */
    public void requireRoom(LoadingLimit limit, long amount, Position position) {
        if (spent(limit) + amount > limit.max()) {
            throw limit.exceededAt(position).as(InputException.Kind.FINAL);
        }
    }

    public long spent(LoadingLimit limit) {
        return spent[limit.ordinal()];
    }
}
