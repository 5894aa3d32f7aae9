/** Searches for maximal paths along which a condition always holds, which answers E[], A&lt;&gt; and leads-to. */
@NullMarked
package org.dcdd.engine.zones.liveness;

import org.jspecify.annotations.NullMarked;
