/**
 * How a node finds its settings and its cluster. Start at {@link org.dcdd.config.NodeConfig}; the keys and their
 * defaults stand in the {@code dcdd/*.conf} resources.
 */
@NullMarked
package org.dcdd.config;

import org.jspecify.annotations.NullMarked;
