/** The oracle's own syntax trees for networks and queries, and their text in UPPAAL's and TChecker's languages. */
@NullMarked
package org.dcdd.harness.oracle.syntax;

import org.jspecify.annotations.NullMarked;
