package org.paleofield.nodes.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.marine.Coefficients;
import org.paleofield.core.marine.MarineCalibration;
import org.paleofield.core.marine.MarineSettings;
import org.paleofield.nodes.NodeRun;
import org.paleofield.nodes.api.Traced;
import org.paleofield.nodes.internal.results.Examples;

class ViewsTest {
    @Test
    void aPosteriorShowsMapsHistoriesTracesAndWeights() {
        View view = Views.of(Traced.of(Examples.posterior(1)));
        assertThat(drawn(view))
                .containsExactly("MTWA: mean and standard deviation", "MAT", "Traces", "Member weights", "Parameters");
        assertThat(view.summary()).contains("4 chains of 500 draws", "Not converged.");
    }

    @Test
    void aMarineCalibrationSaysWhatWasRefittedAndCountsNoTaxa() {
        var fit = new Coefficients("uk37", new double[] {0.033}, Covariance.independent(0.001), 0.05, 0, 29);

        assertThat(Views.of(MarineCalibration.published(MarineSettings.DEFAULT)).summary())
                .isEqualTo("Marine calibrations for sst.\nAll are as published.");
        assertThat(Views.of(new MarineCalibration(MarineSettings.DEFAULT, Map.of("uk37", fit)))
                        .summary())
                .contains("Refitted to core tops: uk37.")
                .doesNotContain("taxa");
    }

    @Test
    void aPriorShowsItsEnsembleAndItsCorrelation() {
        Axis members = Axis.labelled(Axis.MEMBER, List.of("A", "B", "C", "D"));
        Fields fields = Fields.of(
                Examples.GRID,
                Field.of(
                        "mtwa",
                        "degC",
                        List.of(members),
                        new Random(1).doubles(48, 14, 16).toArray()));
        Traced prior =
                NodeRun.of("build-shrinkage-covariance").input(0, fields).run().traced(0);
        assertThat(drawn(Views.of(prior)))
                .containsExactly("Ensemble mean and spread", "Correlation with one cell", "mtwa");
    }

    @Test
    void transferModelsShowTheirResponsesOrTheirValidation() {
        var random = new Random(2);
        double[] warmth = random.doubles(300, 5, 25).toArray();
        List<Column> columns = new ArrayList<>(List.of(
                Column.ofNumbers("lat", random.doubles(300, 40, 70).toArray()),
                Column.ofNumbers("lon", random.doubles(300, 0, 30).toArray()),
                Column.ofNumbers("mtwa", warmth)));
        for (int optimum : new int[] {8, 13, 17, 22}) {
            columns.add(Column.ofNumbers(
                    "Taxon " + optimum,
                    Arrays.stream(warmth)
                            .map(t -> Math.abs(t - optimum + 3 * random.nextGaussian()) < 6
                                    ? 200 + random.nextInt(100)
                                    : 1)
                            .toArray()));
        }
        columns.add(Column.ofNumbers(
                "Poaceae", random.ints(300, 300, 400).asDoubleStream().toArray()));
        Table modern = new Table(columns);
        assertThat(drawn(Views.of(NodeRun.of("fit-response-functions")
                        .input(0, modern)
                        .run()
                        .traced(0))))
                .containsExactly("Responses", "Scores");
        assertThat(drawn(
                        Views.of(NodeRun.of("fit-wa-pls").input(0, modern).run().traced(0))))
                .containsExactly("Validation");
    }

    @Test
    void aTableShowsWhatItsColumnsAllow() {
        Table sites = Table.of(
                Column.ofNumbers("lat", 50, 50, 50),
                Column.ofNumbers("lon", 8, 8, 8),
                Column.ofNumbers("age_bp", 1, 2, 3),
                Column.ofNumbers("value", 4, 5, 6));
        assertThat(drawn(Views.of(sites))).containsExactly("Series", "Map of value", "Sites");
        assertThat(drawn(Views.of(Table.of(
                        Column.ofTexts("metric", List.of("crps", "coverage_90")), Column.ofNumbers("value", 1, 0.9)))))
                .containsExactly("Scores");
        assertThat(drawn(Views.of(sites.where(row -> false)))).isEmpty();
    }

    @Test
    void aNodeShowsItsOwnFigureOrElseItsInput() {
        Fields fields = Fields.of(Examples.GRID, Examples.field("mat", 5));
        Traced figure = NodeRun.of("plot-map")
                .input(0, fields)
                .set("title", "Mine")
                .run()
                .traced(0);
        assertThat(drawn(Views.ofNode(List.of(fields), List.of(figure)))).containsExactly("Mine");
        assertThat(drawn(Views.ofNode(List.of(fields), List.of()))).containsExactly("mat");
    }

    /** The titles, once every picture has been drawn within its size and is not blank. */
    private static List<String> drawn(View view) {
        for (Picture picture : view.pictures()) {
            BufferedImage image = picture.render(400, 300);
            assertThat(image.getWidth()).isBetween(100, 400);
            assertThat(image.getHeight()).isBetween(50, 300);
            assertThat(Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                            .distinct()
                            .count())
                    .isGreaterThan(20);
        }
        return view.pictures().stream().map(Picture::title).toList();
    }
}
