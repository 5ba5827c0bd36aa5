package org.paleofield.core.score;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.score.Withholding.Unit;

class CrossValidationTest {
    private static final CrossValidationSettings AUTO = CrossValidationSettings.DEFAULT;

    /** Sites a degree apart on the equator, two in each cell. */
    private static List<Datum> line(double... values) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> new Datum("s" + i, 0, i, i / 2, NaN, "mat", values[i], 1))
                .toList();
    }

    private static CrossValidation run(List<Datum> data, CrossValidationSettings settings) {
        return CrossValidation.run(new CommonMean(data).solve(), settings, Monitor.silent());
    }

    private static double normalCrps(double mean, double sd, double y) {
        var normal = NormalDistribution.of(0, 1);
        double z = (y - mean) / sd;
        return sd * (z * (2 * normal.cumulativeProbability(z) - 1) + 2 * normal.density(z) - 1 / Math.sqrt(Math.PI));
    }

    @Test
    void refitsAndReweightingBothMatchTheClosedForm() {
        List<Datum> data = line(2.1, 3.5, 1.2, 2.8, 0.9, 1.6, 3.1, 2.2);
        for (boolean refit : new boolean[] {true, false}) {
            CrossValidation result = run(data, AUTO.withAlwaysRefit(refit));
            assertEquals(refit ? 4 : 0, result.refits());
            for (int i = 0; i < data.size(); i++) {
                var cell = new BitSet();
                cell.set(i / 2 * 2, i / 2 * 2 + 2);
                double[] exact = new CommonMean(data).exact(cell);
                Score score = result.scorecard().scores().get(i);
                double y = data.get(i).value();
                assertEquals(exact[0], score.mean(), 0.07);
                assertEquals(normalCrps(exact[0], Math.sqrt(exact[1] + 1), y), score.crps(), 0.06);
                assertEquals(normalCrps(0, Math.sqrt(10), y), score.priorCrps(), 0.1);
            }
        }
    }

    @Test
    void anInfluentialProxyIsRefittedAndFlagged() {
        List<Datum> data = new ArrayList<>(line(2.1, 2.5, 1.8, 2.8, 1.9, 1.6));
        data.add(new Datum("odd", 0, 9, 9, NaN, "mat", 5, 0.05));
        Table proxies = run(data, AUTO).proxies();
        assertEquals("refit", proxies.column("method").text(6));
        assertEquals(1, proxies.column("flagged").number(6));
        assertEquals(12.7 / (6 + 1.0 / 9), proxies.column("predicted").number(6), 0.03);
        assertEquals(
                List.of("s5"), run(line(2.1, 2.5, 1.8, 2.8, 1.9, 7, 2, 2), AUTO).flaggedSites());
    }

    @Test
    void aWithheldProxyCannotMoveItsOwnPrediction() {
        for (Withholding scheme : List.of(
                new Withholding.Each(Unit.SITE),
                new Withholding.InFolds(Unit.CELL, 2),
                new Withholding.WithinRadius(150))) {
            CrossValidationSettings settings = AUTO.with(scheme).withAlwaysRefit(true);
            assertEquals(
                    run(line(1, 2, 3, 2, 1, 2, 3, 2), settings)
                            .scorecard()
                            .scores()
                            .get(0)
                            .mean(),
                    run(line(9, 2, 3, 2, 1, 2, 3, 2), settings)
                            .scorecard()
                            .scores()
                            .get(0)
                            .mean());
        }
    }

    @Test
    void theResultDoesNotDependOnTheThreads() {
        Posterior posterior = new CommonMean(line(1, 2, 3, 2, 1, 2)).solve();
        assertEquals(
                CrossValidation.run(posterior, AUTO.withAlwaysRefit(true), Monitor.silent(1))
                        .proxies(),
                CrossValidation.run(posterior, AUTO.withAlwaysRefit(true), Monitor.silent(7))
                        .proxies());
    }

    @Test
    void foldsKeepTheirUnitsWholeAndScoreEachDatumOnce() {
        List<Datum> data = line(new double[20]);
        RandomStream random = RandomStream.of(1);
        List<Split> folds = Split.of(data, new Withholding.InFolds(Unit.CELL, 3), random);
        assertEquals(
                IntStream.range(0, 20).boxed().toList(),
                folds.stream()
                        .flatMap(fold -> IntStream.of(fold.scored()).boxed())
                        .sorted()
                        .toList());
        folds.forEach(fold ->
                fold.withheld().stream().forEach(i -> assertTrue(fold.withheld().get(i ^ 1))));
        List<Split> once = Split.of(data, new Withholding.Once(Unit.SITE, 0.25), random);
        assertEquals(
                List.of(5),
                once.stream().map(fold -> fold.withheld().cardinality()).toList());
        // A degree is 111 km.
        Split wide = Split.of(data, new Withholding.WithinRadius(230), random).get(2);
        assertEquals("{2, 3, 4, 5, 6, 7}", wide.withheld().toString());
        assertEquals("[4, 5]", Arrays.toString(wide.scored()));
    }

    @Test
    void refusesToWithholdEverything() {
        assertTrue(assertThrows(InputException.class, () -> run(line(1, 2), AUTO))
                .getMessage()
                .contains("fewer than two cells"));
        assertTrue(assertThrows(
                        InputException.class, () -> run(line(1, 2, 3, 4), AUTO.with(new Withholding.WithinRadius(500))))
                .getMessage()
                .contains("smaller radius"));
    }

    @Test
    void namesTheRefitsThatDidNotConverge() {
        assertEquals(
                List.of("the cell of s0"),
                run(line(1, 2, 3), AUTO.withAlwaysRefit(true)).unconverged());
    }

    @Test
    void theSamplesOfACellAreAveragedBeforeTheCells() {
        double[] briers = {0.1, 0.2, 0.3, 0.5, 0.1};
        int[] cells = {0, 0, 0, 1, 2};
        Posterior fit = new CommonMean(line(1, 2)).solve();
        var taxa = new Problem() {
            @Override
            public List<Datum> data() {
                return IntStream.range(0, 5)
                        .mapToObj(i -> new Datum("s" + i, 0, cells[i], cells[i], NaN, Datum.TAXA, NaN, NaN))
                        .toList();
            }

            @Override
            public Posterior solveWithout(BitSet withheld, long seed, Monitor monitor) {
                return fit;
            }

            @Override
            public Forecast forecast(Posterior any, int datum, RandomStream random) {
                double brier = briers[datum];
                return new Forecast.Taxa(
                        new double[] {brier - 0.05, brier + 0.05},
                        new double[] {0.4},
                        new double[] {brier / 2},
                        new double[] {0.4});
            }

            @Override
            public Parts toParts() {
                return Parts.of("taxa", 1);
            }
        };
        Map<String, Double> overall = CrossValidation.run(fit.withProblem(taxa), AUTO, Monitor.silent())
                .overall();
        assertEquals(0.8 / 3, overall.get("brier"), 1e-12);
        assertEquals(1 - 0.8 / 1.2, overall.get("bss"), 1e-12);
        assertEquals(0.5, overall.get("bss_median"), 1e-12);
        assertEquals(2.0 / 3, overall.get("bss_share_positive"), 1e-12);
        assertEquals(1 - 0.4 / 1.2, overall.get("bss_with_absences"), 1e-12);
    }
}
