package org.dcdd.actors;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.AskPattern;
import akka.cluster.typed.Cluster;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.dcdd.job.Choices;
import org.dcdd.job.Refusal;
import org.dcdd.protocol.wire.Charter;
import org.dcdd.protocol.wire.Nodes;
import org.dcdd.protocol.wire.Profile;
import org.dcdd.protocol.wire.ToMember;

/**
 * The members that are up at one moment.
 *
 * @param profiles those that answered and are not leaving, the asking member first
 * @param silent the addresses of those that did not answer
 */
record Census(List<Profile> profiles, List<String> silent) {
    private static final Duration ANSWER_LIMIT = Duration.ofSeconds(8);

    /** This member first. */
    static List<Address> upMembers(ActorSystem<?> system) {
        return StreamSupport.stream(Cluster.get(system).state().getMembers().spliterator(), false)
                .filter(member ->
                        member.hasRole(Nodes.MEMBER_ROLE) && member.status().equals(akka.cluster.MemberStatus.up()))
                .map(member -> member.address())
                .sorted(Comparator.comparing(address -> !address.equals(system.address())))
                .toList();
    }

    /** It never fails. */
    static CompletionStage<Census> take(ActorSystem<?> system) {
        CompletionStage<Census> census = CompletableFuture.completedFuture(new Census(List.of(), List.of()));
        for (Address address : upMembers(system)) {
            ActorRef<ToMember> member =
                    ActorRefResolver.get(system).resolveActorRef(address + "/user/" + MemberActor.NAME);
            CompletionStage<Census> one = AskPattern.<ToMember, Profile>ask(
                            member, ToMember.Inquire::new, ANSWER_LIMIT, system.scheduler())
                    .thenApply(profile -> new Census(profile.leaving() ? List.of() : List.of(profile), List.of()))
                    .exceptionally(silence -> new Census(List.of(), List.of(Nodes.name(address))));
            census = census.thenCombine(one, Census::plus);
        }
        return census;
    }

    private Census plus(Census other) {
        return new Census(
                Stream.concat(profiles.stream(), other.profiles.stream()).toList(),
                Stream.concat(silent.stream(), other.silent.stream()).toList());
    }

    /**
     * A team of all who answered.
     *
     * @param choices its threads take the place of each member's own, and its memory limit can only lower a member's
     * @throws Refusal if they cannot work together
     */
    Charter charter(long id, boolean explores, int groupSize, Choices choices) {
        if (profiles.isEmpty()) {
            throw new Refusal("no member of the cluster answers");
        }
        if (profiles.stream().map(Profile::release).distinct().count() > 1) {
            throw new Refusal("the members run different releases of dcdd: "
                    + profiles.stream()
                            .map(profile -> profile.status().address() + " has " + profile.release())
                            .collect(Collectors.joining(", ")));
        }
        List<Charter.Recruit> roster = profiles.stream()
                .map(profile -> new Charter.Recruit(
                        profile.status().address(),
                        Math.min(
                                profile.status().budgetBytes(),
                                choices.limits().memory().orElse(Long.MAX_VALUE)),
                        choices.threads().orElse(profile.status().threads()),
                        profile.member(),
                        profile.layer()))
                .toList();
        return new Charter(ThreadLocalRandom.current().nextLong(), id, explores, groupSize, roster);
    }
}
