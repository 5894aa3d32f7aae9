/** The messages that pass between members. They carry no logic, and depend on nothing but Akka. */
@NullMarked
package org.dcdd.protocol;

import org.jspecify.annotations.NullMarked;
