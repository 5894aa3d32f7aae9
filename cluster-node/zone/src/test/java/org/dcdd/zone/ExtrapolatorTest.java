package org.dcdd.zone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.zone.Grid.DIMENSION;
import static org.dcdd.zone.Grid.SCALE;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExtrapolatorTest {
    private final Random random = new Random(3);

    private LuBounds bounds(int dimension) {
        LuBounds bounds = new LuBounds(dimension);
        for (int clock = 1; clock < dimension; clock++) {
            bounds.raise(clock, random.nextInt(-1, 4), random.nextInt(-1, 4));
        }
        return bounds;
    }

    @Test
    void agreesWithTheDefinitionFollowedByAFullClosure() {
        Extrapolator extrapolator = new Extrapolator(6);
        for (int round = 0; round < 50_000; round++) {
            Dbm zone = Grid.zone(random, 6);
            LuBounds bounds = bounds(6);
            Dbm extrapolated = zone.copy();
            extrapolator.extrapolate(extrapolated, bounds);
            assertThat(extrapolated).isEqualTo(byDefinition(zone, bounds));
            assertThat(extrapolated.includes(zone) && bounds.subsumes(zone, extrapolated))
                    .isTrue();
        }
    }

    @Test
    void fusedDelayAndExtrapolationEqualsTheSeparateOperations() {
        Extrapolator extrapolator = new Extrapolator(5);
        for (int round = 0; round < 50_000; round++) {
            Constraints invariant = new Constraints();
            for (int count = random.nextInt(4); count > 0; count--) {
                int right = random.nextInt(4) == 0 ? random.nextInt(5) : 0;
                invariant.add(random.nextInt(5), right, random.nextInt(-2, 10));
            }
            Dbm separate = Grid.zone(random, 5);
            Dbm fused = separate.copy();
            boolean remains = separate.constrain(invariant);
            assertThat(fused.constrainExceptUpperBounds(invariant)).isEqualTo(remains);
            if (remains) {
                boolean delays = random.nextBoolean();
                LuBounds bounds = bounds(5);
                if (delays) {
                    separate.delay();
                    separate.constrain(invariant);
                }
                extrapolator.extrapolate(fused, invariant, delays, bounds);
                assertThat(fused).isEqualTo(byDefinition(separate, bounds));
            }
        }
    }

    @Test
    void signaturesRuleOutManyPairsButNoneThatSubsumes() {
        int ruledOut = 0;
        for (int round = 0; round < 20_000; round++) {
            int dimension = round % 10 == 0 ? 12 : 3;
            LuBounds bounds = bounds(dimension);
            Dbm large = Grid.zone(random, dimension);
            Dbm small = Grid.zone(random, dimension);
            ZoneSignature ofLarge = new ZoneSignature(dimension);
            ZoneSignature ofSmall = new ZoneSignature(dimension);
            ofLarge.set(large, bounds);
            ofSmall.set(small, bounds);
            assertThat(ofSmall.missingBits() & ofSmall.requiredBits()).isZero();
            if ((ofLarge.missingBits() & ofSmall.requiredBits()) != 0) {
                ruledOut++;
                assertThat(bounds.subsumes(large, small)).isFalse();
            }
        }
        assertThat(ruledOut).isGreaterThan(3000);
    }

    private static Dbm byDefinition(Dbm zone, LuBounds bounds) {
        Constraints kept = new Constraints();
        for (int i = 0; i < zone.dimension(); i++) {
            for (int j = 0; j < zone.dimension(); j++) {
                boolean rowDropped = !zone.admits(i, 0, Bounds.atMost(bounds.lower(i)));
                boolean columnDropped = !zone.admits(j, 0, Bounds.atMost(bounds.upper(j)));
                if (i == 0 && columnDropped) {
                    kept.add(0, j, Bounds.lessThan(-bounds.upper(j)));
                } else if (!rowDropped && !columnDropped && Bounds.value(zone.bound(i, j)) <= bounds.lower(i)) {
                    kept.add(i, j, zone.bound(i, j));
                }
            }
        }
        Dbm result = Dbm.zero(zone.dimension());
        result.set(kept);
        return result;
    }

    @Test
    void subsumptionIsSimulationOfEveryPoint() {
        for (int round = 0; round < 300; round++) {
            Dbm large = Grid.zone(random, DIMENSION);
            Dbm small = Grid.zone(random, DIMENSION);
            LuBounds bounds = bounds(DIMENSION);
            // Simulating points come from a finer grid: they may have to lie strictly between two coarse ones.
            List<int[]> candidates = Grid.points(3 * 18).stream()
                    .filter(point -> Grid.contains(large, point, 3 * SCALE))
                    .toList();
            boolean simulated = Grid.points(10).stream()
                    .filter(point -> Grid.contains(small, point))
                    .allMatch(point -> Grid.contains(large, point)
                            || candidates.stream().anyMatch(fine -> simulates(fine, point, bounds)));
            assertThat(bounds.subsumes(large, small))
                    .as("%s over %s", large, small)
                    .isEqualTo(simulated);
        }
    }

    private static boolean simulates(int[] fine, int[] coarse, LuBounds bounds) {
        for (int clock = 1; clock < DIMENSION; clock++) {
            int original = 3 * coarse[clock];
            if (fine[clock] < original && fine[clock] <= bounds.lower(clock) * 3 * SCALE
                    || fine[clock] > original && original <= bounds.upper(clock) * 3 * SCALE) {
                return false;
            }
        }
        return true;
    }
}
