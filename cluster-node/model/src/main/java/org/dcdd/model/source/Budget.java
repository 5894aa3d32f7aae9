package org.dcdd.model.source;

/** What one model and its queries have used so far of each {@link Limit} that holds for a sum. */
@SuppressWarnings("EnumOrdinal") // Every term is counted, and a map would box each sum.
public final class Budget {
    private final long[] spent = new long[Limit.values().length];

    /** @throws InputException that ends the reading, if the sum is now beyond the limit */
    public void spend(Limit limit, long amount, Position position) {
        spent[limit.ordinal()] += amount;
        if (spent(limit) > limit.most()) {
            throw limit.exceededAt(position).asFinal();
        }
    }

    public long spent(Limit limit) {
        return spent[limit.ordinal()];
    }
}
