package org.dcdd.harness.oracle;

/** The oracle cannot tell what happens here: a region says too little, or the language leaves it open. */
final class Undetermined extends RuntimeException {
    Undetermined(String cause) {
        super(cause, null, false, false);
    }
}
