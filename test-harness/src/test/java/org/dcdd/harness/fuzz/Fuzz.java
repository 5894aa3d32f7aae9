package org.dcdd.harness.fuzz;

import static org.dcdd.harness.Checkout.ROOT;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs long campaigns for the script {@code test-harness/fuzz}. It exits with 1 if one of them finds something. */
public final class Fuzz {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6})([smh])");
    private static final int FRAMES_SHOWN = 12;

    private Fuzz() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<Target> targets = List.of(Target.values());
        Duration duration = Duration.ofMinutes(1);
        for (String argument : arguments) {
            if (DURATION.matcher(argument).matches()) {
                duration = Duration.parse("PT" + argument);
            } else {
                targets = Stream.of(Target.values())
                        .filter(target -> target.toString().equals(argument))
                        .toList();
            }
            if (targets.isEmpty()) {
                System.err.println("usage: fuzz [READER] [DURATION], with a reader of " + List.of(Target.values())
                        + " and a duration such as 30s or 10m");
                System.exit(2);
            }
        }
        long seed = Long.parseLong(System.getenv().getOrDefault("DCDD_FUZZ_SEED", "" + System.currentTimeMillis()));
        boolean found = false;
        for (Target target : targets) {
            found |= fuzz(target, duration, seed);
        }
        System.exit(found ? 1 : 0);
    }

    private static boolean fuzz(Target target, Duration duration, long seed) throws IOException, InterruptedException {
        long end = System.nanoTime() + duration.toNanos();
        Campaign.Result result =
                new Campaign(target.subject, seed).run(tried -> System.nanoTime() - end < 0, Campaign.PATIENCE);
        System.out.printf(
                "%s, seed %d: %d inputs, %d loaded, %d refused, the slowest in %d ms, %d findings%n",
                target,
                seed,
                result.tried(),
                result.loaded(),
                result.refused(),
                result.slowest().toMillis(),
                result.findings().size());
        for (Campaign.Finding finding : result.findings()) {
            Path folder = Files.createDirectories(ROOT.resolve("test-harness/target/fuzz"));
            Path file = Files.write(folder.resolve(seed + "-" + finding.number() + "." + target), finding.input());
            StringWriter trace = new StringWriter();
            finding.failure().printStackTrace(new PrintWriter(trace));
            System.out.println(file + ":");
            trace.toString().lines().limit(FRAMES_SHOWN).forEach(System.out::println);
        }
        return !result.findings().isEmpty();
    }
}
