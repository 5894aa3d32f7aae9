/** The local-time zone graph of Govind, Herbreteau, Srivathsan and Walukiewicz. Each process has a time of its own, so
 * that independent actions commute and one zone stands for all their orders. */
@NullMarked
package org.dcdd.semantics.localtime;

import org.jspecify.annotations.NullMarked;
