package org.dcdd.harness.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.dcdd.api.Source;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The part of fuzzing that is quick and the same in every run. */
@Tag("slow")
class FuzzTest {
    private static final int SCRIPTS = 300;

    /** As large as the stack on which dcdd reads models. */
    private static final long STACK_BYTES = 512L << 20;

    private static final Map<String, FuzzTarget> TARGETS = new ConcurrentHashMap<>();

    @ParameterizedTest
    @FieldSource("org.dcdd.harness.fuzz.FuzzTarget#NAMES")
    void everySeedLoads(String name) {
        FuzzTarget target = target(name);
        assertThat(target.seeds().stream().map(target::read)).containsOnly(true);
    }

    @ParameterizedTest
    @FieldSource("org.dcdd.harness.fuzz.FuzzTarget#NAMES")
    void aMutatedSeedLoadsOrIsRefusedWithAMessage(String name) throws InterruptedException {
        FuzzTarget target = target(name);
        Random random = new Random(1);
        int loaded = 0;
        for (int i = 0; i < SCRIPTS; i++) {
            byte[] script = FuzzTarget.script(i, 1 + random.nextInt(3), random);
            loaded += read(target, script, "the edit script " + Arrays.toString(script)) ? 1 : 0;
        }
        assertThat(loaded).isStrictlyBetween(0, SCRIPTS);
    }

    /** A regression input has the name of its target as its extension. */
    @Test
    void everyRegressionInputLoadsOrIsRefusedWithAMessage() throws InterruptedException {
        List<Source> inputs = Seeds.regressions();
        assertThat(inputs).isNotEmpty();
        for (Source input : inputs) {
            read(target(input.name().substring(input.name().lastIndexOf('.') + 1)), input.bytes(), input.name());
        }
    }

    @Test
    void aCheckpointThatIsDamagedOrCutShortIsRefused() {
        CheckpointTarget target = (CheckpointTarget) target("checkpoints");
        Random random = new Random(1);
        for (byte[] seed : target.seeds()) {
            for (int i = 0; i < 4; i++) {
                byte[] damaged = seed.clone();
                damaged[random.nextInt(seed.length)] ^= (byte) (1 + random.nextInt(255));
                assertThat(target.resumes(damaged)).isFalse();
                assertThat(target.resumes(Arrays.copyOf(seed, random.nextInt(seed.length))))
                        .isFalse();
            }
        }
    }

    private static FuzzTarget target(String name) {
        return TARGETS.computeIfAbsent(name, FuzzTarget::named);
    }

    private static boolean read(FuzzTarget target, byte[] input, String description) throws InterruptedException {
        FutureTask<Boolean> reading = new FutureTask<>(() -> target.read(target.fileOf(input)));
        Thread thread = new Thread(null, reading, "fuzz", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
        try {
            return reading.get();
        } catch (ExecutionException e) {
            throw new AssertionError(description + " was neither loaded nor refused", e.getCause());
        }
    }
}
