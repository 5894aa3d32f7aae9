package org.dcdd.example;

import java.nio.file.Path;
import java.time.Duration;
import org.dcdd.api.QueryResult;
import org.dcdd.library.Task;
import org.dcdd.library.TimedModel;
import org.dcdd.library.Verification;

/** Verifies the queries of a model file in this process. The argument is the file. */
public final class LibraryExample {
    private LibraryExample() {}

    public static void main(String[] arguments) throws InterruptedException {
        Verification verification = TimedModel.load(Path.of(arguments[0]))
                .verify()
                .trace(Task.Trace.SHORTEST)
                .timeout(Duration.ofMinutes(10))
                .onProgress(progress -> System.err.println(progress.exploredStates() + " explored"))
                .start();
        for (QueryResult result : verification.await()) {
            System.out.println(result.verdict() + ": " + result.query());
            if (result.trace() != null) {
                result.trace()
                        .steps()
                        .forEach(step -> System.out.println("  after " + step.delay() + ": " + step.edges()));
            }
        }
    }
}
