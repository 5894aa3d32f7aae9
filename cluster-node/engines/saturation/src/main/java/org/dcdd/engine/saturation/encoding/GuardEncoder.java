package org.dcdd.engine.saturation.encoding;

import static org.dcdd.engine.saturation.term.TermFactory.FALSE;
import static org.dcdd.engine.saturation.term.TermFactory.TRUE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.ToIntFunction;
import org.dcdd.engine.saturation.encoding.Action.Form;
import org.dcdd.engine.saturation.encoding.Action.Participant;
import org.dcdd.engine.saturation.term.TermFactory;
import org.dcdd.model.Automaton;
import org.dcdd.model.Network;
import org.dcdd.model.code.CompiledEdge;

/**
 * Encodes when an action's edges are enabled together, apart from priorities and target invariants. A guard is
 * evaluated in exactly the states in which the zone engine evaluates it, so both engines meet the same faults.
 */
final class GuardEncoder {
    private final LabelEncoder labels;
    private final TermFactory terms;
    private final Network network;
    private final Map<List<Integer>, Integer> guardCache = new HashMap<>();
    private final int noneCommitted;
    private final int committedReceives;

    /** @param heedsCommitted false to ignore committed locations, so that a guard reads only its own action's data */
    GuardEncoder(LabelEncoder labels, boolean heedsCommitted) {
        this.labels = labels;
        this.terms = labels.terms;
        this.network = labels.variables.network;
        noneCommitted = heedsCommitted ? terms.not(anyProcessAt(GuardEncoder::isCommitted)) : TRUE;
        committedReceives = noneCommitted == TRUE
                ? FALSE
                : anyProcessAt((process, location) -> isCommitted(process, location) && receives(process, location));
    }

    private static boolean isCommitted(Automaton process, int location) {
        return process.locations().get(location).urgency() == Automaton.Urgency.COMMITTED;
    }

    private static boolean receives(Automaton process, int location) {
        return process.edges().stream()
                .anyMatch(edge -> edge.source() == location
                        && edge.sync() instanceof Automaton.Sync.OnChannel sync
                        && !sync.sends());
    }

    int anyProcessAt(BiPredicate<Automaton, Integer> counts) {
        List<Automaton> processes = network.processes();
        return terms.any(ImmutableLists.tabulate(processes.size(), process -> {
            int location = labels.levels.before(terms, labels.variables.location(process));
            return terms.select(location, at -> TermFactory.of(counts.test(processes.get(process), at)));
        }));
    }

    private int atSource(CompiledEdge edge) {
        return labels.levels.isAt(terms, edge.process(), edge.declared().source());
    }

    /** Returns the condition that the edge's guard holds and, if it synchronises, that it uses this channel. */
    private int holds(CompiledEdge edge, int channel) {
        return guardCache.computeIfAbsent(List.of(edge.number(), channel), unused -> {
            SymbolicStore source = labels.source();
            int guard = labels.convex(edge.declared().guard(), source);
            return edge.declared().sync() instanceof Automaton.Sync.OnChannel sync
                    ? terms.and(guard, terms.is(labels.number(sync.channel(), source), channel))
                    : guard;
        });
    }

    private int enabled(CompiledEdge edge, int channel) {
        return terms.and(atSource(edge), holds(edge, channel));
    }

    private int anyEdge(Participant participant, ToIntFunction<CompiledEdge> test) {
        return terms.any(ImmutableLists.map(participant.edges(), test::applyAsInt));
    }

    /** Returns for each participant the {@code moving} term of its chosen edge, or else its {@code staying} term. */
    List<Integer> byChoice(
            List<Participant> participants,
            List<Integer> choices,
            ToIntFunction<CompiledEdge> moving,
            ToIntFunction<Participant> staying) {
        return ImmutableLists.tabulate(participants.size(), index -> {
            Participant participant = participants.get(index);
            return terms.select(choices.get(index), choice -> {
                Optional<CompiledEdge> edge = participant.edge(choice);
                return edge.isPresent() ? moving.applyAsInt(edge.get()) : staying.applyAsInt(participant);
            });
        });
    }

    /** Returns the guard of an action, given the term for each participant's choice. */
    int of(Action action, List<Integer> choices) {
        int channel = action.channel();
        List<Integer> committed =
                byChoice(action.participants(), choices, GuardEncoder::leavesCommitted, idle -> FALSE);
        int allowed = terms.or(terms.any(committed), noneCommitted);
        int skipped = action.form() == Form.RULE ? 0 : 1;
        List<Participant> participants =
                action.participants().subList(skipped, action.participants().size());
        List<Integer> theirs = choices.subList(skipped, choices.size());
        List<Integer> conditions = new ArrayList<>();
        if (action.form() != Form.RULE) {
            conditions.add(sends(action.participants().get(0).edges().get(0), channel));
        }
        if (action.form() == Form.BROADCAST) {
            ToIntFunction<CompiledEdge> canReceive = edge -> enabled(edge, channel);
            conditions.addAll(byChoice(participants, theirs, canReceive, idle -> terms.not(anyEdge(idle, canReceive))));
            conditions.add(allowed);
        } else {
            conditions.addAll(
                    byChoice(participants, theirs, this::atSource, idle -> terms.not(anyEdge(idle, this::atSource))));
            conditions.add(terms.any(byChoice(participants, theirs, edge -> TRUE, idle -> FALSE)));
            conditions.add(allowed);
            conditions.addAll(byChoice(participants, theirs, edge -> holds(edge, channel), idle -> TRUE));
        }
        return terms.all(conditions);
    }

    private static int leavesCommitted(CompiledEdge edge) {
        return TermFactory.of(edge.source().urgency() == Automaton.Urgency.COMMITTED);
    }

    /** While another process is committed, a sender's guard is evaluated only if a committed location can receive. */
    private int sends(CompiledEdge sender, int channel) {
        int guard = holds(sender, channel);
        int isEvaluated = terms.mayFault(guard)
                ? terms.any(List.of(leavesCommitted(sender), noneCommitted, committedReceives))
                : TRUE;
        return terms.all(List.of(atSource(sender), isEvaluated, guard));
    }

    /** Returns the condition that the action is urgent and enabled. The action's own event reports guard faults. */
    int forbidsDelay(Action action) {
        if (action.form() == Form.RULE
                || action.form() == Form.NO_RECEIVER
                || !network.channels().get(action.channel()).urgent()) {
            return FALSE;
        }
        List<Integer> enabled = action.participants().stream()
                .filter(participant -> !participant.optional())
                .map(participant -> anyEdge(participant, edge -> enabled(edge, action.channel())))
                .toList();
        return terms.orElse(terms.all(enabled), 0);
    }
}
