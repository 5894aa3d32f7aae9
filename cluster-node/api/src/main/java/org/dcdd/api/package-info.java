/**
 * The input and the output of a verification, as plain records that the library and the cluster's client share. Start
 * at {@link org.dcdd.api.Job} and {@link org.dcdd.api.QueryResult}.
 */
@NullMarked
package org.dcdd.api;

import org.jspecify.annotations.NullMarked;
