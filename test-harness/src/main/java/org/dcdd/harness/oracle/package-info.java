/**
 * A second opinion on verdicts: a brute-force region graph, whose labels a plain interpreter evaluates. It has its own
 * syntax trees and shares no code with the product, which sees each network only as text.
 */
@NullMarked
package org.dcdd.harness.oracle;

import org.jspecify.annotations.NullMarked;
