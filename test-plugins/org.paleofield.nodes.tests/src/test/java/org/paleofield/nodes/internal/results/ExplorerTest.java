package org.paleofield.nodes.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.paleofield.core.Check;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Parts;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.NetcdfReader;
import org.paleofield.nodes.NodeRun;

/** The explorer in a real browser, used by mouse and keyboard, against the NetCDF file of the same run. */
class ExplorerTest {
    private static final String HOSTILE = "</script><script>alert(1)</script><img src=x>";
    private static final Grid GRID = Grid.regular(42, -8, 4, 4, 5);
    private static final int MASKED = 4;
    private static final Pattern NUMBER = Pattern.compile("[-−+]?\\d+\\.\\d+");

    @TempDir
    static Path folder;

    private static ChromeDriver browser;
    private static Posterior posterior;
    private static Fields file;

    private record Sites(List<Datum> data) implements Problem {
        @Override
        public Posterior solveWithout(BitSet withheld, long seed, Monitor monitor) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Forecast forecast(Posterior fit, int datum, RandomStream random) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Parts toParts() {
            throw new UnsupportedOperationException();
        }
    }

    /** Most of each draw's error is common to all cells, so a box's mean is about as uncertain as one cell. */
    @BeforeAll
    static void writeThePage() {
        Axis ages = Axis.ages(6000, 12000, 18000);
        Layout layout =
                Layout.of(GRID, List.of(Quantity.field("mtwa", "degC", ages), Quantity.field("mtco", "degC", ages)));
        RandomStream random = RandomStream.of(1);
        List<float[]> rows = new ArrayList<>();
        for (int d = 0; d < 1600; d++) {
            double common = random.normal();
            float[] row = new float[layout.size()];
            for (int i = 0; i < row.length; i++) {
                int map = i / GRID.cells();
                row[i] = i % GRID.cells() == MASKED
                        ? Float.NaN
                        : (float) (20 - 3 * map - 0.4 * (i % GRID.cells()) + 2 * common + 0.5 * random.normal());
            }
            rows.add(row);
        }
        posterior = Posterior.of("Test model", Draws.wrap(layout, 4, rows), Monitor.silent())
                .withFindings(
                        List.of(Check.ANALOGUES.failed("No analogue at " + HOSTILE + ".", "Widen the training set.")))
                .withProblem(new Sites(List.of(
                        new Datum(HOSTILE, 47, 1, 7, 18000, "mtwa", 12.5, 1),
                        new Datum(HOSTILE, 47, 1, 7, 6000, "mtwa", 17, 1))));
        double[] today = IntStream.range(0, GRID.cells())
                .mapToDouble(cell -> 15 - 0.3 * cell)
                .toArray();
        Fields reference = Fields.of(GRID, Field.of("mtwa", "degC", today), Field.of("mtco", "degC", today));
        NodeRun.of("write-results")
                .input(0, posterior)
                .input(1, reference)
                .set("validate", false)
                .set("title", HOSTILE)
                .set("file", folder.resolve("report.html"))
                .run();
        file = NetcdfReader.read(folder.resolve("reconstruction.nc"), FieldOptions.ALL, Monitor.silent());
        browser = Browser.start(folder);
    }

    @AfterAll
    static void quit() {
        if (browser != null) {
            browser.quit();
        }
    }

    @BeforeEach
    void open() {
        browser.get("about:blank");
        browser.manage().logs().get("performance");
        browser.get(folder.resolve("explorer.html").toUri().toString());
    }

