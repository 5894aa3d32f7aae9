/**
 * Reads TChecker's file format. Where its manual and the tool differ, this follows the tool. Start at {@link
 * org.dcdd.model.tchecker.TCheckerReader}.
 */
@NullMarked
package org.dcdd.model.tchecker;

import org.jspecify.annotations.NullMarked;
