package org.dcdd.checker.backward;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.dcdd.checker.Answer;
import org.dcdd.checker.Result;
import org.dcdd.checker.control.ControlGraph;
import org.dcdd.checker.limit.Allowance;
import org.dcdd.checker.limit.Effort;
import org.dcdd.checker.limit.Pulse;
import org.dcdd.checker.limit.Stop;
import org.dcdd.diagram.layer.LayerUsage;
import org.dcdd.diagram.store.StoreUsage;
import org.dcdd.model.Query;
import org.jspecify.annotations.Nullable;

/** The figures and the answer of one backward query. It keeps the search within its memory. Any thread may ask for the result. */
final class Ledger {
    final int index;
    private final Query query;
    private final Capsules capsules;
    private final Pulse pulse;
    private final long start = System.nanoTime();

    /** By capsule, of the fixpoints that have ended. */
    private List<Account> earlier;

    private volatile List<Account> accounts;
    private volatile long states;
    private volatile long graphBytes;
    private volatile long messages;
    private volatile @Nullable Answer answer;

    Ledger(int index, Query query, Capsules capsules, Pulse pulse) {
        this.index = index;
        this.query = query;
        this.capsules = capsules;
        this.pulse = pulse;
        earlier = Collections.nCopies(capsules.allowances().size(), Account.NOTHING);
        accounts = earlier;
    }

    /** @throws Stop at a limit */
    void noteGraph(ControlGraph graph) {
        states = graph.size();
        graphBytes = graph.bytes();
        Allowance allowance = capsules.allowances().get(0);
        if (graphBytes > allowance.bytes()) {
            throw allowance.exceededBy("the control graph, at " + states + " states,");
        }
        beat();
    }

    /** @throws Stop at a limit */
    void beat() {
        beat(0, graphBytes);
    }

    private void beat(long waiting, long bytes) {
        pulse.beat(BigInteger.valueOf(states), total(Account::explored), waiting, bytes);
    }

    /** Runs a fixpoint, and tells whether it reaches a spot. */
    boolean follow(Fixpoint fixpoint) {
        boolean reached = fixpoint.run(this::see);
        note(fixpoint.accounts());
        earlier = accounts;
        return reached;
    }

    private void see(List<Account> current, long waiting, long conductorBytes) {
        note(current);
        for (int capsule = 0; capsule < current.size(); capsule++) {
            Allowance allowance = capsules.allowances().get(capsule);
            if (current.get(capsule).bytes() + (capsule == 0 ? graphBytes + conductorBytes : 0) > allowance.bytes()) {
                throw Stop.search(allowance.shortage());
            }
        }
        beat(
                waiting,
                graphBytes
                        + conductorBytes
                        + current.stream().mapToLong(Account::bytes).sum());
    }

    private void note(List<Account> current) {
        if (!current.isEmpty()) {
            accounts = IntStream.range(0, current.size())
                    .mapToObj(capsule -> earlier.get(capsule).then(current.get(capsule)))
                    .toList();
        }
    }

    /** A later answer takes its place. */
    void enter(Answer found) {
        answer = found;
    }

    void close() {
        messages = capsules.takeMessages();
    }

    private long total(ToLongFunction<Account> figure) {
        return accounts.stream().mapToLong(figure).sum();
    }

    /** @param otherwise it must be given if there is no answer */
    Result result(@Nullable Answer otherwise) {
        List<Account> shares = accounts;
        List<Effort.Member> members = IntStream.range(0, capsules.addresses().size())
                .mapToObj(member -> new Effort.Member(
                        capsules.addresses().get(member),
                        0,
                        LayerUsage.withoutDiagram(shares.get(member).zoneBytes()),
                        shares.get(member).graphBytes() + (member == 0 ? graphBytes : 0),
                        new Effort.Load(
                                0,
                                shares.get(member).operations(),
                                Duration.ofNanos(shares.get(member).busyNanos()))))
                .toList();
        Effort effort = new Effort(
                states,
                total(Account::explored),
                graphBytes + total(Account::graphBytes),
                0,
                new StoreUsage(total(Account::zoneBytes), 0, List.of()),
                messages,
                members,
                null);
        Answer known = answer;
        return new Result(
                query,
                requireNonNull(known == null ? otherwise : known),
                effort,
                0,
                Duration.ofNanos(System.nanoTime() - start));
    }
}
