/**
 * A second opinion on verdicts: small random networks, and a brute-force region graph that answers queries about them.
 * It has its own model types and shares no code with the product, which sees each network only as text.
 */
@NullMarked
package org.dcdd.harness.oracle;

import org.jspecify.annotations.NullMarked;
