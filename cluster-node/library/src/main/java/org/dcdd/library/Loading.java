package org.dcdd.library;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.dcdd.checker.limit.DeepThread;
import org.dcdd.job.Refusal;
import org.dcdd.model.source.Diagnostic;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.Position;

/** Reads a user's text, on a thread whose stack is deep enough for any model. */
final class Loading {
    private Loading() {}

    /** @throws InvalidInputException in place of the internal exceptions */
    static <T> T call(Supplier<T> work) {
        try {
            return CompletableFuture.supplyAsync(work, task -> DeepThread.start("dcdd-load", task))
                    .join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof InputException input) {
                throw new InvalidInputException(
                        input.getMessage(),
                        input.faults().stream().map(Loading::located).toList());
            }
            throw failure.getCause() instanceof Refusal refusal
                    ? new InvalidInputException(refusal.getMessage(), List.of())
                    : failure;
        }
    }

    private static InvalidInputException.Fault located(Diagnostic fault) {
        Position position = fault.position();
        return new InvalidInputException.Fault(
                position.source().name(), position.line(), position.column(), fault.cause());
    }
}
