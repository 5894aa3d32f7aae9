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
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.dcdd.protocol.wire.ActorSystems;
import org.dcdd.protocol.wire.JobAssignment;
import org.dcdd.protocol.wire.MemberInfo;
import org.dcdd.protocol.wire.ToMember;
import org.dcdd.runtime.option.CommonOptions;
import org.dcdd.runtime.option.InvalidRequestException;
import org.dcdd.runtime.option.JobOptions;

/**
 * The members that are up at one moment.
 *
 * @param available the members that answered and are not leaving, with the asking member first
 * @param silent the addresses of the members that did not answer
 */
record MemberSnapshot(List<MemberInfo> available, List<String> silent) {
    private static final Duration ANSWER_LIMIT = Duration.ofSeconds(8);

    /** Returns the addresses of the members that are up, with this member first. */
    static List<Address> upMembers(ActorSystem<?> system) {
        return StreamSupport.stream(Cluster.get(system).state().getMembers().spliterator(), false)
                .filter(member -> member.hasRole(ActorSystems.MEMBER_ROLE)
                        && member.status().equals(akka.cluster.MemberStatus.up()))
                .map(member -> member.address())
                .sorted(Comparator.comparing(address -> !address.equals(system.address())))
                .toList();
    }

    /** Asks every member that is up for its status. The result never fails: a member that times out is silent. */
    static CompletionStage<MemberSnapshot> take(ActorSystem<?> system) {
        CompletionStage<MemberSnapshot> members =
                CompletableFuture.completedFuture(new MemberSnapshot(List.of(), List.of()));
        for (Address address : upMembers(system)) {
            ActorRef<ToMember> member =
                    ActorRefResolver.get(system).resolveActorRef(address + "/user/" + MemberActor.NAME);
            CompletionStage<MemberSnapshot> one = AskPattern.<ToMember, MemberInfo>ask(
                            member, ToMember.GetInfo::new, ANSWER_LIMIT, system.scheduler())
                    .thenApply(info -> new MemberSnapshot(info.leaving() ? List.of() : List.of(info), List.of()))
                    .exceptionally(timeout -> new MemberSnapshot(List.of(), List.of(ActorSystems.name(address))));
            members = members.thenCombine(one, MemberSnapshot::plus);
        }
        return members;
    }

    private MemberSnapshot plus(MemberSnapshot other) {
        return new MemberSnapshot(
                Stream.concat(available.stream(), other.available.stream()).toList(),
                Stream.concat(silent.stream(), other.silent.stream()).toList());
    }

    /**
     * Assigns a job or a store to all available members.
     *
     * @param options its thread count replaces each member's own, and its memory limit can only lower a member's
     * @throws InvalidRequestException if no member is available, or their releases differ
     */
    JobAssignment assignment(long id, boolean explores, int groupSize, JobOptions options) {
        if (available.isEmpty()) {
            throw new InvalidRequestException("no member of the cluster answers");
        }
        if (available.stream().map(MemberInfo::release).distinct().count() > 1) {
            throw new InvalidRequestException("the members run different releases of dcdd: "
                    + available.stream()
                            .map(info -> info.status().address() + " has " + info.release())
                            .collect(Collectors.joining(", ")));
        }
        long memoryLimit = options.find(CommonOptions.MAX_MEMORY).orElse(Long.MAX_VALUE);
        Optional<Integer> threads = options.find(CommonOptions.THREADS);
        List<JobAssignment.AssignedMember> roster = available.stream()
                .map(info -> new JobAssignment.AssignedMember(
                        info.status().address(),
                        Math.min(info.status().budgetBytes(), memoryLimit),
                        threads.orElse(info.status().threads()),
                        info.member(),
                        info.layer()))
                .toList();
        return new JobAssignment(ThreadLocalRandom.current().nextLong(), id, explores, groupSize, roster);
    }
}
