package org.dcdd.actors;

import akka.actor.Address;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.ClusterEvent;
import akka.cluster.MemberStatus;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Down;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.stream.StreamSupport;
import org.dcdd.protocol.wire.ActorSystems;

/**
 * Resolves an even split of the cluster. When exactly half the members are unreachable, Akka keeps the half with the
 * lowest address, even if that half is dead. A refused connection shows that a member's process is gone, so a half in
 * which every member refuses is removed before Akka decides.
 */
final class TieBreaker {
    private static final Duration INTERVAL = Duration.ofMillis(500);
    private static final int CONNECT_TIMEOUT_MILLIS = 1000;

    private record CheckMembers() {}

    private TieBreaker() {}

    /** The actor blocks while it connects, so it needs a dispatcher for blocking work. */
    static Behavior<Object> create() {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay(new CheckMembers(), INTERVAL);
            return Behaviors.receiveMessage(check -> {
                removeDeadHalf(Cluster.get(context.getSystem()));
                return Behaviors.same();
            });
        }));
    }

    private static void removeDeadHalf(Cluster cluster) {
        ClusterEvent.CurrentClusterState state = cluster.state();
        List<Address> voters = voters(state.getMembers());
        List<Address> silent = voters(state.getUnreachable());
        if (2 * silent.size() == voters.size() && silent.stream().allMatch(TieBreaker::refusesConnection)) {
            silent.forEach(address -> cluster.manager().tell(new Down(address)));
        }
    }

    private static List<Address> voters(Iterable<akka.cluster.Member> nodes) {
        return StreamSupport.stream(nodes.spliterator(), false)
                .filter(node -> node.hasRole(ActorSystems.MEMBER_ROLE)
                        && List.of(MemberStatus.up(), MemberStatus.leaving()).contains(node.status()))
                .map(akka.cluster.Member::address)
                .toList();
    }

    private static boolean refusesConnection(Address member) {
        try (Socket socket = new Socket()) {
            socket.connect(
                    new InetSocketAddress(
                            member.getHost().orElseThrow(), member.getPort().orElseThrow()),
                    CONNECT_TIMEOUT_MILLIS);
            return false;
        } catch (IOException failure) {
            return failure instanceof ConnectException;
        }
    }
}
