/** Reads TChecker's file format. Where its manual and the tool differ, this follows the tool. */
@NullMarked
package org.dcdd.model.tchecker;

import org.jspecify.annotations.NullMarked;
