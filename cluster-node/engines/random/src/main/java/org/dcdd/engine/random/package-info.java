/** Random walks, after Kiviriga, Larsen and Nyman. They find runs, and never show that there is none. */
@NullMarked
package org.dcdd.engine.random;

import org.jspecify.annotations.NullMarked;
