package org.dcdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.cli.Invocation.dcdd;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.dcdd.api.Job;
import org.dcdd.api.QueryResult;
import org.dcdd.api.Source;
import org.dcdd.api.TimedTrace;
import org.dcdd.cli.report.JsonReport;
import org.dcdd.cli.report.TextReport;
import org.dcdd.cli.report.TraceCutoff;
import org.dcdd.job.Cancellation;
import org.dcdd.job.JobExecution;
import org.dcdd.job.LoadedJob;
import org.dcdd.runtime.budget.ProgressListener;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A trace of many steps through wide states, on its way to the reader. */
@Tag("slow")
class LongTraceTest extends Workspace {
    private static final TraceCutoff AT_ONCE = () -> Optional.of("asked to stop");

    private static String counter(int steps, int cells) {
        return """
            int[0,1] idle[CELLS]; int[0,STEPS] n; clock lap, total;
            process P() { state a, done; init a;
                trans a -> a { guard n < STEPS && lap >= 1; assign n++, lap = 0; }, a -> done { guard n == STEPS; assign idle[0] = 1; }; }
            system P;""".replace("STEPS", String.valueOf(steps)).replace("CELLS", String.valueOf(cells));
    }

    private static Job job(int steps, int cells) {
        return Job.verify(Source.of("m.xta", counter(steps, cells)), "E<> P.done", "E<> true")
                .with("trace", "some")
                .with("symmetry", "off");
    }

    private static List<QueryResult> run(Job job) {
        return JobExecution.embedded(
                        LoadedJob.load(job), Cancellation.withoutAdvice(), warning -> {}, ProgressListener.NONE)
                .run(null);
    }

    @Test
    void eachStepHasItsWholeStateInWhateverOrderItIsRead() {
        List<TimedTrace.Action> steps = run(job(700, 3)).get(0).trace().steps();
        for (int index : new int[] {650, 3, 400, 401, 0, 699}) {
            TimedTrace.Snapshot state = steps.get(index).state();
            assertThat(state.variables())
                    .hasSize(4)
                    .containsEntry("n", index + 1)
                    .containsEntry("idle[0]", 0);
            assertThat(state.clocks()).containsEntry("lap", "0").containsEntry("total", String.valueOf(index + 1));
        }
    }

    @Test
    void theStartNamesTheClocksThatAreNotZero() throws IOException {
        String model = write("m.xta", counter(1, 1).replace("total;", "total = 5;"));
        assertThat(dcdd("verify", model, "-q", "E<> P.done", "--trace", "some").out())
                .contains("n = 0, total = 5\n", "lap = 0, total = 6\n");
    }

    @Test
    void aCheckpointKeepsOnlyTheChangesAndGivesTheSameTrace() throws IOException {
        String model = write("m.xta", counter(300, 300));
        Invocation first =
                dcdd("verify", model, "-q", "E<> P.done", "--trace", "some", "--json", "--checkpoint", path("saved"));
        assertThat(first.result().at("/trace/300/variables")).hasSize(301);
        assertThat(Files.size(folder.resolve("saved/checkpoint.dcdd"))).isLessThan(20_000);
        assertThat(dcdd("resume", path("saved"), "--json").out()).isEqualTo(first.out());
    }

    @Test
    void jsonThatIsCutOffStaysWholeAndSaysSo() throws IOException {
        Job job = job(300, 300);
        StringWriter out = new StringWriter();
        new JsonReport(new PrintWriter(out), AT_ONCE).write(job, run(job));
        JsonNode results = new Invocation(0, out.toString(), "").json().get("results");
        assertThat(results.at("/0/traceCutOff").asText())
                .isEqualTo("the trace is cut off after "
                        + results.at("/0/trace").size() + " of its 301 steps: asked to stop");
        assertThat(results.get(0).has("traceEnd")).isFalse();
        assertThat(results.at("/1/traceEnd").asText()).isEqualTo("reached");
    }

    @Test
    void textThatIsCutOffGoesOnWithTheNextVerdict() {
        Job job = job(8000, 1);
        StringWriter out = new StringWriter();
        new TextReport(new PrintWriter(out), false, AT_ONCE).write(job, run(job));
        assertThat(out.toString().lines().filter(line -> line.matches(".*(1000\\. P|cut off|E<> true|a -> done).*")))
                .satisfiesExactly(
                        line -> assertThat(line).contains("1000. P: a -> a"),
                        line -> assertThat(line).contains("of its 8001 steps: asked to stop"),
                        line -> assertThat(line).isEqualTo("satisfied: E<> true"));
    }
}
