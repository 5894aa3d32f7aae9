package org.dcdd.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.dcdd.cli.report.EscapingWriter;
import org.dcdd.cli.report.Formats;
import org.dcdd.model.source.CharacterNames;
import org.dcdd.protocol.JobStatus;
import org.dcdd.protocol.MemberStatus;
import org.dcdd.protocol.Reply;
import picocli.CommandLine;

/** The command {@code dcdd status}, which prints a cluster's members and jobs. */
@CommandLine.Command(
        name = "status",
        footer = {"  dcdd status --cluster 127.0.0.1:2551"},
        description = "Show a cluster's members, what they hold, and its jobs.")
final class StatusCommand extends Subcommand {
    @CommandLine.Option(
            names = "--cluster",
            paramLabel = "HOST:PORT",
            description = "A member of the cluster. Default: ${DEFAULT-VALUE}.")
    private String cluster = "127.0.0.1:2551";

    @CommandLine.Option(names = "--json", description = "Print one JSON object and nothing else.")
    private boolean json;

    @CommandLine.Mixin
    private ClientFlags client = new ClientFlags();

    @Override
    public Integer call() throws IOException {
        Reply.Status status;
        try (ClusterConnection connection = ClusterConnection.join(cluster, client.settings())) {
            status = ClusterConnection.await(connection.client().status());
        }
        PrintWriter out = console().out();
        if (json) {
            new ObjectMapper().writeValue(EscapingWriter.forJson(out), status);
            out.println();
        } else {
            lines(status).forEach(line -> out.println(CharacterNames.printable(line)));
        }
        return ExitStatus.SATISFIED;
    }

    private static List<String> lines(Reply.Status status) {
        List<String> lines = new ArrayList<>();
        for (MemberStatus member : status.members()) {
            lines.add("member " + member.address() + (member.coordinator() ? " (coordinator)" : "") + ": "
                    + Formats.count(member.threads(), "thread", "threads") + ", "
                    + Formats.size(member.heapBytes()) + " of heap in use, a budget of "
                    + Formats.size(member.budgetBytes()));
            for (MemberStatus.Holding holding : member.holdings()) {
                lines.add("  " + holding.kind() + " " + holding.id() + ": "
                        + (holding.lastType() < holding.firstType()
                                ? "no types"
                                : "types " + holding.firstType() + " to " + holding.lastType())
                        + ", " + Formats.size(holding.bytes()));
            }
        }
        status.silent().forEach(address -> lines.add("member " + address + " does not answer"));
        for (JobStatus job : status.jobs()) {
            lines.add("job " + job.id() + ", " + job.model() + ": "
                    + (job.running()
                            ? "running, " + Formats.states(job.discreteStates()) + ", "
                                    + Formats.count(job.exploredStates(), "step", "steps") + " explored"
                            : "waiting"));
        }
        if (status.jobs().isEmpty()) {
            lines.add("no jobs");
        }
        return lines;
    }
}
