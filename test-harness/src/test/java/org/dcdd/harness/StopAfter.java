package org.dcdd.harness;

import org.dcdd.api.Progress;
import org.dcdd.runtime.budget.ProgressListener;
import org.dcdd.runtime.budget.StopException;

/** Stops a job at one of its progress reports. */
final class StopAfter implements ProgressListener {
    static final String REASON = "the test has stopped the job";

    boolean hasStopped;
    private int reportsLeft;

    StopAfter(int reports) {
        reportsLeft = reports;
    }

    @Override
    public void report(Progress progress) {
        if (reportsLeft-- <= 0) {
            hasStopped = true;
            throw StopException.job(REASON);
        }
    }
}
