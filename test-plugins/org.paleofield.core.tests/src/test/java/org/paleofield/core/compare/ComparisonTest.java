package org.paleofield.core.compare;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Check;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Convergence;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;

/** Tolerances are four standard errors of 4,000 draws. */
class ComparisonTest {
    private static final Monitor SILENT = Monitor.silent(1);
    private static final ComparisonSettings DEFAULT = ComparisonSettings.DEFAULT;
    private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

    /** Four cells of equal area. */
    private static final Grid GRID = Grid.regular(-1, 1, 2, 2, 2);

    private static final Quantity MAT = Quantity.field("mat", "degC");

    /** Independent normal values, always from the same random numbers. */
    private static Posterior normal(Layout layout, double sd, double... means) {
        RandomStream random = RandomStream.of(1);
        List<float[]> rows = IntStream.range(0, 4000)
                .mapToObj(d -> Vectors.toFloats(Arrays.stream(means)
                        .map(mean -> mean + sd * random.normal())
                        .toArray()))
                .toList();
        return Posterior.of("Normal", Draws.wrap(layout, 4, rows), SILENT);
    }

    private static Posterior map(double sd, double... means) {
        return normal(Layout.of(GRID, List.of(MAT)), sd, means);
    }

    private static double summary(Comparison comparison, String column) {
        return comparison.tables().summary().column(column).number(0);
    }

    private static double[] values(Comparison comparison, String name) {
        return comparison.tables().maps().get(name).values();
    }

    @Test
    void twoNormalPosteriorsWithOneSeedDifferAsIndependentOnesDo() {
        Comparison result = Comparison.of(map(0.6, 11, 12, 15, 9), map(0.8, 11, 11, 12, NaN), DEFAULT, SILENT);
        assertArrayEquals(new double[] {0, 1, 3, NaN}, values(result, "mat_difference"), 0.07);
        assertArrayEquals(new double[] {1, 1, 1, NaN}, values(result, "mat_difference_sd"), 0.05);
        assertArrayEquals(
                new double[] {0.5, STANDARD.cumulativeProbability(1), STANDARD.cumulativeProbability(3), NaN},
                values(result, "mat_p_higher"),
                0.035);
        assertEquals(4.0 / 3, summary(result, "mean"), 0.04);
        assertEquals(1 / Math.sqrt(3), summary(result, "sd"), 0.03);
        assertEquals(Math.sqrt(10.0 / 3), summary(result, "rms"), 0.05);
        assertEquals(7 / Math.sqrt(52), summary(result, "correlation"), 0.02);
        assertEquals(1.0 / 3, summary(result, "share_higher"), 1e-9);
        assertEquals(0, summary(result, "share_lower"));
    }

    @Test
    void aCoarserPublishedAnomalyMeetsTheAreaMeanLessTheReference() {
        Grid coarse = Grid.regular(-4, -2, 4, 3, 3);
        Fields published = Fields.of(
                coarse,
                Field.of("tas_anom", "K", new double[] {9, 9, 9, 9, -2, 9, 9, 9, 9}),
                Field.of("tas_anom_sd", "K", Vectors.filled(9, 1.2)));
        PublishedFields named = PublishedFields.of(published).withNames(Map.of("MAT", "tas_anom"), Map.of());
        Posterior first = map(1, 10, 11, 12, 15);
        assertThatThrownBy(() -> Comparison.of(first, named, DEFAULT, SILENT))
                .hasMessageContaining("Connect a reference");
        Comparison result = Comparison.of(
                first,
                named,
                DEFAULT.withReference(Fields.of(GRID, Field.of("mat", "K", Vectors.filled(4, 273.15 + 13)))),
                SILENT);
        assertEquals(1, summary(result, "count"));
        assertEquals(1, summary(result, "mean"), 0.09);
        assertEquals(1.3, summary(result, "sd"), 0.06);
    }

    @Test
    void theSharedPartOfAPublishedErrorDoesNotAverageOut() {
        PublishedFields published = PublishedFields.of(Fields.of(
                GRID,
                Field.of("mat_mean", "degC", Vectors.filled(4, 12)),
                Field.of("mat_sd", "degC", Vectors.filled(4, 2))));
        for (double share : new double[] {0, 0.5, 1}) {
            Comparison result =
                    Comparison.of(map(0, 12, 12, 12, 12), published.withSharedError(share), DEFAULT, SILENT);
            assertEquals(2 * Math.sqrt(share + (1 - share) / 4), summary(result, "sd"), 0.09);
            assertEquals(2, values(result, "mat_difference_sd")[0], 0.09);
        }
    }

