package org.dcdd.zone;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checks hulls and {@link CoverCheck} against the exact subtraction of federations. */
class HullsTest {
    private final Random random = new Random(4);

    /** A random part of a zone. Two such parts often overlap or touch, which independent zones seldom do. */
    private Dbm partOf(Dbm whole) {
        Dbm part = whole.copy();
        part.constrain(Grid.constraints(random, whole.dimension(), 1 + random.nextInt(2)));
        return part;
    }

    @Test
    void aUnionIsConvexExactlyIfItIncludesItsHull() {
        int merged = 0;
        for (int round = 0; round < 20_000; round++) {
            Dbm whole = Grid.zone(random, 2 + round % 4);
            Dbm one = partOf(whole);
            Dbm other = partOf(whole);
            Dbm hull = one.copy();
            Hulls.growToHull(hull, other);
            boolean isUnion = Federation.of(one).union(Federation.of(other)).includes(hull);
            assertThat(Hulls.isUnionConvex(one, other))
                    .as("%s and %s", one, other)
                    .isEqualTo(isUnion);
            assertThat(Hulls.inclusionMask(one) & ~Hulls.inclusionMask(hull)).isZero();
            assertThat(Hulls.boundCount(hull)).isLessThanOrEqualTo(Hulls.boundCount(one));
            merged += isUnion && !one.includes(other) && !other.includes(one) ? 1 : 0;
        }
        assertThat(merged).isGreaterThan(100);
    }

    @Test
    void theCoverCheckIsExactUnlessItReachesItsStepLimit() {
        int joint = 0;
        for (int round = 0; round < 3000; round++) {
            Dbm whole = Grid.zone(random, 2 + round % 3);
            List<Dbm> parts = Stream.generate(() -> partOf(whole)).limit(4).toList();
            boolean covered = parts.stream()
                    .map(Federation::of)
                    .reduce(Federation.EMPTY, Federation::union)
                    .includes(whole);
            CoverCheck unlimited = new CoverCheck(Integer.MAX_VALUE);
            CoverCheck limited = new CoverCheck(1);
            parts.forEach(unlimited::add);
            parts.forEach(limited::add);
            assertThat(unlimited.includes(whole)).isEqualTo(covered);
            assertThat(limited.includes(whole) && !covered).isFalse();
            joint += covered && parts.stream().noneMatch(part -> part.includes(whole)) ? 1 : 0;
        }
        assertThat(joint).isGreaterThan(10);
    }
}
