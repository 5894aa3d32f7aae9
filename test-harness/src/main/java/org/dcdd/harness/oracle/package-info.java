/**
 * The test oracle: a brute-force region graph, whose labels a plain interpreter evaluates. The oracle has its own
 * syntax trees and shares no code with the product, which sees each network only as text. Start at {@link
 * org.dcdd.harness.oracle.RegionGraph}.
 */
@NullMarked
package org.dcdd.harness.oracle;

import org.jspecify.annotations.NullMarked;
