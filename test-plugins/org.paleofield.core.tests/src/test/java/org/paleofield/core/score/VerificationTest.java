package org.paleofield.core.score;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Reports;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;

class VerificationTest {
    private static final ScoreSettings SETTINGS = ScoreSettings.DEFAULT;

    /** The southern cell has twice the area of the northern one. */
    private static final Grid GRID = Grid.of(new double[] {0, 60}, new double[] {10});

    private final Reports reports = new Reports();

    /** Eight draws, half of them one below and half one above the given means. */
    private static Draws draws(Layout layout, double... means) {
        return Draws.wrap(
                layout,
                2,
                IntStream.range(0, 8)
                        .mapToObj(d -> {
                            float[] row = new float[means.length];
                            IntStream.range(0, row.length).forEach(i -> row[i] = (float) means[i] + (d % 2 * 2 - 1));
                            return row;
                        })
                        .toList());
    }

    /** The CRPS of those draws at a distance of at least 1: 16 of their 28 pairs differ by 2. */
    private static double crps(double distance) {
        return distance - 16 * 2.0 / 56;
    }

    private static Posterior history() {
        Layout layout = Layout.of(GRID, List.of(Quantity.field("mat", "degC", Axis.ages(1000, 500))));
        return Posterior.of("Test", draws(layout, 1, 2, 3, 4), Monitor.silent()).withPrior(draws(layout, 0, 0, 0, 0));
    }

    private static double metric(Table scores, String variable, String period, String metric) {
        return scores.where(row -> scores.column("variable").text(row).equals(variable)
                        && scores.column("period").text(row).equals(period)
                        && scores.column("metric").text(row).equals(metric))
                .column("value")
                .number(0);
    }

