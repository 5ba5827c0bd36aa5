package org.paleofield.nodes.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.Check;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.NodeRun;
import org.paleofield.nodes.api.Step;
import org.paleofield.nodes.api.Traced;

class WriteReportTest {
    @TempDir
    Path folder;

    @Test
    void diagnosisLeadsWithTheValueThatHasNotMixed() throws IOException {
        NodeRun run = NodeRun.of("diagnose-chains").input(0, Examples.posterior(1));
        assertThat(Examples.texts(run, folder)).contains("(c) range", "Not converged.");
        assertThat(run.output(0, Table.class).rowCount()).isEqualTo(1 + 2 + 12 + 6);
        assertThat(run.step().summary()).singleElement().asString().startsWith("Not converged.");
    }

    @Test
    void memberWeightsAreDrawnByName() throws IOException {
        assertThat(Examples.texts(
                        NodeRun.of("plot-parameters")
                                .input(0, Examples.posterior(0))
                                .set("quantities", "member"),
                        folder))
                .contains("CCSM4", "MIROC", "Equal weights")
                .doesNotContain("range (km)");
    }

    @Test
    void opensWithTheResultAndTheVerdictAndEndsWithTheRecord() throws IOException {
        List<Step> history = List.of(
                new Step(
                        "load-proxies",
                        Map.of("file", "/data/a<b>.csv"),
                        Map.of("a<b>.csv", "ab12"),
                        List.of("3 rows were left out."),
                        List.of(),
                        List.of(),
                        List.of("Proxies were read."),
                        true),
                new Step(
                        "run-spatial-bhm",
                        Map.of("seed", "7"),
                        Map.of(),
                        List.of(),
                        List.of(),
                        List.of("It was warmer."),
                        List.of("A model was fitted."),
                        true),
                new Step(
                        "cross-validate",
                        Map.of(),
                        Map.of(),
                        List.of(),
                        List.of(),
                        List.of("CRPSS 0.3."),
                        List.of(),
                        true));
        var posterior = new Traced(Examples.posterior(0).withCaveat("Errors are linearised."), history);
        NodeRun diagnosis =
                NodeRun.of("diagnose-chains").input(0, posterior).set("dpi", 72).run();
        String html = report(NodeRun.of("write-report")
                .input(0, posterior)
                .input(1, diagnosis.traced(0))
                .input(8, diagnosis.traced(1)));
        assertThat(html.replaceAll("base64,[^\"]*", ""))
                .containsSubsequence(
                        "<body>",
                        "<strong>Use this result with care",
                        "Errors are linearised.",
                        "It was warmer.",
                        "<td>Convergence</td><td>passed",
                        "<td>Outliers</td><td>not run",
                        "CRPSS 0.3.",
                        "Load Proxies (a&lt;b&gt;.csv): 3 rows were left out.",
                        "<img",
                        "Chain diagnostics",
                        "Proxies were read.",
                        "A model was fitted.",
                        "Convergence was judged",
                        "seed = 7",
                        "ab12",
                        "10.1214/20-BA1221",
                        "10.5194/cp-15-1275-2019")
                .doesNotContain("<b>.csv", "Not converged", "not measured", "src=\"http", "<link");
        assertThat(Files.readAllLines(folder.resolve("findings.csv")))
                .startsWith(
                        "code,severity,node,text,remedy",
                        "caveat,caveat,Write Report,Errors are linearised.,",
                        "warning,warning,Load Proxies (a<b>.csv),3 rows were left out.,");
        assertThat(folder.resolve("report-figure-01.png"))
                .hasBinaryContent(diagnosis.output(1, Image.class).png());
    }

    @Test
    void saysFirstThatARunDidNotConvergeOrWasNotValidated() throws IOException {
        assertThat(report(NodeRun.of("write-report").input(0, Examples.posterior(1))))
                .contains("verdict bad", "do not rely", "Not run: coverage of withheld data; skill")
                .doesNotContain("verdict good");
        var failed = new Step("cross-validate", Map.of(), Map.of(), List.of(), List.of(), List.of(), List.of(), false);
        assertThat(report(NodeRun.of("write-report").input(0, new Traced(Examples.posterior(0), List.of(failed)))))
                .contains("verdict bad", "Not converged in cross-validate")
                .doesNotContain("verdict good");
    }

