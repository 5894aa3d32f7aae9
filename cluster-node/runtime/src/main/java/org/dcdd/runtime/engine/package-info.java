/**
 * The interfaces through which an engine plugs in, and the answers that it gives. Start with {@link
 * org.dcdd.runtime.engine.EngineProvider}. Nothing here knows any particular engine.
 */
@NullMarked
package org.dcdd.runtime.engine;

import org.jspecify.annotations.NullMarked;
