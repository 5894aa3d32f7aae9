package org.dcdd.harness.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a network moves from one region state to the next. */
record Rules(Net net) {
    record State(List<Integer> places, int v, Region region) {}

    private record Part(int agent, Net.Arrow arrow) {}

    List<State> initial(Region zero) {
        List<List<Integer>> choices = net.agents().stream()
                .map(agent -> IntStream.range(0, agent.places().size())
                        .filter(place -> agent.places().get(place).initial())
                        .boxed()
                        .toList())
                .toList();
        return product(choices).stream()
                .map(places -> new State(places, 0, zero))
                .filter(this::invariantHolds)
                .toList();
    }

    private static <T> List<List<T>> product(List<List<T>> choices) {
        List<List<T>> tuples = List.of(List.of());
        for (List<T> choice : choices) {
            tuples = tuples.stream()
                    .flatMap(tuple -> choice.stream()
                            .map(item -> Stream.concat(tuple.stream(), Stream.of(item))
                                    .toList()))
                    .toList();
        }
        return tuples;
    }

    private Net.Place placeOf(State state, int agent) {
        return net.agents().get(agent).places().get(state.places().get(agent));
    }

    private Stream<Net.Place> places(State state) {
        return IntStream.range(0, net.agents().size()).mapToObj(agent -> placeOf(state, agent));
    }

    private boolean invariantHolds(State state) {
        return places(state)
                .flatMap(place -> place.invariant().stream())
                .allMatch(atom -> state.region().satisfies(atom, state.v()));
    }

    Optional<State> delay(State state) {
        boolean urgent = places(state).anyMatch(place -> place.urgent() || place.committed())
                || candidates(state).stream()
                        .anyMatch(parts ->
                                channelOf(parts).filter(Net.Channel::urgent).isPresent());
        return Optional.of(new State(state.places(), state.v(), state.region().later()))
                .filter(later -> !urgent && invariantHolds(later));
    }

    List<State> actions(State state) {
        return allowed(state).stream().map(parts -> after(state, parts)).toList();
    }

    /** Those of one agent that take part in some action. */
    Stream<Net.Arrow> arrowsTaken(State state, int agent) {
        return allowed(state).stream()
                .flatMap(List::stream)
                .filter(part -> part.agent() == agent)
                .map(Part::arrow);
    }

    private List<List<Part>> allowed(State state) {
        boolean committed = places(state).anyMatch(Net.Place::committed);
        List<List<Part>> possible = candidates(state).stream()
                .filter(parts -> !committed
                        || parts.stream()
                                .anyMatch(part -> placeOf(state, part.agent()).committed()))
                .filter(parts -> invariantHolds(after(state, parts)))
                .toList();
        int highest = possible.stream().mapToInt(this::priority).max().orElse(0);
        return possible.stream().filter(parts -> priority(parts) == highest).toList();
    }

    private Optional<Net.Channel> channelOf(List<Part> parts) {
        int label = parts.get(0).arrow().label();
        return label == Net.NONE || net.channels().isEmpty()
                ? Optional.empty()
                : Optional.of(net.channels().get(label));
    }

    private int priority(List<Part> parts) {
        int ofAgents = parts.stream()
                .mapToInt(part -> net.agents().get(part.agent()).priority())
                .max()
                .orElseThrow();
        return channelOf(parts).map(Net.Channel::priority).orElse(net.defaultPriority())
                        * net.agents().size()
                + ofAgents;
    }

    /** The edges of a process whose guards hold. */
    private List<Part> enabled(State state, int agent, Predicate<Net.Arrow> wanted) {
        return net.agents().get(agent).arrows().stream()
                .filter(arrow -> arrow.from() == state.places().get(agent)
                        && arrow.unlessValue() != state.v()
                        && wanted.test(arrow))
                .filter(arrow ->
                        arrow.guard().stream().allMatch(atom -> state.region().satisfies(atom, state.v())))
                .map(arrow -> new Part(agent, arrow))
                .toList();
    }

    private List<List<Part>> candidates(State state) {
        List<List<Part>> candidates = new ArrayList<>();
        for (int agent = 0; agent < net.agents().size(); agent++) {
            for (Part part : enabled(state, agent, arrow -> true)) {
                if (movesAlone(part)) {
                    candidates.add(List.of(part));
                } else if (net.language() == Net.Language.UPPAAL && part.arrow().sends()) {
                    candidates.addAll(sending(state, part));
                }
            }
        }
        for (List<Net.Party> rule : net.rules()) {
            List<List<Part>> choices = new ArrayList<>();
            for (Net.Party party : rule) {
                List<Part> parts = enabled(state, party.agent(), arrow -> arrow.label() == party.event());
                if (!party.weak() || !parts.isEmpty()) {
                    choices.add(parts);
                }
            }
            candidates.addAll(choices.isEmpty() ? List.of() : product(choices));
        }
        return candidates;
    }

    private boolean movesAlone(Part part) {
        if (net.language() == Net.Language.UPPAAL) {
            return part.arrow().label() == Net.NONE;
        }
        return net.rules().stream()
                .flatMap(List::stream)
                .noneMatch(party -> party.agent() == part.agent()
                        && party.event() == part.arrow().label());
    }

    private List<List<Part>> sending(State state, Part sender) {
        List<List<Part>> receivers = IntStream.range(0, net.agents().size())
                .filter(agent -> agent != sender.agent())
                .mapToObj(agent -> enabled(
                        state,
                        agent,
                        arrow -> !arrow.sends()
                                && arrow.label() == sender.arrow().label()))
                .filter(parts -> !parts.isEmpty())
                .toList();
        if (net.channels().get(sender.arrow().label()).broadcast()) {
            return product(Stream.concat(Stream.of(List.of(sender)), receivers.stream())
                    .toList());
        }
        return receivers.stream()
                .flatMap(List::stream)
                .map(receiver -> List.of(sender, receiver))
                .toList();
    }

    private static State after(State state, List<Part> parts) {
        List<Integer> places = new ArrayList<>(state.places());
        Region region = state.region();
        int v = state.v();
        for (Part part : parts) {
            places.set(part.agent(), part.arrow().to());
            for (Net.Reset reset : part.arrow().resets()) {
                if (reset.onlyAtValue() == Net.NONE || reset.onlyAtValue() == v) {
                    region = region.assign(Net.resolve(reset.clock(), v), reset.source(), reset.offset());
                }
            }
            v = (v + part.arrow().increment()) % Net.VALUES;
        }
        return new State(places, v, region);
    }
}
