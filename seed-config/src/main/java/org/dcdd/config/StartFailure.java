package org.dcdd.config;

import java.io.IOException;
import java.net.UnknownHostException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;

/** A node cannot start or join. The message tells the user why. */
public final class StartFailure extends RuntimeException {
    public StartFailure(String reason) {
        super(reason);
    }

    /** The cause in a few words. The exception's own message is often just the name of the file or the host. */
    public static String describe(IOException failure) {
        if (failure instanceof UnknownHostException) {
            return "unknown host";
        }
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof FileAlreadyExistsException taken) {
            return "the file " + taken.getFile() + " is in the way";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied for the user " + System.getProperty("user.name");
        }
        String reason = failure instanceof FileSystemException refusal && refusal.getReason() != null
                ? refusal.getReason()
                : String.valueOf(failure.getMessage());
        return reason.toLowerCase(Locale.ROOT);
    }
}
