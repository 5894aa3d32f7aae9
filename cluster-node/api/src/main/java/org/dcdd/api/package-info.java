/**
 * What goes into a verification and what comes out, as plain records. They are the same for the library and for the
 * client of a cluster.
 */
@NullMarked
package org.dcdd.api;

import org.jspecify.annotations.NullMarked;
