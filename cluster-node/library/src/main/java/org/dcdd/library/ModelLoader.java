package org.dcdd.library;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.dcdd.model.source.Diagnostic;
import org.dcdd.model.source.InputException;
import org.dcdd.model.source.Position;
import org.dcdd.runtime.budget.LargeStackThread;
import org.dcdd.runtime.option.InvalidRequestException;

/** Runs the parsing of a user's input on a thread whose stack is deep enough for any model. */
final class ModelLoader {
    private ModelLoader() {}

    /** @throws InvalidInputException in place of the internal exceptions */
    static <T> T call(Supplier<T> work) {
        try {
            return CompletableFuture.supplyAsync(work, task -> LargeStackThread.start("dcdd-load", task))
                    .join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof InputException input) {
                throw new InvalidInputException(
                        input.getMessage(),
                        input.faults().stream().map(ModelLoader::located).toList());
            }
            throw failure.getCause() instanceof InvalidRequestException refusal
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
