package org.dcdd.model.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dcdd.model.Condition;
import org.dcdd.model.Expr;
import org.dcdd.model.Network;
import org.dcdd.model.StoredQuery;
import org.dcdd.model.source.Diagnostics;
import org.dcdd.model.source.Excerpt;
import org.dcdd.model.source.LoadingLimit;
import org.dcdd.model.source.SourceText;
import org.dcdd.model.uppaal.QueryFile;
import org.dcdd.model.uppaal.QueryReader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
@Execution(ExecutionMode.CONCURRENT)
class LimitsTest {
    private static final String SYSTEM = "process P() { state a; init a; } system P;";
    private static final String TCHECKER = "system:s\nint:1:0:1:0:n\nprocess:P\nlocation:P:a{initial: : invariant: ";
    private static final int DEEP = 3000;

    /** Repeats a pattern, with {@code #} counting from 0 and {@code $} from 1. */
    private static String numbered(String pattern, int times) {
        return IntStream.range(0, times)
                .mapToObj(at -> pattern.replace("#", "" + at).replace("$", "" + (at + 1)))
                .collect(Collectors.joining());
    }

    private static String nested(String before, String innermost, String after, int depth) {
        return before.repeat(depth) + innermost + after.repeat(depth);
    }

    private static String edge(String parameters, String labels) {
        return "int n; clock x; process P(" + parameters + ") { state a; init a; trans a -> a {" + labels
                + "}; } system P;";
    }

    private static String causeOf(LoadingLimit limit) {
        return limit.exceededAt(new SourceText("", "").at(0)).faults().get(0).message();
    }

    private static Arguments boundary(LoadingLimit limit, IntFunction<String> modelOfSize) {
        return arguments(limit, modelOfSize);
    }

