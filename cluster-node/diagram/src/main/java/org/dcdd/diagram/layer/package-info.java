/**
 * The clock difference diagram (CDD), cut into layers that may lie on different members. Start at {@code ZoneDiagram}
 * for the operations, and at {@code Layer} for the storage. A {@code LayerExtension} may keep another kind of diagram
 * in the same tables. No operation recurses, since a path may be as long as there are types.
 *
 * <p>A node tests one <em>type</em>, the difference of a pair of clocks, and the nodes of one type form a
 * <em>level</em>. A node stands for the union over its edges of "the difference lies in the edge's interval, and the
 * child holds". Edges to false are left out, and children have later types than their parents. In a <em>strict</em>
 * diagram the intervals of a node are disjoint; in an <em>overlapping</em> one they need not be. Both kinds share the
 * same nodes and tables, and only the owner of a root knows which kind it is.
 */
@NullMarked
package org.dcdd.diagram.layer;

import org.jspecify.annotations.NullMarked;
