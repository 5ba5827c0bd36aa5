package org.paleofield.nodes.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.paleofield.nodes.internal.results.Examples.GRID;
import static org.paleofield.nodes.internal.results.Examples.field;
import static org.paleofield.nodes.internal.results.Examples.texts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.NodeRun;

class PlotMapTest {
    private static final Fields SUMMARY = Fields.of(
            GRID,
            field("mtwa_mean", 15),
            field("mtwa_prior_mean", 14),
            field("mtwa_sd", 1),
            field("mtwa_anomaly", 1),
            field("mtwa_significant", 0),
            field("tas_ann_mean", 5),
            field("tas_ann_sd", 1));
    private static final Fields HISTORY = Fields.of(
            GRID,
            field(
                    "mat_mean",
                    5,
                    Axis.ages(IntStream.rangeClosed(12, 42)
                            .mapToDouble(i -> 500 * i)
                            .toArray())));

    @TempDir
    Path folder;

    @Test
    void drawsAStatisticOfEveryVariableWithoutNamingThem() throws IOException {
        assertThat(headings(map(SUMMARY))).containsExactly("(a) MTWA", "(b) Mean annual temperature");
        assertThat(texts(map(SUMMARY).set("statistics", "mean, sd").set("variables", "MTWA"), folder))
                .contains("(a) Mean", "(b) Standard deviation", "MTWA (°C)", "MTWA, standard deviation (°C)");
    }

    @Test
    void anAnomalyIsCentredOnZeroAndShowsSignificanceAndTheCaveat() throws IOException {
        NodeRun run = map(SUMMARY.with(Fields.CAVEAT, "Errors are linearised.")).set("statistics", "anomaly");
        assertThat(texts(run, folder))
                .contains("−2.0", "0", "2.0", "MTWA anomaly (°C)", "Significant change", "Errors are linearised.");
        assertThat(run.output(0, Image.class).caption()).contains("Natural Earth", "Errors are linearised.");
    }

    @Test
    void agesRunFromTheOldestAndShareOneScale() throws IOException {
        assertThat(headings(map(HISTORY)))
                .containsExactly("(a) 21 ka", "(b) 18 ka", "(c) 15 ka", "(d) 12 ka", "(e) 9 ka", "(f) 6 ka");
        assertThat(texts(map(HISTORY), folder)).containsOnlyOnce("MAT (°C)");
    }

    @Test
    void aChosenAgeIsLabelledAsWhatWasDrawnAndAnAbsentOneIsReported() throws IOException {
        NodeRun run = map(HISTORY).set("ages", "11700, 2000, 6 ka");
        assertThat(headings(run)).containsExactly("(a) 11.5 ka", "(b) 6 ka");
        assertThat(run.step().warnings()).singleElement().asString().contains("no 2000");
    }

    @Test
    void aTableAloneIsMappedByVariable() throws IOException {
        Table scores = Table.of(
                Column.ofTexts("variable", List.of("mtwa", "mtco")),
                Column.ofNumbers("lat", 50, 60),
                Column.ofNumbers("lon", 5, 20),
                Column.ofNumbers("crpss", 0.3, -4));
        assertThat(texts(NodeRun.of("plot-map").input(1, scores), folder))
                .contains("(a) MTWA", "(b) MTCO", "MTCO, CRPS skill score", "−1.0");
    }

    @Test
    void aFieldWithNoValuesStillGivesAMap() throws IOException {
        assertThat(texts(map(Fields.of(GRID, field("mat", Double.NaN))), folder))
                .contains("50°N");
    }

    @Test
    void badSettingsAreRefusedWithTheirRemedyAndWriteNothing() {
        Path file = folder.resolve("map.png");
        Map.of(
                        map(SUMMARY).set("statistics", "q99"), "'statistics'",
                        map(SUMMARY).set("variables", "sst"), "mtwa_mean",
                        map(HISTORY).set("ages", "100"), "'ages'",
                        map(SUMMARY).set("minimum", 2).set("maximum", 1), "'minimum'",
                        map(SUMMARY).set("mask_statistic", "x"), "'mask_statistic'",
                        map(SUMMARY).input(1, Table.of(Column.ofNumbers("lat", 1))), "'lon'",
                        NodeRun.of("plot-map"), "Connect")
                .forEach((run, remedy) -> assertThatThrownBy(run.set("file", file)::run)
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(remedy));
        assertThatThrownBy(map(SUMMARY).set("file", folder.resolve("map.eps"))::run)
                .hasMessageContaining(".pdf");
        assertThat(folder).isEmptyDirectory();
    }

    private static NodeRun map(Fields fields) {
        return NodeRun.of("plot-map").input(0, fields);
    }

    private List<String> headings(NodeRun run) throws IOException {
        return texts(run, folder).stream()
                .filter(text -> text.matches("\\([a-z]\\) .*"))
                .toList();
    }
}
