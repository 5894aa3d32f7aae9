/**
 * Clock matrix diagrams (CMDs), after Fass. Each node is labelled with a zone, and stands for that zone intersected
 * with the union of its children. So constraints that many zones share are stored and tested once. Start at
 * {@code MatrixDiagrams}, which has the operations. A diagram is the number of its root in a {@code CmdNodeTable}.
 */
@NullMarked
package org.dcdd.diagram.cmd;

import org.jspecify.annotations.NullMarked;
