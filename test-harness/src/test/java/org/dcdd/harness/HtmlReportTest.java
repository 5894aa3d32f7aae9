package org.dcdd.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dcdd.harness.Checkout.EXAMPLES;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dcdd.cli.Main;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** Uses the report as a reader would, in a real browser. */
@Tag("slow")
class HtmlReportTest {

    private static Browser browser;

    @TempDir
    Path folder;

    private Path page;

    @BeforeAll
    static void start() {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    private void open(Path model, String... flags) {
        page = folder.resolve("report.html");
        StringWriter said = new StringWriter();
        Main.run(
                new PrintWriter(said),
                new PrintWriter(said),
                Stream.concat(
                                Stream.of(
                                        "verify",
                                        model.toString(),
                                        "--trace",
                                        "shortest",
                                        "--threads",
                                        "1",
                                        "--report",
                                        page.toString()),
                                Stream.of(flags))
                        .toArray(String[]::new));
        assertThat(page).as(said.toString()).exists();
        browser.open(page);
    }

    @AfterEach
    void thePageIsQuietAndAsksForNothing() throws IOException {
        assertThat(browser.console()).isEmpty();
        assertThat(browser.requests()).containsExactly(page.toUri().toString());
    }

    @Test
    void aSaturationShowsACountBeyondAScriptsNumbers() throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.xta"),
                "process S(const int[1,2000] i) { state off, on; init off; trans off -> on {}; } system S;");
        open(model, "-q", "A[] true", "--engine", "saturation");
        assertThat(browser.find("main").getText())
                .contains("1.15e602", "Operations", "Bytes of the diagram, by level")
                .doesNotContain("Infinity", "NaN");
    }

    @Test
    void theKeyboardStepsThroughACounterexample() {
        open(EXAMPLES.resolve("lease.xta"));
        assertThat(browser.texts(".verdicts .badge")).containsExactly("✕ violated", "✓ satisfied");
        browser.press(Keys.TAB, Keys.TAB, Keys.ENTER);
        assertThat(browser.texts(".current .name")).containsExactly("idle", "idle", "free");
        browser.press(Keys.ARROW_RIGHT);
        assertThat(browser.texts(".taken .sync")).containsExactly("request!", "request?");
        browser.press(Keys.ARROW_RIGHT);
        assertThat(browser.texts(".counter")).containsExactly("Step 2 of 5, time 1");
        assertThat(browser.texts(".current .name")).containsExactly("holding", "idle", "leased");
        assertThat(browser.texts(".taken .guard")).containsExactly("!COUNT_FROM_REQUEST");
        assertThat(browser.texts(".values .changed")).containsExactly("Client(1).t = 0 set");
        browser.press(Keys.END, Keys.ARROW_RIGHT, Keys.ARROW_LEFT);
        assertThat(browser.texts(".counter")).containsExactly("Step 4 of 5, time 10");
        assertThat(browser.texts(".ruler .time")).containsExactly("0", "1", "10", "10");
        browser.press(Keys.HOME);
        assertThat(browser.texts(".taken")).isEmpty();
    }

    @Test
    void anAutomatonLiesAtItsOwnCoordinatesAndARowCanBeClicked() {
        open(EXAMPLES.resolve("crossing.xml"), "-q", "E<> Train(1).crossing", "-q", "E[] Gate.t < 50");
        browser.find(".sequence .row:nth-of-type(2) .state + text").click();
        WebElement coming = browser.find(".moving .current .disc");
        assertThat(List.of(coming.getDomAttribute("cx"), coming.getDomAttribute("cy")))
                .containsExactly("240", "0");
        assertThat(browser.texts(".values .changed")).containsExactly("near = 1 was 0");
        browser.find(".titled select").sendKeys(Keys.ARROW_DOWN);
        browser.find("button[aria-keyshortcuts=End]").click();
        assertThat(browser.texts(".ending")).singleElement().asString().contains("repeat for ever");
        assertThat(browser.texts(".loop")).hasSize(1);
    }

    @Test
    void fiveHundredStepsScrollWithTheStepper() throws IOException {
        open(
                Files.writeString(
                        folder.resolve("count.xta"),
                        "clock x; int n; process P() { state a { x <= 2 }; init a; trans a -> a { guard x == 2; assign x = 0, n++; }; } system P;"),
                "-q",
                "A[] n < 500");
        browser.find("button[aria-keyshortcuts=End]").click();
        browser.press(Keys.ARROW_LEFT);
        assertThat(browser.texts(".counter")).containsExactly("Step 499 of 500, time 998");
        assertThat(browser.texts(".values .changed")).containsExactly("n = 499 was 498", "x = 0 set");
        assertThat(
                        browser.driver.executeScript(
                                "return [...document.querySelectorAll('.ruler .time')].map(time => time.textContent).slice(-2)"))
                .isEqualTo(List.of("998", "1000"));
    }

    @Test
    void namesAndFormulasStayText() throws IOException {
        String hostile = "x<y && a</script><!--<img src=x onerror=alert(1)>{{data}}$1";
        String escaped = hostile.replace("&", "&amp;").replace("<", "&lt;");
        open(Files.writeString(
                folder.resolve("m.xml"),
                Files.readString(EXAMPLES.resolve("crossing.xml"))
                        .replace(">coming</name>", ">" + escaped + "</name>")
                        .replace("The crossing never gets stuck.", escaped)
                        .replace("A[] not deadlock", "E&lt;&gt; Gate.down")
                        .replace("inf{Train(1).crossing}: Gate.t", escaped)));
        browser.find("button[aria-keyshortcuts=ArrowRight]").click();
        assertThat(browser.texts(".comment")).contains(hostile);
        assertThat(browser.texts(".query")).contains(hostile);
        assertThat(browser.texts(".where")).contains(hostile);
        assertThat(browser.texts("img")).isEmpty();
    }

    @Test
    void theChartsShowTimeTypesAndMembers() {
        open(EXAMPLES.resolve("fischer.xta"), "--symmetry", "off");
        assertThat(browser.texts(".plot")).hasSize(4);
        assertThat(browser.texts(".bars th")).contains("Worker(2).t - Worker(1).t", "this process");
        open(EXAMPLES.resolve("crossing.xml"), "--members", "2");
        assertThat(browser.texts(".bars th"))
                .contains("Gate.t")
                .filteredOn(name -> name.startsWith("127.0.0.1:"))
                .hasSize(2);
    }

    @Test
    void theColoursFollowTheSystemUntilTheReaderChooses() {
        open(EXAMPLES.resolve("lease.xta"));
        List<String> backgrounds = new ArrayList<>();
        for (String scheme : List.of("dark", "light")) {
            browser.driver.executeCdpCommand(
                    "Emulation.setEmulatedMedia",
                    Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
            backgrounds.add(browser.find("body").getCssValue("background-color"));
        }
        browser.press(Keys.TAB, Keys.ENTER);
        assertThat(browser.find("body").getCssValue("background-color"))
                .isEqualTo(backgrounds.get(0))
                .isNotEqualTo(backgrounds.get(1));
    }
}
