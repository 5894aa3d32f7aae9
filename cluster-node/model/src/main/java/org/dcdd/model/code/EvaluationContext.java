package org.dcdd.model.code;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.dcdd.model.Expr;
import org.dcdd.model.Lvalue;
import org.dcdd.model.ModelFault;
import org.dcdd.model.Network;
import org.dcdd.model.Operator;
import org.dcdd.model.Range;

/** The state and scratch cells that compiled code works on. A context is not thread-safe. */
public final class EvaluationContext {
    /** The most rounds that the loops of one guard, invariant, update or query may make together. */
    public static final int MAX_LOOP_ROUNDS = 10_000_000;

    /** The bit that marks an address as that of a scratch cell. */
    static final int SCRATCH_BIT = 1 << 30;

    /** One run in so many is measured. It is a prime, so that no loop keeps step with it. */
    static final int SAMPLING_PERIOD = 61;

    final int[] state;
    final int[] scratch;
    final ClockUpdates clockUpdates = new ClockUpdates();

    private final List<Network.Cell> cells;
    private final int[] metaCells;
    private final boolean[] forgotten;

    private boolean wraps;
    private int roundsLeft = MAX_LOOP_ROUNDS;
    private int untilSample;

    public EvaluationContext(Network network) {
        this(network.cells(), network.stateLength(), network.scratch().copyOfInitial());
        wraps = network.wraps();
    }

    /** A context without a state, for computing constants. */
    EvaluationContext(int scratchCells) {
        this(List.of(), 0, new int[scratchCells]);
    }

    private EvaluationContext(List<Network.Cell> cells, int stateLength, int[] scratch) {
        this.cells = cells;
        this.state = new int[stateLength];
        this.scratch = scratch;
        this.forgotten = new boolean[cells.size()];
        this.metaCells = IntStream.range(0, cells.size())
                .filter(cell -> cells.get(cell).metaVariable() != null)
                .toArray();
    }

    /** Copies a discrete state in, and clears the clock updates and the {@code meta} values. */
    public void load(int[] discrete) {
        System.arraycopy(discrete, 0, state, 0, state.length);
        clockUpdates.clear();
        forgetMetaValues();
    }

    /** As {@link #load}, with an assignment for each clock that does not start at 0. */
    public void loadInitial(int[] discrete, List<Integer> clocks) {
        load(discrete);
        for (int clock = 1; clock < clocks.size(); clock++) {
            if (clocks.get(clock) != 0) {
                clockUpdates.add(clock, 0, clocks.get(clock));
            }
        }
    }

    /** Ends a step: {@code meta} cells go back to their initial values, and must be written before they are read. */
    public void forgetMetaValues() {
        for (int cell : metaCells) {
            state[cell] = cells.get(cell).initial();
            forgotten[cell] = true;
        }
    }

    /** The current discrete state, not a copy. */
    public int[] state() {
        return state;
    }

    public ClockUpdates clockUpdates() {
        return clockUpdates;
    }

    void setWraps(boolean allowed) {
        wraps = allowed;
    }

    int apply(Operator operator, int left, int right) {
        long result = operator.applyWide(left, right);
        if (result != (int) result && !wraps) {
            throw new IntegerOverflow(left, operator, right);
        }
        return (int) result;
    }

    // Generated code uses these five in place of apply, which is too long for Java to inline.

    int add(int left, int right) {
        long sum = (long) left + right;
        return sum == (int) sum ? (int) sum : apply(Operator.ADD, left, right);
    }

    int subtract(int left, int right) {
        long difference = (long) left - right;
        return difference == (int) difference ? (int) difference : apply(Operator.SUBTRACT, left, right);
    }

    int multiply(int left, int right) {
        long product = (long) left * right;
        return product == (int) product ? (int) product : apply(Operator.MULTIPLY, left, right);
    }

    int divide(int left, int right) {
        return right > 0 ? left / right : apply(Operator.DIVIDE, left, right);
    }

    int remainder(int left, int right) {
        return right > 0 ? left % right : apply(Operator.REMAINDER, left, right);
    }

    boolean isSampled() {
        untilSample = untilSample == 0 ? SAMPLING_PERIOD - 1 : untilSample - 1;
        return untilSample == 0;
    }

    int roundsLeft() {
        return roundsLeft;
    }

    void startCounting() {
        roundsLeft = MAX_LOOP_ROUNDS;
    }

    void countRound() {
        if (--roundsLeft < 0) {
            throw new ModelFault("a loop has not ended after the limit of " + MAX_LOOP_ROUNDS + " rounds");
        }
    }

    /** The lvalue's address without its origin and subscripts. */
    static int baseOf(Lvalue lvalue) {
        return lvalue.base() + (lvalue.storage() == Lvalue.Storage.SCRATCH ? SCRATCH_BIT : 0);
    }

    int offsetOf(int index, int stride, Range indices, String array) {
        if (!indices.contains(index)) {
            throw new ModelFault("the index " + index + " is outside the range " + indices + " of " + array);
        }
        return (index - indices.min()) * stride;
    }

    boolean isForgotten(int address) {
        return address < SCRATCH_BIT && forgotten[address];
    }

    int read(int address) {
        if (isForgotten(address)) {
            throw new MetaValueNeeded(requireNonNull(cells.get(address).metaVariable()));
        }
        return address < SCRATCH_BIT ? state[address] : scratch[address - SCRATCH_BIT];
    }

    /** A constant reference may point to a variable with a wider range, but analyses rely on the declared one. */
    int readWithin(int address, Range range, String name) {
        int value = read(address);
        if (!range.contains(value)) {
            throw outOfRange(value, range, name);
        }
        return value;
    }

    /** Runs a compound assignment, whose address and operand have been evaluated. */
    int combine(int address, int operand, Expr.Assign assign) {
        int old = read(address);
        Operator operator = requireNonNull(assign.operator());
        int result = operator == Operator.ADD ? add(old, operand) : apply(operator, old, operand);
        write(address, result, assign.target().range(), assign.place().name());
        return assign.yieldsOld() ? old : result;
    }

    private static ModelFault outOfRange(int value, Range range, String name) {
        return new ModelFault("the value " + value + " is outside the range " + range + " of " + name);
    }

    int write(int address, int value, Range range, String name) {
        if (!range.contains(value)) {
            throw outOfRange(value, range, nameOf(address, name));
        }
        if (address < SCRATCH_BIT) {
            state[address] = value;
            forgotten[address] = false;
        } else {
            scratch[address - SCRATCH_BIT] = value;
        }
        return value;
    }

    private String nameOf(int address, String ofScratchCell) {
        return address < SCRATCH_BIT ? cells.get(address).name() : ofScratchCell;
    }
}
