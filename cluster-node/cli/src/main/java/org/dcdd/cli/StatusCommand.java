package org.dcdd.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.dcdd.cli.report.EscapingWriter;
import org.dcdd.cli.report.Words;
import org.dcdd.model.source.Spelling;
import org.dcdd.protocol.JobStatus;
import org.dcdd.protocol.MemberStatus;
import org.dcdd.protocol.Reply;
import picocli.CommandLine;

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
        try (Contact contact = Contact.join(cluster, client.settings())) {
            status = Contact.await(contact.client().status());
        }
        PrintWriter out = console().out();
        if (json) {
            new ObjectMapper().writeValue(EscapingWriter.forJson(out), status);
            out.println();
        } else {
            lines(status).forEach(line -> out.println(Spelling.printable(line)));
        }
        return ExitStatus.SATISFIED;
    }

    private static List<String> lines(Reply.Status status) {
        List<String> lines = new ArrayList<>();
        for (MemberStatus member : status.members()) {
            lines.add("member " + member.address() + (member.coordinator() ? " (coordinator)" : "") + ": "
                    + Words.count(member.threads(), "thread", "threads") + ", "
                    + Words.size(member.heapBytes()) + " of heap in use, a budget of "
                    + Words.size(member.budgetBytes()));
            for (MemberStatus.Holding holding : member.holdings()) {
                lines.add("  " + holding.kind() + " " + holding.id() + ": "
                        + (holding.lastType() < holding.firstType()
                                ? "no types"
                                : "types " + holding.firstType() + " to " + holding.lastType())
                        + ", " + Words.size(holding.bytes()));
            }
        }
        status.silent().forEach(address -> lines.add("member " + address + " does not answer"));
        for (JobStatus job : status.jobs()) {
            lines.add("job " + job.id() + ", " + job.model() + ": "
                    + (job.running()
                            ? "running, " + Words.states(job.discreteStates()) + ", "
                                    + Words.count(job.exploredStates(), "step", "steps") + " explored"
                            : "waiting"));
        }
        if (status.jobs().isEmpty()) {
            lines.add("no jobs");
        }
        return lines;
    }
}
