/**
 * The clock difference diagram, cut into layers. Start at {@link org.dcdd.diagram.layer.Layer}.
 *
 * <p>A node tests one <em>type</em>, a pair of clocks, and stands for the union over its edges of "the difference lies
 * in the edge's interval, and the child holds". Edges to false are left out. Children have later types than their
 * parents. In a <em>strict</em> diagram the intervals of a node are disjoint; in an <em>overlapping</em> one they need
 * not be. Both kinds share the same nodes and tables, and only the root's user knows which kind it has.
 *
 * <p>A {@link org.dcdd.diagram.layer.LayerExtension} may keep another kind of diagram in the same tables.
 *
 * <p>No operation recurses, since a path may be as long as there are types.
 */
@NullMarked
package org.dcdd.diagram.layer;

import org.jspecify.annotations.NullMarked;
