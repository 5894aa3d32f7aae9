/**
 * Clock matrix diagrams, after Fass. Each node is labelled with a zone, and stands for that zone intersected with the union of
 * its children. So constraints that many zones share are stored and tested once.
 *
 * <p>{@code Nodes} holds the nodes, and {@code MatrixDiagrams} has the operations. A diagram is the number of its root.
 */
@NullMarked
package org.dcdd.diagram.cmd;

import org.jspecify.annotations.NullMarked;