    @Test
    void anomaliesUnderAPlainNameAreNotTakenForAbsoluteValues() {
        PublishedFields changes =
                PublishedFields.of(Fields.of(GRID, Field.of("mat", "degC", new double[] {1, -1, 0, 2})));
        Posterior first = map(0, 12, 12, 12, 12);
        assertThatThrownBy(() -> Comparison.of(first, changes, DEFAULT, SILENT)).hasMessageContaining("as anomalies");
        assertEquals(
                11.5,
                summary(Comparison.of(first, changes.withKind(PublishedFields.Kind.ABSOLUTE), DEFAULT, SILENT), "mean"),
                1e-6);
    }

    @Test
    void historiesAreMatchedBySiteAndAge() {
        Posterior first = normal(
                Layout.of(List.of(Quantity.series(
                        "mat", "degC", Axis.labelled("site", List.of("A", "B")), Axis.ages(0, 100, 200)))),
                0,
                1,
                2,
                3,
                4,
                5,
                6);
        Posterior second = normal(
                Layout.of(List.of(Quantity.series(
                        "mat", "degC", Axis.labelled("site", List.of("C", "B")), Axis.ages(100, 200, 300)))),
                0,
                0,
                0,
                0,
                5,
                8,
                0);
        Table series = Comparison.of(first, second, DEFAULT, SILENT).tables().series();
        assertThat(series.column("layer").texts()).containsExactly("B", "B");
        assertArrayEquals(new double[] {100, 200}, series.column("age_bp").numbers());
        assertArrayEquals(new double[] {0, -2}, series.column("mean").numbers(), 1e-9);
        assertArrayEquals(new double[] {0.5, 0}, series.column("p_higher").numbers());
    }

    @Test
    void oneStepOfAHistoryMeetsASingleMap() {
        Posterior history = normal(
                Layout.of(GRID, List.of(Quantity.field("mat", "degC", Axis.ages(21_000, 6000)))),
                0,
                1,
                1,
                1,
                1,
                7,
                7,
                7,
                7);
        Posterior slice = map(0, 5, 5, 5, 5);
        assertThatThrownBy(() -> Comparison.of(history, slice, DEFAULT, SILENT)).hasMessageContaining("Choose one age");
        assertEquals(2, summary(Comparison.of(history, slice, DEFAULT.withAge(6100), SILENT), "mean"), 1e-6);
        assertEquals(4, summary(Comparison.of(slice, history, DEFAULT.withAge(21_000), SILENT), "mean"), 1e-6);
        assertThatThrownBy(() -> Comparison.of(history, slice, DEFAULT.withAge(40_000), SILENT))
                .hasMessageContaining("no step at");
    }

    @Test
    void eitherSidesCaveatsStayWithTheDifference() {
        Posterior second = map(1, 1, 1, 1, 1)
                .withConvergence(new Convergence(false, "Stuck."))
                .withFindings(List.of(Check.SKILL.failed("No skill.", "")));
        assertThat(Comparison.of(map(1, 1, 1, 1, 1), second, DEFAULT, SILENT)
                        .difference()
                        .caveats())
                .containsExactly("Not converged.", "No skill.");
    }

    @Test
    void refusesSidesThatCannotBeCompared() {
        Posterior first = map(1, 1, 1, NaN, NaN);
        assertThatThrownBy(() -> Comparison.of(first, map(1, NaN, NaN, 1, 1), DEFAULT, SILENT))
                .hasMessageContaining("Nowhere");
        assertThatThrownBy(() -> Comparison.of(first, map(1, 274, 274, 274, 274), DEFAULT, SILENT))
                .hasMessageContaining("kelvin");
        PublishedFields other = PublishedFields.of(Fields.of(GRID, Field.of("tas", "degC", new double[4])));
        assertThatThrownBy(() -> Comparison.of(first, other, DEFAULT, SILENT))
                .hasMessageContaining("nothing can be compared");
        assertThatThrownBy(() -> Comparison.of(first, other.withNames(Map.of("tas", "mat"), Map.of()), DEFAULT, SILENT))
                .hasMessageContaining("has no tas");
        PublishedFields far =
                PublishedFields.of(Fields.of(Grid.regular(50, 100, 1, 2, 2), Field.of("mat", "degC", new double[4])));
        assertThatThrownBy(() -> Comparison.of(first, far, DEFAULT, SILENT)).isInstanceOf(InputException.class);
    }
}
