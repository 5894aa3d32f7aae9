package org.dcdd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.cli.Invocation.dcdd;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dcdd.cli.checkpoint.Checkpoints;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class CheckpointTest extends Workspace {
    private static final String ALL_SETTLING = "E<> forall (i : id_t) Worker(i).settling";

    private Path saved;
    private Path file;

    @BeforeEach
    void nameFolder() {
        saved = folder.resolve("saved here");
        file = saved.resolve("checkpoint.dcdd");
    }

    private Invocation stopped(String... arguments) {
        Invocation run = Invocation.withFlags(
                "--threads 1 --max-memory 400k --symmetry off --json",
                Stream.concat(Stream.of(arguments), Stream.of("--checkpoint", saved.toString()))
                        .toArray(String[]::new));
        assertThat(run.status()).as(run.err()).isEqualTo(3);
        return run;
    }

    private void copyFixture(String name) throws IOException {
        Files.createDirectories(saved);
        Files.copy(
                EXAMPLES.resolveSibling("cluster-node/cli/src/test/resources/checkpoints")
                        .resolve(name),
                file);
    }

    @ParameterizedTest
    @CsvSource({
        "cdd, --threads 3 --node-format plain",
        "cdd, --members 3 --group-size 2",
        "dbm, --threads 2",
        "cmd, --members 2"
    })
    void anExplorationGoesOnElsewhereAndReachesTheExactCount(String store, String flags) throws IOException {
        JsonNode first = stopped("explore", FISCHER, "--store", store).json();
        assertThat(first.get("reason").asText()).contains("dcdd resume \"" + saved + "\"");
        Invocation resumed = Invocation.withFlags(flags, "resume", saved.toString(), "--json");
        assertThat(resumed.status()).as(resumed.err()).isZero();
        JsonNode stats = resumed.json().get("stats");
        assertThat(stats.get("discreteStates"))
                .isEqualTo(dcdd("explore", FISCHER, "--json").json().at("/stats/discreteStates"));
        assertThat(stats.get("resumedStates").asLong())
                .isPositive()
                .isEqualTo(first.at("/stats/exploredStates").asLong());
        assertThat(stats.get("store").asText()).isEqualTo(store);
        assertThat(dcdd("resume", saved.toString(), "--json").out()).isEqualTo(resumed.out());
    }

    @Test
    void aShortestTraceLeadsThroughTheCheckpoint() throws IOException {
        stopped("verify", FISCHER, "-q", ALL_SETTLING, "--trace", "shortest");
        JsonNode result =
                dcdd("resume", saved.toString(), "--json", "--threads", "3").result();
        assertThat(result.at("/stats/resumedStates").asLong()).isPositive();
        assertThat(result.get("trace")).hasSize(16);
    }

    @Test
    void aTraceMayBeAskedForLateButNoShortestOneAndNoOtherStore() throws IOException {
        stopped("verify", FISCHER, "-q", ALL_SETTLING);
        assertThat(dcdd("resume", saved.toString(), "--trace", "shortest").err())
                .contains("made without --trace shortest");
        assertThat(dcdd("resume", saved.toString(), "--store", "dbm").err()).contains("made with --store cdd");
        assertThat(dcdd("resume", saved.toString(), "--trace", "some", "--json")
                        .result()
                        .get("trace"))
                .isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource({"cdd, --members 3 --group-size 2", "dbm, --threads 3"})
    void aLivenessSearchGoesOnElsewhere(String store, String flags) throws IOException {
        String query = "Worker(1).claiming --> Worker(1).settling";
        Invocation first = stopped("verify", FISCHER, "-q", query, "--store", store, "--search", "bfs");
        assertThat(first.err()).doesNotContain("cannot hold");
        JsonNode result = Invocation.withFlags(flags, "resume", saved.toString(), "--json")
                .result();
        assertThat(result.get("verdict").asText()).isEqualTo("satisfied");
        assertThat(result.at("/stats/resumedStates").asLong())
                .isPositive()
                .isEqualTo(first.result().at("/stats/exploredStates").asLong());
    }

    /** These files were written by a release, and must never be written again. */
    @ParameterizedTest
    @CsvSource({"version-1-diagrams.dcdd", "version-1-lists.dcdd"})
    void aCheckpointOfAnEarlierReleaseGoesOn(String name) throws IOException {
        copyFixture(name);
        Invocation run = dcdd("resume", saved.toString(), "--json");
        assertThat(run.err()).isEmpty();
        JsonNode results = run.json().get("results");
        assertThat(results.findValuesAsText("verdict"))
                .containsExactly("satisfied", "satisfied", "satisfied", "satisfied", "satisfied");
        assertThat(results.at("/0/trace")).isNotEmpty();
        assertThat(results.at("/1/stats/resumedStates").asLong()).isPositive();
        assertThat(results.at("/1/stats/discreteStates").asLong()).isEqualTo(727);
        assertThat(results.at("/2/stats/resumedStates").asLong()).isPositive();
        assertThat(results.at("/2/trace")).isNotEmpty();
        assertThat(results.at("/3/bounds/0/value").asInt()).isEqualTo(5);
    }

    /** Its paths can be followed only if identities are sorted as they were when it was written. */
    @Test
    void aReducedSearchOfAnEarlierReleaseGoesOn() throws IOException {
        copyFixture("version-1-reduced.dcdd");
        Invocation run = dcdd("resume", saved.toString(), "--json");
        assertThat(run.err()).isEmpty();
        assertThat(run.result().at("/stats/resumedStates").asLong()).isPositive();
        assertThat(run.result().get("trace")).hasSize(40);
        assertThat(run.json().at("/results/1/stats/discreteStates").asLong()).isEqualTo(460);
    }

    @Test
    void everyTruncationAndEveryAlteredByteIsRefusedAndLeftAlone() throws IOException {
        copyFixture("version-1-diagrams.dcdd");
        byte[] whole = Files.readAllBytes(file);
        List<byte[]> damaged = new ArrayList<>(List.of(Arrays.copyOf(whole, whole.length + 1)));
        for (int at = 0; at < whole.length; at += at < 40 || at > whole.length - 200 ? 1 : 151) {
            damaged.add(Arrays.copyOf(whole, at));
            damaged.add(whole.clone());
            damaged.get(damaged.size() - 1)[at] ^= (byte) (1 << at % 8);
        }
        for (byte[] bytes : damaged) {
            Files.write(file, bytes);
            Invocation run = dcdd("resume", saved.toString());
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains(file + ": byte ");
            assertThat(file).hasBinaryContent(bytes);
        }
        assertThat(dcdd("explore", FISCHER, "--checkpoint", saved.toString()).status())
                .isEqualTo(2);
        assertThat(saved.resolve("checkpoint.dcdd.part")).doesNotExist();
    }

    @Test
    void unfinishedWorkIsNeverOverwrittenAndFinishedWorkIs() throws IOException {
        stopped("explore", FISCHER);
        byte[] before = Files.readAllBytes(file);
        assertThat(dcdd("explore", FISCHER, "--checkpoint", saved.toString()).err())
                .contains("unfinished run");
        assertThat(dcdd("resume", saved.toString(), "--max-memory", "100k").out())
                .contains("does not fit");
        assertThat(dcdd(
                                "resume",
                                saved.toString(),
                                "--checkpoint",
                                folder.resolve("other").toString())
                        .status())
                .isZero();
        assertThat(file).hasBinaryContent(before);
        assertThat(dcdd("resume", saved.toString()).status()).isZero();
        stopped("explore", FISCHER);
    }

    @Test
    void aCheckpointThatCannotBeWrittenLeavesTheLastOneAndTheRunGoesOn() throws IOException {
        stopped("explore", FISCHER);
        byte[] before = Files.readAllBytes(file);
        Files.createDirectory(saved.resolve("checkpoint.dcdd.part"));
        Invocation run = dcdd("resume", saved.toString());
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("could not be saved", "the last one stays");
        assertThat(file).hasBinaryContent(before);
    }

    @Test
    void aFolderThatCannotBeUsedIsRefusedBeforeTheSearch() throws IOException {
        assertThat(dcdd("resume", saved.toString()).err()).contains("no such folder");
        assertThat(dcdd("resume", folder.toString()).err()).contains("there is no checkpoint here");
        assertThat(dcdd("explore", FISCHER, "--checkpoint", FISCHER).err()).contains(" is in the way");
        Checkpoints otherRun = Checkpoints.open(saved, null, warning -> {});
        try (otherRun) {
            assertThat(dcdd("explore", FISCHER, "--checkpoint", saved.toString())
                            .err())
                    .contains("another run");
        }
    }

    @Test
    void anEditedModelIsMentioned() throws IOException {
        Path model = Files.copy(Path.of(FISCHER), folder.resolve("mine.xta"));
        stopped("explore", model.toString());
        Files.writeString(model, "system Nobody;");
        Invocation run = dcdd("resume", saved.toString());
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("mine.xta has changed");
    }
}