    @Test
    void aTableOfUnknownOriginIsNeverSaidToHaveNoWarnings() throws IOException {
        NodeRun run = NodeRun.of("write-report").input(1, Table.of(Column.ofNumbers("n", 1)));
        assertThat(report(run)).contains("the history is incomplete").doesNotContainIgnoringCase("no warnings");
        assertThat(run.output(0, Table.class).column("code").texts()).containsExactly("incomplete-history");
    }

    @Test
    void aCaveatUpstreamIsOnEachFigureTableAndFile() throws IOException {
        List<Step> history = List.of(new Step(
                "cross-validate",
                Map.of(),
                Map.of(),
                List.of(Check.COVERAGE.failed("Half were missed.", "")),
                List.of(),
                List.of(),
                Map.of(),
                true));
        var posterior = new Traced(Examples.posterior(0), history);
        assertThat(Examples.texts(NodeRun.of("plot-parameters").input(0, posterior), folder))
                .contains("Half were missed.");
        NodeRun summary = NodeRun.of("summarize-posterior").input(0, posterior).run();
        Map<String, NodeRun> writers = Map.of(
                "maps.nc", NodeRun.of("write-netcdf").input(0, summary.traced(0)),
                "draws.nc", NodeRun.of("write-netcdf").input(1, posterior),
                "maps.tif", NodeRun.of("write-geotiff").input(0, summary.traced(0)),
                "means.csv", NodeRun.of("write-table").input(0, summary.traced(1)));
        writers.forEach((name, writer) -> {
            writer.set("file", folder.resolve(name)).run();
            assertThat(folder.resolve(name))
                    .content(StandardCharsets.ISO_8859_1)
                    .containsPattern("(?s)caveat.{0,400}Half were missed");
        });
    }

    @Test
    void scoresStandSideBySideUnlessThatWouldLoseARow() {
        Table scores = Table.of(
                Column.ofTexts("variable", List.of("all", "all", "mtwa")),
                Column.ofTexts("metric", List.of("crps", "bias", "bias")),
                Column.ofNumbers("value", 1, 2, 3));
        assertThat(ReportTables.sideBySide(scores))
                .isEqualTo(Table.of(
                        Column.ofTexts("variable", List.of("all", "mtwa")),
                        Column.ofNumbers("crps", 1, Double.NaN),
                        Column.ofNumbers("bias", 2, 3)));
        assertThat(ReportTables.sideBySide(scores.without("variable"))).isEqualTo(scores.without("variable"));
    }

    @Test
    void aTotalThatRepeatsItsOnlyVariableIsShownOnce() throws IOException {
        Table scores = Table.of(
                Column.ofTexts("variable", List.of("all", "mtwa")),
                Column.ofTexts("metric", List.of("crps", "crps")),
                Column.ofNumbers("value", 1.234, 1.234));
        assertThat(report(NodeRun.of("write-report").input(1, scores)))
                .containsOnlyOnce(">1.234<")
                .contains(">mtwa<");
        assertThat(report(NodeRun.of("write-report").input(1, scores.with(Column.ofNumbers("value", 1.234, 1.567)))))
                .contains(">1.234<", ">1.567<");
    }

    @Test
    void manyMetricsAreDealtAmongTablesThatEachNameTheGroup() throws IOException {
        List<String> metrics = IntStream.range(10, 25).mapToObj(i -> "m" + i).toList();
        Table scores = Table.of(
                Column.ofTexts("model", Collections.nCopies(15, "A")),
                Column.ofTexts("metric", metrics),
                Column.ofNumbers("value", new double[15]));
        assertThat(report(NodeRun.of("write-report").input(1, scores)))
                .containsSubsequence("<table>", ">model<", ">m10<", "<table>", ">model<", ">m24<")
                .contains(metrics);
    }

    @Test
    void aLongTableIsCutAndSaysSo() throws IOException {
        Table table = Table.of(Column.ofNumbers(
                "n", IntStream.range(1000, 1100).asDoubleStream().toArray()));
        assertThat(report(NodeRun.of("write-report").input(3, table).set("table_titles", "Counts")))
                .contains("Table 1. Counts", ">1039<", "first 40 rows of 100")
                .doesNotContain(">1040<");
    }

    private String report(NodeRun run) throws IOException {
        run.set("file", folder.resolve("report.html")).run();
        return Files.readString(folder.resolve("report.html"));
    }
}