    @AfterEach
    void thereWasNoErrorAndNoRequest() {
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
        List<String> requests = browser.manage().logs().get("performance").getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> message.contains("\"Network.requestWillBeSent\""))
                .flatMap(message -> Pattern.compile("\"url\":\"(\\w+):")
                        .matcher(message)
                        .results()
                        .map(found -> found.group(1)))
                .toList();
        assertThat(requests).contains("file").isSubsetOf("file", "data");
    }

    @Test
    void opensWithTheVerdictAndKeepsUsersTextAsText() {
        assertThat(text("headline")).startsWith("Use this result with care");
        assertThat(text("reasons")).contains("No analogue at " + HOSTILE, "Not run");
        assertThat(text("title")).isEqualTo(HOSTILE);
        at(47, 1).click().perform();
        assertThat(text("site-name")).isEqualTo(HOSTILE);
        assertThat(browser.findElements(By.cssSelector("#details circle"))).hasSize(2);
        assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    }

    @Test
    void showsTheValuesOfTheFileForEachVariableAndAge() {
        for (String variable : List.of("mtwa", "mtco")) {
            browser.findElement(By.cssSelector("option[value=" + variable + "]"))
                    .click();
            element("layer").sendKeys(Keys.HOME);
            for (int layer = 2; layer >= 0; layer--) {
                assertThat(text("when")).isEqualTo(6000 * (layer + 1) + " years BP");
                for (int cell : new int[] {0, 13}) {
                    at(GRID.lat(cell), GRID.lon(cell)).perform();
                    assertShows(text("readout").split(": ", -1)[1], variable, layer, cell);
                }
                element("layer").sendKeys(Keys.ARROW_RIGHT);
            }
        }
        at(GRID.lat(MASKED), GRID.lon(MASKED)).perform();
        assertThat(text("readout")).endsWith("no value");
    }

    @Test
    void paintsEachCellInTheColourOfItsValue() {
        for (String statistic : List.of("mean", "anomaly", "width", "exceedance")) {
            browser.findElement(By.cssSelector("option[value=" + statistic + "]"))
                    .click();
            double value = file.get("mtwa_" + (statistic.equals("width") ? "width_90" : statistic))
                    .value(2, 8);
            assertThat(browser.executeScript("""
                    const [x, y, width, height] = map.rectangle(8);
                    const pixels = map.canvas.getContext("2d").getImageData(x, y, width, height).data;
                    const colours = d3.range(0, pixels.length, 4).map(i => d3.rgb(...pixels.slice(i, i + 3)).formatHex());
                    return d3.mode(colours) === d3.rgb(scaleOf(state.shown)(arguments[0])).formatHex();""", value)).as(statistic).isEqualTo(true);
            browser.manage().logs().get("browser"); // Reading pixels back earns a hint on speed.
        }
    }

    @Test
    void aBoxHasTheMeanAndSpreadOfTheDrawsAreaMeans() {
        element("box").click();
        at(GRID.lat(2), GRID.lon(2)).clickAndHold().perform();
        at(GRID.lat(14), GRID.lon(14)).release().perform();

        int[] cells = {2, 3, 7, 8, 9, 12, 13, 14};
        double area = Arrays.stream(cells).mapToDouble(GRID::area).sum();
        double[] means = IntStream.range(0, 1600)
                .mapToDouble(d -> Arrays.stream(cells)
                                .mapToDouble(cell ->
                                        GRID.area(cell) * posterior.draws().get(d, 2 * GRID.cells() + cell))
                                .sum()
                        / area)
                .toArray();
        double[] shown = numbers(text("summary"));
        assertThat(shown[0]).isCloseTo(Moments.mean(means), within(0.051));
        // Three standard errors of a spread from 400 draws. Cells taken as independent would give a third of it.
        double width = 2 * 1.645 * Math.sqrt(Moments.variance(means));
        assertThat(shown[2] - shown[1]).isCloseTo(width, within(0.11 * width));
        assertThat(text("details")).contains("8 cells", "History");
    }

    @Test
    void canBeUsedByKeyboardAlone() {
        WebElement map = element("map");
        map.sendKeys(
                Keys.ARROW_DOWN,
                Keys.ARROW_DOWN,
                Keys.ARROW_DOWN,
                Keys.ARROW_LEFT,
                Keys.ARROW_LEFT,
                Keys.ARROW_RIGHT,
                Keys.ARROW_UP,
                Keys.PAGE_DOWN,
                Keys.ENTER);
        assertThat(text("details")).contains("46°N 4°W", "Distribution", "History");
        assertShows(text("summary"), "mtwa", 1, 6);
        map.sendKeys(Keys.chord(Keys.SHIFT, Keys.ARROW_UP, Keys.ARROW_RIGHT));
        assertThat(text("details")).contains("4 cells");
        map.sendKeys("+", "+");
        assertThat(browser.executeScript("return map.transform.k")).isEqualTo(2.25);
        element("site").sendKeys(Keys.ARROW_DOWN);
        assertThat(text("site-name")).isEqualTo(HOSTILE);
    }

    @Test
    void findsTheSameCellAfterPanningAndZooming() {
        element("zoom-in").click();
        Object before = browser.executeScript("return map.x(0)");
        at(50, 0).clickAndHold().moveByOffset(-60, 20).release().perform();
        assertThat(browser.executeScript("return map.x(0)")).isNotEqualTo(before);
        at(GRID.lat(13), GRID.lon(13)).click().perform();
        assertShows(text("summary"), "mtwa", 2, 13);
    }

    @Test
    void savesThePicture() throws IOException, InterruptedException {
        element("save").click();
        Path picture = folder.resolve("mtwa-mean-18000-years-BP.png");
        for (int wait = 0; wait < 600 && !Files.exists(picture); wait++) {
            Thread.sleep(100);
        }
        assertThat(ImageIO.read(picture.toFile()).getHeight())
                .as("with the caveat beneath")
                .isGreaterThan(3 * (element("map").getSize().height + 30));
    }

    /** All cells err together, by an amount that grows through the years. */
    @Test
    void aLongRunOfYearsIsHeldInBrief() throws IOException {
        Grid globe = Grid.regular(-87.5, -177.5, 5, 36, 72);
        Axis years = Axis.years(IntStream.range(1800, 1880).asDoubleStream().toArray());
        Layout layout =
                Layout.of(globe, List.of(Quantity.field("tas", "degC", years).withAnomaly(true)));
        List<float[]> rows = new ArrayList<>();
        for (int d = 0; d < 8; d++) {
            float[] row = new float[layout.size()];
            for (int i = 0; i < row.length; i++) {
                int year = i / globe.cells();
                row[i] = (float) (Math.sin(year) + (d % 2 == 0 ? 1 : -1) * (0.2 + year / 100.0));
            }
            rows.add(row);
        }
        Path page = folder.resolve("years.html");
        NodeRun.of("write-explorer")
                .input(
                        0,
                        Posterior.of("Test model", Draws.wrap(layout, 1, rows), Monitor.silent())
                                .withProblem(new Sites(List.of(
                                        new Datum("Tree", 47, 1, 1980, Axis.ageOf(1801), "tas", 1, 1),
                                        new Datum("Tree", 47, 1, 1980, Axis.ageOf(1840), "tas", 0, 1)))))
                .set("file", page)
                .run();
        assertThat(Files.size(page)).as("its floats alone would take 6 MB").isLessThan(2_000_000);

        browser.get(page.toUri().toString());
        assertThat(browser.executeScript("return state.sites.length")).isEqualTo(0L);
        element("layer").sendKeys(Keys.ARROW_RIGHT);
        assertThat(text("when")).isEqualTo("1801 CE");
        assertThat(browser.executeScript("return state.sites.length")).isEqualTo(1L);
        double reach = 1.645 * 0.21;
        double mean = Math.sin(1);
        element("map").sendKeys(Keys.chord(Keys.SHIFT, Keys.ARROW_UP, Keys.ARROW_RIGHT));
        assertThat(Arrays.copyOf(numbers(text("summary")), 3))
                .containsExactly(new double[] {mean, mean - reach, mean + reach}, within(0.02));
        assertThat(text("details")).contains("4 cells", "Year CE", "those of 1803 CE");
    }

    private static void assertShows(String words, String variable, int layer, int cell) {
        double[] expected = List.of("mean", "q05", "q95", "anomaly", "exceedance").stream()
                .mapToDouble(statistic -> file.get(variable + "_" + statistic).value(layer, cell))
                .toArray();
        assertThat(numbers(words)).as(words).containsExactly(expected, within(0.0501));
        assertThat(numbers(words)[4]).isCloseTo(expected[4], within(0.00501));
    }

    private static double[] numbers(String words) {
        return NUMBER.matcher(words)
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group().replace('−', '-')))
                .toArray();
    }

    /** Moves the mouse to a place on the map. */
    private static Actions at(double lat, double lon) {
        var point = (List<?>) browser.executeScript(
                "const box = map.canvas.getBoundingClientRect(); return [box.x + map.x(arguments[1]), box.y + map.y(arguments[0])].map(Math.round);",
                lat,
                lon);
        return new Actions(browser)
                .moveToLocation(((Number) point.get(0)).intValue(), ((Number) point.get(1)).intValue());
    }

    private static WebElement element(String id) {
        return browser.findElement(By.id(id));
    }

    private static String text(String id) {
        return element(id).getText();
    }
}
