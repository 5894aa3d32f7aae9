/**
 * The {@code dcdd} command. {@link org.dcdd.cli.Main} lists the subcommands, each of which is a class with picocli
 * annotations. Start at {@link org.dcdd.cli.VerifyCommand} and follow it into {@link org.dcdd.cli.JobRunner}, which
 * runs a job, and {@link org.dcdd.cli.RunSupervisor}, which enforces signals and the time limit.
 */
@NullMarked
package org.dcdd.cli;

import org.jspecify.annotations.NullMarked;
