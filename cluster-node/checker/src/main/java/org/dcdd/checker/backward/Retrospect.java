package org.dcdd.checker.backward;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.dcdd.checker.Answer;
import org.dcdd.checker.Options;
import org.dcdd.checker.Setting;
import org.dcdd.checker.analysis.Precision;
import org.dcdd.checker.control.ControlGraph;
import org.dcdd.checker.control.Sought;
import org.dcdd.checker.graph.NoVerdict;
import org.dcdd.checker.graph.PathFault;
import org.dcdd.checker.trace.Tracer;
import org.dcdd.model.Condition;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Query;
import org.dcdd.zone.Federation;

/** A model's control graph, and the fixpoints over it that answer a query. */
final class Retrospect {
    private final Setting setting;
    private final Capsules capsules;
    private final BorderExchange exchange;
    private final ControlGraph graph;
    private final Tracer tracer;

    /** The answer to every query, if the model has no proper start. */
    private final Optional<Answer> falseStart;

    private boolean knowsTroubleOfModel;

    /** What comes of the trouble in the model's own steps: an answer, or nothing if none is reachable. */
    private Optional<Answer> troubleOfModel = Optional.empty();

    /** Builds the graph. */
    Retrospect(Setting setting, Capsules capsules, BorderExchange exchange, Ledger ledger) {
        this.setting = setting;
        this.capsules = capsules;
        this.exchange = exchange;
        graph = new ControlGraph(setting.analysis().network());
        tracer = new Tracer(graph.semantics().program(), setting.analysis().abstraction(Precision.PLAIN));
        falseStart = build(ledger);
    }

    private Optional<Answer> build(Ledger ledger) {
        try {
            graph.build(() -> ledger.noteGraph(graph));
            return graph.size() == 0 ? setting.withoutInitialState() : Optional.empty();
        } catch (ModelFault | NoVerdict trouble) {
            return Optional.of(answerTo(trouble));
        }
    }

    /** A witness settles the query, even if the model can also fail. Its absence does so only if the model cannot. */
    void answer(Query.Reach query, Ledger ledger) {
        ledger.noteGraph(graph);
        if (falseStart.isPresent()) {
            ledger.enter(falseStart.get());
            return;
        }
        Sought.Pair sought = Sought.of(graph, query.target(), () -> ledger.noteGraph(graph));
        // A step that fails counts as possible, so where it is the only one it would pass for a witness of "not
        // deadlock".
        boolean troubleFirst =
                query.target().leaves(Condition.Deadlock.class).stream().anyMatch(Condition.Deadlock::negated);
        Optional<Answer> trouble = troubleFirst ? troubleOf(sought, ledger) : Optional.empty();
        if (trouble.isPresent() || !findWitness(query, sought.target(), ledger)) {
            ledger.enter((troubleFirst ? trouble : troubleOf(sought, ledger)).orElse(Answer.exact(query.negated())));
        }
    }

    private Optional<Answer> troubleOf(Sought.Pair sought, Ledger ledger) {
        if (sought.hasTroubleOfItsOwn()) {
            return findTrouble(sought.trouble(), ledger);
        }
        if (!knowsTroubleOfModel) {
            troubleOfModel = findTrouble(sought.trouble(), ledger);
            knowsTroubleOfModel = true;
        }
        return troubleOfModel;
    }

    private boolean findWitness(Query.Reach query, Sought target, Ledger ledger) {
        Fixpoint.Runs runs = runs(setting.wantsTraces());
        try (Fixpoint fixpoint = new Fixpoint(graph, target, capsules, exchange, runs)) {
            if (!ledger.follow(fixpoint)) {
                return false;
            }
            ledger.enter(Answer.reached(query).remarking(runs == Fixpoint.Runs.NONE ? "" : Answer.NO_TRACE_YET));
            if (runs != Fixpoint.Runs.NONE) {
                Descent run = fixpoint.findRun(
                        ledger::beat, setting.options().limiter().forTrace());
                ledger.enter(Answer.reached(query)
                        .with(tracer.reaching(
                                run.path(), Federation.of(run.spot().zone()), query.target())));
            }
        } catch (Tracer.NoTrace none) {
            ledger.enter(unconfirmed(query.negated() ? "a counterexample" : "a witness", none));
        }
        return true;
    }

    /** Only the run tells which trouble it is. */
    private Optional<Answer> findTrouble(Sought trouble, Ledger ledger) {
        try (Fixpoint fixpoint = new Fixpoint(graph, trouble, capsules, exchange, runs(true))) {
            if (!ledger.follow(fixpoint)) {
                return Optional.empty();
            }
            Descent run =
                    fixpoint.findRun(ledger::beat, setting.options().limiter().forTrace());
            Answer answer = answerTo(requireNonNull(run.spot().trouble()));
            return Optional.of(
                    run.spot().trouble() instanceof ModelFault fault
                            ? answer.with(tracer.failing(
                                    new PathFault(fault, run.path(), run.spot().constraints())))
                            : answer);
        } catch (Tracer.NoTrace none) {
            return Optional.of(unconfirmed("a fault", none));
        }
    }

    private Fixpoint.Runs runs(boolean wanted) {
        if (setting.options().traces() == Options.TraceKind.SHORTEST) {
            return Fixpoint.Runs.SHORTEST;
        }
        return wanted ? Fixpoint.Runs.SOME : Fixpoint.Runs.NONE;
    }

    private static Answer answerTo(RuntimeException trouble) {
        return trouble instanceof NoVerdict stop ? Answer.of(stop) : Answer.error(trouble);
    }

    private static Answer unconfirmed(String found, Tracer.NoTrace none) {
        return Answer.unconfirmed("the backward search", found, none.getMessage());
    }
}
