/**
 * Fault injection. A {@link org.dcdd.harness.faults.SimulatedRun} runs members on a simulated network, without real
 * time, and a {@link org.dcdd.harness.faults.ProcessFaultRun} kills or suspends real processes. Each ends in an
 * {@link org.dcdd.harness.faults.Outcome}. {@link org.dcdd.harness.faults.FaultCampaign} runs many of either.
 */
@NullMarked
package org.dcdd.harness.faults;

import org.jspecify.annotations.NullMarked;
