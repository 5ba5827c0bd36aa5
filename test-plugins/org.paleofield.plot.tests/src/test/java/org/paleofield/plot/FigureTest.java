package org.paleofield.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Grid;
import org.paleofield.geo.Basemap;
import org.paleofield.geo.Projection;
import org.paleofield.geo.Region;
import org.paleofield.testing.Command;
import org.paleofield.testing.Peers;
import org.w3c.dom.NodeList;

class FigureTest {
    private static final String AWKWARD = "Rõuge <b>&\"x\"</b> β";

    @TempDir
    Path folder;

    @Test
    void aPointLiesAtTheLabelsOfItsValues() {
        var drawn = new Recording(Figure.of("")
                .add(Chart.of("")
                        .reverseX()
                        .logY()
                        .xRange(0, 8000)
                        .yRange(1, 1000)
                        .points("", new double[] {6000}, new double[] {10})));
        assertThat(drawn.dots.get(0).getCenterX()).isCloseTo(drawn.of("6000").getCenterX(), within(0.01));
        assertThat(drawn.dots.get(0).getCenterY()).isCloseTo(drawn.of("10").getCenterY(), within(1.0));
        assertThat(drawn.of("6000").getX()).isLessThan(drawn.of("2000").getX());
        assertThat(drawn.of("100").getY()).isLessThan(drawn.of("10").getY());
    }

    @Test
    void aCellAndASiteLieAtTheLabelsOfTheirCoordinates() {
        Grid grid = Grid.regular(-20, 140, 10, 5, 13);
        double[] values = new double[grid.cells()];
        Arrays.setAll(values, cell -> grid.lat(cell) == 10 && grid.lon(cell) == 220 ? 1 : cell == 0 ? Double.NaN : -1);
        ColourScale scale = ColourScale.diverging("", Palette.BLUE_RED, 0, values);
        Figure figure = Figure.of("")
                .add(MapChart.of("", Basemap.of(Region.of(grid), Projection.AUTOMATIC))
                        .cells(grid, values, scale)
                        .sites("", new double[] {10}, new double[] {-140}));
        var drawn = new Recording(figure);
        double x = drawn.of("140°W").getCenterX();
        double y = drawn.of("10°N").getCenterY();
        assertThat(drawn.dots.get(0).getCenterX()).isCloseTo(x, within(0.1));
        assertThat(drawn.dots.get(0).getCenterY()).isCloseTo(y, within(1.0));
        BufferedImage pixels = figure.render((int) drawn.page.getWidth(), 10_000);
        assertThat(new Color(pixels.getRGB((int) x + 8, (int) y + 8))).isEqualTo(scale.colour(scale.classOf(1)));
        assertThat(new Color(pixels.getRGB((int) x + 30, (int) y + 8))).isEqualTo(scale.colour(scale.classOf(-1)));
    }

    @Test
    void aColourBarsNumbersAreTheEdgesOfItsClasses() {
        ColourScale scale = ColourScale.sequential("", Palette.WET, new double[] {0.25, 0.95});
        Function<ColourScale, Stream<String>> texts = each -> new Recording(Figure.of("")
                        .add(Chart.of("").heat(new double[] {500}, new double[] {500}, new double[] {0.5}, each)))
                .texts.stream().map(Recording.Written::text);
        assertThat(texts.apply(scale)).containsSequence("0.25", "0.30", "0.35").contains("0.95");
        assertThat(texts.apply(scale.between(0.37, 10.37))).contains("0.37", "5.37", "10.37");
    }

    @Test
    void thePngIs180MillimetresWideAtItsStatedResolution() throws IOException {
        byte[] png = figure().toImage().png();
        int chunk = new String(png, StandardCharsets.ISO_8859_1).indexOf("pHYs");
        double perMetre = ByteBuffer.wrap(png).getInt(chunk + 4);
        assertThat(perMetre * 0.0254).isCloseTo(300, within(0.1));
        assertThat(ImageIO.read(new ByteArrayInputStream(png)).getWidth() / perMetre)
                .isCloseTo(0.180, within(0.001));
    }

    @Test
    void svgIsWellFormedAndKeepsTextAsText() throws Exception {
        Path file = folder.resolve("figure.SVG");
        figure().caveats(List.of("Bell\u0007 rung.")).write(file);
        NodeList texts = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getElementsByTagName("text");
        assertThat(IntStream.range(0, texts.getLength())
                        .mapToObj(i -> texts.item(i).getTextContent()))
                .contains(AWKWARD, "Bell  rung.");
    }

    @Test
    void popplerReadsThePdfsTextAndFindsItsFontEmbedded() throws IOException {
        Path file = folder.resolve("figure.pdf");
        figure().caveats(List.of("Letters the font lacks: 湖.")).write(file);
        assertThat(Peers.run("pdftotext", "-enc", "UTF-8", file.toString(), "-"))
                .contains(AWKWARD, "Age (ka)");
        assertThat(Peers.run("pdffonts", file.toString())).containsPattern("LiberationSans .* yes yes yes");
    }

    @Test
    void theSameFigureGivesTheSameBytes() throws IOException {
        for (String format : Figure.FORMATS) {
            figure().write(folder.resolve("a." + format));
            figure().write(folder.resolve("b." + format));
            assertThat(folder.resolve("a." + format)).hasSameBinaryContentAs(folder.resolve("b." + format));
        }
    }

    @Test
    void refusesAnUnknownFormat() {
        assertThatThrownBy(() -> figure().write(folder.resolve("figure.jpg")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(".svg");
    }

    @Test
    void neverStartsTheFontMachineryOrTheEpsgDatabase() {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String loaded = Command.run(
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.awt.headless=true",
                        "-verbose:class",
                        "-cp",
                        System.getProperty("java.class.path"),
                        EveryFormat.class.getName(),
                        folder.toString())
                .output();
        assertThat(loaded.lines()
                        .filter(line -> line.matches(
                                ".* (sun\\.font\\.(Sun)?FontManager|sun\\.awt\\.Font|javax\\.media|org\\.hsqldb).*")))
                .isEmpty();
        assertThat(loaded.contains("AlbersEqualArea") && loaded.contains("PdfCanvas"))
                .isTrue();
    }

    private static Figure figure() {
        return Figure.of(AWKWARD)
                .add(Chart.of("")
                        .x("Age (ka)")
                        .band("a", "band", new double[] {0, 1}, new double[] {0, 1}, new double[] {2, 3})
                        .dashed("a", new double[] {0, 1}, new double[] {1, 2}));
    }

    /** Draws in a process of its own. */
    public static final class EveryFormat {
        private EveryFormat() {}

        public static void main(String[] arguments) throws IOException {
            Figure figure = figure().dpi(72)
                    .add(MapChart.of("Map", Basemap.of(new Region(34, 72, -12, 30), Projection.AUTOMATIC)));
            for (String format : Figure.FORMATS) {
                figure.write(Path.of(arguments[0], "figure." + format));
            }
        }
    }
}
