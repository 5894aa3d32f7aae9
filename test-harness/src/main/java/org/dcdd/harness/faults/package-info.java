/**
 * Fault injection. A {@link org.dcdd.harness.faults.SimulatedRun} runs members on a simulated network, without real time, and
 * a {@link org.dcdd.harness.faults.ProcessFaultRun} harms real processes. Each ends in an {@link org.dcdd.harness.faults.Outcome}.
 */
@NullMarked
package org.dcdd.harness.faults;

import org.jspecify.annotations.NullMarked;