    private static void assertRefused(String words, Executable action) {
        String message = assertThrows(InputException.class, action).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void weighsCellsByAreaAndMatchesAgesAndUnits() {
        double k = 273.15;
        var truth = Fields.of(
                GRID,
                Field.of("MAT", "K", List.of(Axis.ages(0, 500, 1000)), new double[] {k, k, k + 5, k + 9, k + 3, NaN}));
        Scorecard card = Verification.of(history(), truth, SETTINGS, reports);
        Table scores = card.table();
        assertEquals(3, metric(scores, "all", "all", "count"));
        assertEquals(crps((2 * 2 + 2 * 2 + 5) / 5.0), metric(scores, "all", "all", "crps"), 1e-9);
        assertEquals(1 - crps(13 / 5.0) / crps(25 / 5.0), metric(scores, "all", "all", "crpss"), 1e-9);
        assertEquals(-3, metric(scores, "mat", "500", "bias"), 1e-9);
        assertEquals(1 - (4 * 4 + 25) / (2 * 4.0 + 16), metric(scores, "mat", "all", "r2"), 1e-9);
        assertEquals(1 - (4 * 4 + 25) / (2 * 9.0 + 2 * 25 + 81), metric(scores, "mat", "all", "beta"), 1e-9);
        assertArrayEquals(
                new double[] {crps(2), crps(5)}, card.places().column("crps").numbers(), 1e-9);
        assertArrayEquals(
                new double[] {0, 1, 0, 1}, card.ranks(2).column("share").numbers(), 1e-9);
        assertEquals(
                crps(3),
                Verification.of(history(), truth, SETTINGS.withAreaWeights(false), reports)
                        .overall()
                        .get("crps"),
                1e-9);
    }

    @Test
    void placesTheRowsOfATableAndReportsTheRest() {
        var truth = Table.of(
                Column.ofNumbers("Latitude", 55, 5, 5, 5),
                Column.ofNumbers("lon", 370, 10, 10, 10),
                Column.ofNumbers("age_bp", 600, 1200, 1300, 500),
                Column.ofNumbers("value", 4, 7, 0, NaN));
        Scorecard card = Verification.of(history(), truth, SETTINGS, reports);
        assertEquals(List.of(4.0, 1.0), card.scores().stream().map(Score::mean).toList());
        assertEquals(0.5, card.overall().get("coverage_90"));
        assertEquals(2, reports.warnings.size());
        assertRefused(
                "Add a column 'age_bp'", () -> Verification.of(history(), truth.without("age_bp"), SETTINGS, reports));
    }

    @Test
    void addsTheErrorOfTheTruthToBothPredictions() {
        var draws =
                Table.of(Column.ofNumbers("value", new double[20_000]), Column.ofNumbers("prior", new double[20_000]));
        var truth = Table.of(Column.ofNumbers("value", -6), Column.ofNumbers("sd", 2));
        Score score = Verification.of(draws, truth, SETTINGS, reports).scores().get(0);
        assertEquals(2 * 2.43657473, score.crps(), 0.07);
        assertEquals(2 * 2.43657473, score.priorCrps(), 0.07);
    }

    @Test
    void longAndWideTablesOfDrawsScoreAlike() {
        var truth = Table.of(Column.ofTexts("Site", List.of("b", "A")), Column.ofNumbers("value", 10, 2));
        var tall = Table.of(
                Column.ofTexts("site", List.of("a", "b", "a", "b", "a")),
                Column.ofNumbers("draw", 1, 1, 2, 2, 3),
                Column.ofNumbers("value", 1, 5, 3, 7, NaN));
        var wide = Table.of(
                Column.ofTexts("site", List.of("a", "b")),
                Column.ofNumbers("draw_1", 1, 5),
                Column.ofNumbers("draw_2", 3, 7));
        for (Table draws : List.of(tall, wide)) {
            assertArrayEquals(
                    new double[] {3, 0},
                    Verification.of(draws, truth, SETTINGS, reports)
                            .places()
                            .column("crps")
                            .numbers(),
                    1e-12);
        }
        Table mixed = tall.with(Column.ofTexts("variable", List.of("mat", "mat", "map", "map", "map")));
        assertRefused("differ by 'variable'", () -> Verification.of(mixed, truth, SETTINGS, reports));
    }

    @Test
    void scoresATableOfDrawsAgainstAField() {
        var draws = Table.of(
                Column.ofNumbers("lat", 0, 60, 0, 60),
                Column.ofNumbers("lon", 10, 10, 10, 10),
                Column.ofNumbers("value", 1, 5, 3, 7));
        Fields truth = Fields.of(GRID, Field.of("mat", "", new double[] {2, 10}));
        assertEquals(
                1, Verification.of(draws, truth, SETTINGS, reports).overall().get("crps"), 1e-9);
    }

    @Test
    void givesBrierScoresOfProbabilitiesAndOfThresholds() {
        var draws = Table.of(Column.ofNumbers("value", 0.6, 0.8, 1, 1), Column.ofNumbers("prior", 0.5, 0.5, 0.5, 0.9));
        var truth = Table.of(Column.ofNumbers("value", 1));
        var probabilities = new ScoreSettings(true, true, OptionalDouble.empty(), true, 1);
        assertEquals(
                1 - 0.05 / 0.19,
                Verification.of(draws, truth, probabilities, reports).overall().get("bss"),
                1e-12);
        var event = new ScoreSettings(true, true, OptionalDouble.of(0.7), false, 1);
        assertEquals(
                1 - 1.0 / 9,
                Verification.of(draws, truth, event, reports).overall().get("bss"),
                1e-12);
        assertRefused(
                "neither 0 nor 1",
                () -> Verification.of(draws, Table.of(Column.ofNumbers("value", 2)), probabilities, reports));
    }

    @Test
    void doesNotAverageDegreesWithMillimetres() {
        Layout layout = Layout.of(List.of(Quantity.series("mat", "degC"), Quantity.series("map", "mm year-1")));
        Posterior posterior =
                Posterior.of("Test", draws(layout, 1, 500), reports).withPrior(draws(layout, 0, 400));
        var truth = Table.of(Column.ofTexts("variable", List.of("mat", "map")), Column.ofNumbers("value", 3, 505));
        Map<String, Double> overall =
                Verification.of(posterior, truth, SETTINGS, reports).overall();
        assertFalse(overall.containsKey("crps"));
        assertEquals(1 - (crps(2) / crps(3) + crps(5) / crps(105)) / 2, overall.get("crpss"), 1e-9);
    }

    @Test
    void refusesATruthThatCannotBeMeant() {
        List<Axis> ages = List.of(Axis.ages(500));
        assertRefused(
                "kelvin",
                () -> Verification.of(
                        history(),
                        Fields.of(GRID, Field.of("mat", "", ages, new double[] {276, 277})),
                        SETTINGS,
                        reports));
        assertRefused(
                "no such axis",
                () -> Verification.of(
                        history(), Fields.of(GRID, Field.of("mat", "", new double[2])), SETTINGS, reports));
        assertRefused(
                "Regrid Fields",
                () -> Verification.of(
                        history(),
                        Fields.of(Grid.regular(0, 0, 1, 2, 1), Field.of("mat", "", ages, new double[2])),
                        SETTINGS,
                        reports));
    }
}
