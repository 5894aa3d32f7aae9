package org.dcdd.cli;

import java.util.Locale;
import org.dcdd.api.Progress;
import org.dcdd.cli.report.Formats;
import org.dcdd.cli.report.ProgressHistory;
import org.dcdd.runtime.engine.StatisticsUnits;
import org.jspecify.annotations.Nullable;

/** The terminal line that shows a run's progress. Other messages go through {@link #interrupt}, so they never mix. */
final class ProgressLine implements AutoCloseable {
    private static final String ERASE = "\r\033[K";

    // Wrapping is turned off, since a line that wrapped on a narrow terminal could not be erased.
    private static final String WRAP_OFF = "\033[?7l";
    private static final String WRAP_ON = "\033[?7h";

    /** A run that is shorter than this shows no progress. */
    private static final double QUIET_SECONDS = 0.5;

    private static final double RATE_SECONDS = 1;

    private final Console console;
    private final ProgressHistory history;
    private final StatisticsUnits units;
    private ProgressHistory.@Nullable Sample rateBase;
    private long rate;
    private boolean shown;

    ProgressLine(Console console, ProgressHistory history, StatisticsUnits units) {
        this.units = units;
        this.console = console;
        this.history = history;
    }

    synchronized void refresh() {
        double seconds = history.seconds();
        if (console.terminal().progressLine() && seconds >= QUIET_SECONDS) {
            long whole = (long) seconds;
            String time = String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
            console.err()
                    .print(ERASE + WRAP_OFF
                            + history.latest().map(this::describe).orElse("starting") + ", " + time
                            + history.latest()
                                    .map(now -> now.progress().activity())
                                    .filter(text -> !text.isEmpty())
                                    .map(text -> "; " + text)
                                    .orElse("")
                            + WRAP_ON);
            console.err().flush();
            shown = true;
        }
    }

    private String describe(ProgressHistory.Sample now) {
        Progress progress = now.progress();
        ProgressHistory.Sample base = rateBase;
        // Each search counts from zero.
        if (base == null || progress.exploredStates() < base.progress().exploredStates()) {
            rateBase = now;
        } else if (now.seconds() - base.seconds() > (rate == 0 ? 0 : RATE_SECONDS)) {
            rate = Math.round(
                    (double) (progress.exploredStates() - base.progress().exploredStates())
                            / (now.seconds() - base.seconds()));
            rateBase = now;
        }
        if (units == StatisticsUnits.STEPS) {
            return String.format(Locale.ROOT, "%,d steps, %,d steps/s", progress.exploredStates(), rate);
        }
        String speed = units == StatisticsUnits.ZONES || units == StatisticsUnits.LOCAL_ZONES
                ? String.format(Locale.ROOT, "%,d zones/s, %,d waiting", rate, progress.waitingStates())
                : String.format(Locale.ROOT, "%,d operations/s", rate);
        return Formats.number(progress.discreteStates()) + " states, " + speed + ", " + Formats.size(progress.bytes());
    }

    /** Erases the line and writes a message. The next refresh draws the line below the message. */
    synchronized void interrupt(Runnable writing) {
        close();
        writing.run();
    }

    @Override
    public synchronized void close() {
        if (shown) {
            console.err().print(ERASE);
            console.err().flush();
            shown = false;
        }
    }
}