    static Stream<Arguments> boundaries() {
        return Stream.of(
                boundary(LoadingLimit.NAME_LENGTH, size -> "int " + "a".repeat(size) + ";" + SYSTEM),
                boundary(LoadingLimit.NAME_LENGTH, size -> TCHECKER + "}\nevent:" + "e".repeat(size)),
                boundary(
                        LoadingLimit.XML_NESTING,
                        size -> "<nta><system>" + SYSTEM + "</system>" + nested("<a>", "", "</a>", size - 1)
                                + "</nta>"),
                boundary(LoadingLimit.TYPE_NESTING, size -> "int a" + "[1]".repeat(size) + ";" + SYSTEM),
                boundary(
                        LoadingLimit.TYPE_NESTING,
                        size -> "typedef int t0;" + numbered("typedef struct { t# f; } t$;", size) + SYSTEM),
                boundary(
                        LoadingLimit.CALL_NESTING,
                        size -> "void f0() {}" + numbered("void f$() { f#(); }", size) + SYSTEM),
                boundary(
                        LoadingLimit.INSTANCE_NESTING,
                        size -> "process P0() { state a; init a; }" + numbered("P$ = P#();", size) + "system P0;"),
                boundary(
                        LoadingLimit.BRANCHPOINT_CHAIN,
                        size -> "process P() { state b0, b" + (size + 1) + "; " + numbered("branchpoint b$;", size)
                                + "init b0; trans " + numbered("b# -> b$ {},", size + 1) + "b0 -> b0 {}; } system P;"),
                boundary(
                        LoadingLimit.SELECTED_NAMES,
                        size -> edge("", "select " + numbered("i# : int[0,0],", size - 1) + "k : bool;")),
                boundary(LoadingLimit.SELECTIONS, size -> edge("", "select i : int[1," + size + "];")),
                boundary(LoadingLimit.ARRAY_ELEMENTS, size -> "typedef int t[" + size + "];" + SYSTEM),
                boundary(
                        LoadingLimit.RECORD_PARTS,
                        size -> "typedef struct { int a, b[" + (size - 1) + "]; } t;" + SYSTEM),
                boundary(LoadingLimit.CLOCKS, size -> "clock x, y[" + (size - 1) + "];" + SYSTEM));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("boundaries")
    void aModelAtALimitLoadsAndOneBeyondItDoesNot(LoadingLimit limit, IntFunction<String> modelOfSize) {
        assertThat(ModelReader.read(new SourceText("m", modelOfSize.apply(limit.max())))
                        .network()
                        .processes())
                .hasSize(1);
        assertThat(Faults.in("m", modelOfSize.apply(limit.max() + 1)))
                .singleElement()
                .asString()
                .endsWith(causeOf(limit));
    }

    static Stream<Arguments> excesses() {
        String many = "const int[1,100000] id";
        return Stream.of(
                arguments(LoadingLimit.WORDS, ";".repeat(LoadingLimit.WORDS.max() + 1)),
                arguments(LoadingLimit.WORDS, "system:" + ":".repeat(LoadingLimit.WORDS.max())),
                arguments(LoadingLimit.WORDS, "<nta>" + ("<a>" + ";".repeat(1000) + "</a>").repeat(5001) + "</nta>"),
                arguments(
                        LoadingLimit.XML_ELEMENTS, "<nta>" + "<a/>".repeat(LoadingLimit.XML_ELEMENTS.max()) + "</nta>"),
                arguments(LoadingLimit.NESTING, "int n = " + nested("(", "1", ")", DEEP) + ";"),
                arguments(LoadingLimit.NESTING, "int n = " + nested("1 + ", "1", "", DEEP) + ";"),
                arguments(LoadingLimit.NESTING, "int[0, " + nested("!", "1", "", DEEP) + "] n;"),
                arguments(LoadingLimit.NESTING, "void f() " + nested("{", "", "}", DEEP)),
                arguments(LoadingLimit.NESTING, nested("struct {", "int n;", "} f;", DEEP)),
                arguments(LoadingLimit.INTEGERS, "int a, b[1000000];" + SYSTEM),
                arguments(LoadingLimit.CHANNELS, "chan a, b[1000000];" + SYSTEM),
                arguments(LoadingLimit.SCRATCH_CELLS, numbered("void f#(int a[1000000]) {}", 17) + SYSTEM),
                arguments(LoadingLimit.PROCESSES, edge(many + ", const int[0,1] more", "")),
                arguments(
                        LoadingLimit.LOCATIONS,
                        "process P(" + many + ") { state " + numbered("l#,", 999) + "a; init a; } system P;"),
                arguments(LoadingLimit.EDGES, edge(many, "select i : int[1,1000]; guard false;")),
                arguments(LoadingLimit.QUANTIFIED_VALUES, edge("", "guard forall (i : int[0,1000000]) x < i;")),
                arguments(LoadingLimit.TERMS, edge("", "guard " + "forall (i : int[0,0]) ".repeat(60) + "x < i;")),
                arguments(
                        LoadingLimit.TERMS,
                        "typedef " + nested("struct {", "int n;", "} a, b;", 18)
                                + "void f() { b l, m, k, j, i, h, g; }"),
                arguments(
                        LoadingLimit.TERMS,
                        "struct { int n; clock x; } r[2]; typedef struct { int n; clock x; } t; int f(t &p) { return 0; }"
                                + edge("", "guard " + nested("f(r[", "0", "])", 60) + ";")),
                arguments(LoadingLimit.TERMS, TCHECKER + nested("0 < (if ", "n", " then 1 else 0) < 2", 60) + "}"),
                arguments(
                        LoadingLimit.CONSTANT_STEPS,
                        "int f0() { return 0; }" + numbered("int f$() { return f#() + f#(); }", 60)
                                + "const int K = f60();"),
                arguments(
                        LoadingLimit.CONSTANT_STEPS,
                        "int f() { int a[9999], b[9999]; while (true) a = b; } const int K = f();"));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("excesses")
    void aModelFarBeyondALimitIsRefusedOnce(LoadingLimit limit, String model) {
        assertThat(Faults.in("m", model)).singleElement().asString().endsWith(causeOf(limit));
    }

    @Test
    void aFileIsNotReadBeyondItsLimit(@TempDir Path folder) throws IOException {
        byte[] bytes = new byte[LoadingLimit.FILE_BYTES.max() + 1];
        Path file = Files.write(folder.resolve("m"), bytes);
        assertThatThrownBy(() -> SourceText.bytesOf(file))
                .hasMessage(file + ":1:1: " + causeOf(LoadingLimit.FILE_BYTES));
        assertThatThrownBy(() -> SourceText.decode("m", bytes))
                .hasMessage("m:1:1: " + causeOf(LoadingLimit.FILE_BYTES));
    }

    @Test
    void queriesAreCounted() {
        assertThatThrownBy(() -> QueryFile.split(new SourceText("q", "E<> true\n".repeat(200_000))))
                .hasMessage("q:100001:1: " + causeOf(LoadingLimit.QUERIES));
    }

    @Test
    void aStoredQueryThatUsesUpTheBudgetStopsTheLoad() {
        QueryReader reader = new QueryReader(ModelReader.read(new SourceText("m", edge("", ""))));
        Excerpt query = new SourceText("q", "E<> " + "forall (i : int[0,0]) ".repeat(60) + "x < i").whole();
        assertThatThrownBy(() -> reader.readStored(new StoredQuery(query, "", "")))
                .hasMessageEndingWith(causeOf(LoadingLimit.TERMS));
    }

    @Test
    void chainsOfConjunctionsAndDisjunctionsMayBeLong() {
        for (String joint : List.of(" && ", " and ", ", ")) {
            Network network = ModelReader.read(new SourceText(
                            "m", edge("", "guard " + numbered("x < #" + joint, DEEP) + "true;")))
                    .network();
            assertThat(network.processes().get(0).edges().get(0).guard().leaves(Condition.ClockBound.class))
                    .extracting(atom -> ((Expr.Constant) atom.bound()).value())
                    .hasSize(DEEP)
                    .isSorted();
        }
        assertThat(Faults.warningsAbout("m", edge("", "guard " + "n == 1 || n == 2 or ".repeat(DEEP) + "x < 1;")))
                .isEmpty();
    }

    @Test
    void onlyTheFirstOfManyFaultsAreReportedWithSuggestions() {
        String text = numbered("int value#;\n", 5000) + numbered("int other# = valeu#;\n", 5000) + SYSTEM;
        assertThat(Faults.in("m", text))
                .hasSize(Diagnostics.MAX_FAULTS)
                .first()
                .asString()
                .endsWith("did you mean 'value0'?");
        assertThat(Faults.in("m", "int n = ;\n".repeat(5000))).hasSize(Diagnostics.MAX_FAULTS);
    }

    @ParameterizedTest
    @EnumSource(LoadingLimit.class)
    void theManualListsEachLimit(LoadingLimit limit) throws IOException {
        assertThat(Files.readString(Path.of(System.getProperty("dcdd.root"), "docs", "language.md")))
                .contains(String.format(Locale.ROOT, "| %,d |", limit.max()));
    }
}
