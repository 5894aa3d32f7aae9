package org.dcdd.runtime.engine;

import java.util.function.BiPredicate;
import org.dcdd.model.Query;
import org.dcdd.runtime.option.JobOptions;

/**
 * One way in which an engine works beside the leading engine under {@code --engine auto}.
 *
 * @param description names the method in the progress line and in reasons
 * @param settings the options that it overrides
 * @param applies whether the method may help with a query that its engine takes
 */
public record PortfolioMethod(
        String description,
        JobOptions settings,
        BiPredicate<AnalysedModel, Query> applies,
        ShareRule share,
        StallRule stall) {
    /** The share of a method that has shown no sign yet of being better than the leading search. */
    public static final double SMALL_SHARE = 0.04;

    /** From this share on, a method takes over the members of a cluster. */
    public static final double DOMINANT_SHARE = 16;

    /** Decides from measured progress how much time a method gets. It is asked again after every time slice. */
    @FunctionalInterface
    public interface ShareRule {
        /**
         * Returns the method's time for each second of the leading search. With 0, which is only for an empty
         * {@code own}, a search does not begin yet.
         *
         * @param own empty until the method's search has had a slice
         */
        double of(Query query, ProgressCurve leader, ProgressCurve own);
    }

    /**
     * Decides whether a search makes no progress. The scheduler then drops it, which frees its memory, and begins it
     * again much later with more time, so a rule that errs delays an answer and loses none.
     */
    @FunctionalInterface
    public interface StallRule {
        StallRule NEVER = (leader, own) -> false;

        boolean hasStalled(ProgressCurve leader, ProgressCurve own);
    }
}
