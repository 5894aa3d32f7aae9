package org.dcdd.engine.backward;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.dcdd.model.Network;
import org.dcdd.model.Query;
import org.dcdd.model.code.IntegerOverflow;
import org.dcdd.model.code.MetaValueNeeded;
import org.dcdd.model.source.InputException;
import org.dcdd.runtime.engine.AnalysedModel;
import org.dcdd.runtime.engine.Answer;
import org.dcdd.runtime.engine.Engine;
import org.dcdd.runtime.engine.Result;
import org.dcdd.runtime.engine.SearchOptions;
import org.dcdd.runtime.engine.Verdict;
import org.dcdd.runtime.schedule.CheckpointStore;
import org.dcdd.runtime.schedule.Docket;
import org.dcdd.semantics.analysis.ClockAnalysis;
import org.dcdd.zone.BoundOverflowException;
import org.jspecify.annotations.Nullable;

/**
 * The engine that searches from a query's target back to the initial state. It needs no extrapolation and no store, so it shares
 * little with the zone engine beyond the meaning of one step. A journal keeps its verdicts, but not its searches.
 */
public final class BackwardEngine implements Engine {
    private final Capsules capsules;
    private final BorderExchange exchange;
    private final Docket docket;
    private AnalysedModel model;
    private @Nullable BackwardSolver retrospect;
    private volatile @Nullable QueryProgress underWay;

    /** @throws InputException if the network has a clock constant that zones cannot hold */
    public BackwardEngine(
            Network network, List<Query> queries, SearchOptions options, Capsules capsules, BorderExchange exchange) {
        this.model = AnalysedModel.of(network, queries, options);
        this.docket = new Docket(model.queries());
        this.capsules = capsules;
        this.exchange = exchange;
    }

    @Override
    public boolean suits(int query) {
        return decline(model.query(query)).isEmpty();
    }

    @Override
    public Map<Integer, Result> run(@Nullable CheckpointStore kept, Consumer<Map<Integer, Result>> beforeEachSearch) {
        docket.begin(kept);
        docket.open()
                .forEach(query ->
                        decline(model.query(query)).ifPresent(answer -> docket.settleWithoutSearch(query, answer)));
        for (int query : docket.open()) {
            docket.save();
            beforeEachSearch.accept(docket.results());
            QueryProgress ledger = new QueryProgress(
                    query, model.query(query), capsules, model.options().progress());
            underWay = ledger;
            Optional<Docket.Setback> setback = docket.attempt(() -> answer(query, ledger));
            underWay = null;
            setback.ifPresentOrElse(
                    met -> docket.concede(query, ledger.result(met.answer()), met),
                    () -> docket.settle(query, ledger.result(null)));
            // A control graph that was too large for one query is so for all.
            if (setback.isPresent() && (setback.get().endsRun() || retrospect == null)) {
                return docket.endAfter(setback.get());
            }
        }
        docket.save();
        return docket.results();
    }

    private Optional<Answer> decline(Query query) {
        Optional<String> cause;
        if (query.equals(Engine.EXPLORATION)) {
            cause = Optional.of("it counts no reachable states");
        } else if (query.property() instanceof Query.Reach reach) {
            ClockAnalysis analysis = model.analysis();
            cause = analysis.abstraction(analysis.precisionFor(reach.target())).inexactness();
        } else {
            cause = Optional.of("it is no E<> or A[] query");
        }
        return Answer.withoutSearch(query).or(() -> cause.map(why -> Answer.declined("backward", why)));
    }

    private void answer(int query, QueryProgress ledger) {
        AnalysedModel own = model.serving(query);
        if (!own.assumptions().equals(model.assumptions())) {
            retrospect = null;
        }
        model = own;
        capsules.budgets()
                .get(0)
                .requireRoomForMatrices(model.declared().clocks().size(), 1);
        // A verdict may stand already when the replay of its trace calls for other assumptions.
        boolean finished = false;
        while (!finished) {
            try {
                if (retrospect == null) {
                    retrospect = new BackwardSolver(model, capsules, exchange, ledger);
                }
                retrospect.answer((Query.Reach) model.query(query).property(), ledger);
                finished = true;
            } catch (MetaValueNeeded needed) {
                model = model.after(needed);
                retrospect = null;
            } catch (IntegerOverflow overflow) {
                model = model.after(overflow);
                retrospect = null;
            } catch (BoundOverflowException overflow) {
                ledger.enter(Answer.unknown(overflow));
                finished = true;
            }
        }
        ledger.close();
    }

    @Override
    public Map<Integer, Result> resultsSoFar(String whyNoMore) {
        QueryProgress current = underWay;
        Map<Integer, Result> known = new TreeMap<>(docket.results());
        if (current != null) {
            known.putIfAbsent(current.index, current.result(Answer.of(Verdict.UNKNOWN, whyNoMore)));
        }
        return known;
    }
}
