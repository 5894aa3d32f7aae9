package org.dcdd.semantics.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.model.CodeWalker;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.Operator;
import org.dcdd.model.Query;
import org.dcdd.model.Statement;

/** Finds the symbols that each lvalue can denote, also through references, and which locals are loop counters. */
final class AliasAnalysis {
    /** The target of a reference: {@code span} consecutive symbols from {@code first} on. */
    record Block(int first, int span) {}

    final SymbolTable symbols;
    final StepBudget budget;
    private final Map<Integer, Set<Block>> pointees = new HashMap<>();
    private final Set<Expr> arguments = Collections.newSetFromMap(new IdentityHashMap<>());

    /** The locals that are written other than by passing an argument. */
    private final BitSet reassigned = new BitSet();

    /** For each local, the number of its reads outside the loops that it is the counter of. */
    private final Map<Integer, Integer> readsOutsideLoops = new HashMap<>();

    private final BitSet counters = new BitSet();

    /** The loop counters that the body of their loop writes. */
    private final BitSet writtenCounters = new BitSet();

    private boolean grew;

    AliasAnalysis(SymbolTable symbols, List<Query> queries, StepBudget budget) {
        this.symbols = symbols;
        this.budget = budget;
        walk(queries, new CodeWalker(this::recordUse, this::recordLoop));
        do {
            grew = false;
            walk(queries, new CodeWalker(this::recordPointer));
        } while (grew);
    }

    private void walk(List<Query> queries, CodeWalker walk) {
        walk.through(symbols.network);
        queries.forEach(query -> codeOf(query).forEach(walk::through));
    }

    /** All conditions that a query evaluates. The subject of a sup becomes two tests: its clock and its integer. */
    static List<Condition> codeOf(Query query) {
        List<Condition> code = new ArrayList<>(query.conditions());
        for (Query.Subject subject : query.subjects()) {
            code.add(new Condition.Test(subject.clock().address()));
            code.add(new Condition.Test(new Expr.Binary(Operator.MULTIPLY, Expr.TRUE, subject.value())));
        }
        return code;
    }

    private void recordUse(Expr expression) {
        budget.spend(1);
        if (expression instanceof Expr.Sequence call && call.parts().stream().anyMatch(Expr.Call.class::isInstance)) {
            call.parts().stream().filter(Expr.Assign.class::isInstance).forEach(arguments::add);
        }
        if (!arguments.contains(expression)) {
            locals(expression, Expr.Access::writes).forEach(reassigned::set);
        }
        locals(expression, Expr.Access::reads).forEach(local -> readsOutsideLoops.merge(local, 1, Integer::sum));
    }

    private void recordLoop(Statement statement) {
        RangeLoop.match(statement).filter(loop -> loop.declared().isPresent()).ifPresent(loop -> {
            counters.set(loop.counter());
            CodeWalker.shallow(part -> locals(part, Expr.Access::reads)
                            .filter(local -> local == loop.counter())
                            .forEach(local -> readsOutsideLoops.merge(local, -1, Integer::sum)))
                    .through(statement);
            CodeWalker.shallow(part -> locals(part, Expr.Access::writes)
                            .filter(local -> local == loop.counter())
                            .forEach(writtenCounters::set))
                    .through(loop.body());
        });
    }

    /** The locals that the wanted accesses of an expression may reach. */
    private IntStream locals(Expr expression, Predicate<Expr.Access> wanted) {
        IntStream locals = IntStream.empty();
        for (Expr.Access access : Expr.Access.of(expression)) {
            if (wanted.test(access) && access.place().storage() == Lvalue.Storage.SCRATCH) {
                budget.spend(access.place().candidateCount() * access.span());
                IntStream firsts = Arrays.stream(access.place().candidates());
                locals = IntStream.concat(
                        locals, firsts.flatMap(first -> IntStream.range(first, first + access.span())));
            }
        }
        return locals;
    }

    private void recordPointer(Expr expression) {
        budget.spend(1);
        if (expression instanceof Expr.Assign assign && assign.place().isLocal()) {
            List<Block> blocks = pointeesOf(assign.value());
            if (!blocks.isEmpty()) {
                grew |= pointees.computeIfAbsent(assign.place().base(), unused -> new LinkedHashSet<>())
                        .addAll(blocks);
            }
        }
    }

    /** The possible targets of a reference. Empty if the value is not a reference. */
    List<Block> pointeesOf(Expr pointer) {
        if (pointer instanceof Expr.Address address) {
            return Arrays.stream(targets(address.lvalue()))
                    .mapToObj(first -> new Block(first, address.span()))
                    .toList();
        } else if (pointer instanceof Expr.Read read && read.lvalue().isLocal()) {
            return List.copyOf(pointees.getOrDefault(read.lvalue().base(), Set.of()));
        } else if (pointer instanceof Expr.Conditional choice) {
            return Stream.concat(pointeesOf(choice.then()).stream(), pointeesOf(choice.otherwise()).stream())
                    .toList();
        }
        return pointer instanceof Expr.Sequence sequence ? pointeesOf(sequence.last()) : List.of();
    }

    /** The blocks to which the lvalue's base and subscripts are relative. */
    List<Block> origins(Lvalue lvalue) {
        if (lvalue.origin() != null) {
            return pointeesOf(lvalue.origin());
        }
        int first = switch (lvalue.storage()) {
            case STATE, REFERENCED -> 0;
            case CLOCK -> symbols.clock(0);
            case CHANNEL -> symbols.channel(0);
            case SCRATCH -> symbols.local(0);
        };
        return List.of(new Block(first, 0));
    }

    /** The symbols that the lvalue can denote. */
    int[] targets(Lvalue lvalue) {
        return targets(lvalue, origins(lvalue));
    }

    int[] targets(Lvalue lvalue, List<Block> origins) {
        budget.spend(origins.size() * lvalue.candidateCount());
        int[] offsets = lvalue.candidates();
        int[] targets = new int[origins.size() * offsets.length];
        Arrays.setAll(targets, at -> origins.get(at / offsets.length).first() + offsets[at % offsets.length]);
        return targets;
    }

    /** Whether the assignment sets a parameter for the call that follows it. */
    boolean passesArgument(Expr.Assign assign) {
        return arguments.contains(assign) && assign.place().isLocal();
    }

    /** Whether a parameter keeps the value of its argument throughout the call. */
    boolean isNeverReassigned(int local) {
        return !reassigned.get(local);
    }

    /** Whether a local is read only as the counter of loops, so that other values stored in it do not matter. */
    boolean isOnlyLoopCounter(int local) {
        return counters.get(local) && !writtenCounters.get(local) && readsOutsideLoops.getOrDefault(local, 0) == 0;
    }

    Optional<RangeLoop> loopOf(Statement statement) {
        return RangeLoop.match(statement)
                .filter(loop -> loop.declared().isEmpty() || isOnlyLoopCounter(loop.counter()));
    }
}
