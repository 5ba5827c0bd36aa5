package org.paleofield.core.score;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Parts;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.GaussianConditionals;
import org.paleofield.core.internal.validation.GaussianConditionals.Law;
import org.paleofield.core.internal.validation.InverseDistance;
import org.paleofield.core.posterior.Baseline;
import org.paleofield.core.posterior.Conditional;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;

class BaselineTest {
    private static final double DEGREE_KM = Grid.EARTH_RADIUS_KM * Math.PI / 180;

    /** A model that knows nothing, so that only the baseline and the rules are at work. */
    private static class Plain implements Problem {
        private final List<Datum> data;
        private final Posterior fit = new CommonMean(List.of(at(0, NaN, 0), at(1, NaN, 0))).solve();

        Plain(List<Datum> data) {
            this.data = data;
        }

        CrossValidation validate(Withholding withholding) {
            return CrossValidation.run(
                    fit.withProblem(this), CrossValidationSettings.DEFAULT.with(withholding), Monitor.silent(1));
        }

        @Override
        public List<Datum> data() {
            return data;
        }

        @Override
        public Posterior solveWithout(BitSet withheld, long seed, Monitor monitor) {
            return fit;
        }

        @Override
        public Forecast forecast(Posterior any, int datum, RandomStream random) {
            return new Forecast.Values(new double[] {-1, 1}, new double[] {-1, 1});
        }

        @Override
        public Parts toParts() {
            return Parts.of("plain", 1);
        }
    }

    private static final Withholding CELLS = CrossValidationSettings.DEFAULT.withholding();

    private static Datum at(int lon, double age, double value) {
        return new Datum("s" + lon, 0, lon, lon, age, Double.isNaN(value) ? Datum.TAXA : "mat", value, 0.5);
    }

    private static double between(double first, int firstDegrees, double second, int secondDegrees) {
        double a = Math.pow(firstDegrees * DEGREE_KM + 20, -2);
        double b = Math.pow(secondDegrees * DEGREE_KM + 20, -2);
        return (a * first + b * second) / (a + b);
    }

    @Test
    void inverseDistanceInterpolatesChangesAndTakesItsErrorFromTheOtherFolds() {
        Score first = new Plain(List.of(at(0, NaN, 1), at(1, NaN, 12), at(3, NaN, 34))) {
            @Override
            public double reference(Datum datum) {
                return 10 * datum.cell();
            }
        }.validate(CELLS).scorecard().scores().get(0);
        assertEquals(between(2, 1, 4, 3), first.baseline().mean(), 1e-9);
        assertEquals(
                Math.hypot(between(1, 1, 4, 2) - 2, between(1, 3, 2, 2) - 4) / Math.sqrt(2),
                first.baseline().sd(),
                1e-9);
        assertEquals(2.43657473, new NormalForecast(0, 1).crps(-3), 1e-8);
    }

    @Test
    void throughTimeItUsesTheSameStepOrElseTheNearest() {
        var problem = new Plain(List.of(at(0, 1000, 0), at(1, 1200, 5), at(2, 2100, 7), at(0, 3900, 0)));
        var withheld = new BitSet();
        withheld.set(0);
        withheld.set(3);
        double[] values =
                new InverseDistance(problem, new double[] {4000, 3000, 2000, 1000}).predict(withheld, new int[] {0, 3});
        assertThat(values).containsExactly(new double[] {5, 7}, org.assertj.core.data.Offset.offset(1e-12));
    }

    @Test
    void aProblemsOwnBaselineGetsItsErrorWithoutTheSingleWithheldShare() {
        List<Datum> data = IntStream.range(0, 12).mapToObj(i -> at(i, NaN, i)).toList();
        var once = new Withholding.Once(Withholding.Unit.CELL, 0.25);
        List<Double> withheldValues = new Plain(data)
                .validate(once).scorecard().scores().stream()
                        .map(score -> score.target().value())
                        .toList();
        CrossValidation result = new Plain(data) {
            @Override
            public Optional<Baseline> baseline() {
                return Optional.of(new Baseline() {
                    @Override
                    public String name() {
                        return "a guess";
                    }

                    @Override
                    public double[] predict(BitSet withheld, int[] wanted) {
                        withheldValues.forEach(value ->
                                assertThat(withheld.get(value.intValue())).isTrue());
                        return Arrays.stream(wanted)
                                .mapToDouble(i -> i + (withheldValues.contains((double) i) ? 7 : 2))
                                .toArray();
                    }
                });
            }
        }.validate(once);
        assertEquals("a guess", result.baseline());
        assertEquals(7, result.overall().get("baseline_rmse"), 1e-12);
        assertEquals(new NormalForecast(7, 2).crps(0), result.overall().get("baseline_crps"), 1e-12);
    }

    @Test
    void blocksAndPeriodsAreWithheldWhole() {
        List<Datum> data =
                IntStream.range(0, 12).mapToObj(i -> at(i, 400 * i, 0)).toList();
        assertThat(Split.of(data, new Withholding.InBlocks(4, 9), RandomStream.of(1)))
                .extracting(split -> split.withheld().toString())
                .containsExactlyInAnyOrder("{0, 1, 2, 3}", "{4, 5, 6, 7}", "{8, 9, 10, 11}");
        assertThat(Split.of(data, new Withholding.EachPeriod(3000), RandomStream.of(1)))
                .extracting(split -> split.name() + split.withheld())
                .containsExactly("0 to 3000 BP{0, 1, 2, 3, 4, 5, 6, 7}", "3000 to 6000 BP{8, 9, 10, 11}");
    }

    @Test
    void aForecastWithNoSpreadAndNoPollenIsSkilfulOnlyByTheImproperScore() {
        // In the west the two taxa are present, and in the east absent. The prior says 0.1 or 0.9, and the model their
        // mean.
        CrossValidation result =
                new Plain(IntStream.range(0, 40).mapToObj(i -> at(i, NaN, NaN)).toList()) {
                    @Override
                    public double[] presences(int datum) {
                        return Vectors.filled(2, datum < 20 ? 1 : 0);
                    }

                    @Override
                    public Forecast forecast(Posterior any, int datum, RandomStream random) {
                        return Forecast.Taxa.of(
                                presences(datum), new double[][] {{0.5, 0.5}}, new double[][] {{0.1, 0.1}, {0.9, 0.9}});
                    }
                }.validate(CELLS);
        Map<String, Double> metrics = result.overall();
        assertEquals(1 - 0.25 / 0.41, metrics.get("bss"), 1e-12);
        assertEquals(1 - 0.25 / 0.41, metrics.get("bss_with_absences"), 1e-12);
        assertEquals(0.25, metrics.get("proper_brier"), 1e-12);
        assertEquals(0, metrics.get("proper_bss"), 1e-12);
        assertThat(result.findings())
                .extracting(Finding::code)
                .containsExactly("coverage-not-applicable", "no-skill", "improper-score");
    }

    @Test
    void anyOtherLikelihoodGetsTheLogOfItsMeanDensity() {
        Map<String, Double> metrics = new Plain(List.of(at(0, NaN, NaN), at(1, NaN, NaN))) {
            @Override
            public Forecast forecast(Posterior any, int datum, RandomStream random) {
                return new Forecast.Density(new double[] {-1000, -1000 + Math.log(3)}, new double[] {-2});
            }
        }.validate(CELLS).overall();
        assertEquals(1000 - Math.log(2), metrics.get("log_score"), 1e-9);
        assertEquals(2, metrics.get("prior_log_score"), 1e-12);
    }

    @Test
    void conditionalsWithAnInferredParameterMatchTheClosedForm() {
        // The common mean is kept as the parameter, so that only its weights can take a fold's influence out.
        var model = new CommonMean(IntStream.range(0, 12)
                .mapToObj(i -> at(i, NaN, 2 + 0.6 * Math.sin(i)))
                .toList());
        Posterior fit = model.solve();
        double[] means = fit.draws().of(0);
        CrossValidation result = new Plain(model.data()) {
            @Override
            public Optional<List<Conditional>> conditionals(Posterior any, List<BitSet> folds, Monitor monitor) {
                return Optional.of(GaussianConditionals.of(
                        data().stream().mapToDouble(Datum::value).toArray(),
                        2000,
                        d -> new Law(Vectors.filled(12, means[d]), Matrices.of(12, 12, (i, j) -> i == j ? 0.25 : 0)),
                        folds,
                        monitor));
            }
        }.validate(CELLS);
        assertEquals(12, result.conditionals());
        for (int i = 0; i < 12; i++) {
            var one = new BitSet();
            one.set(i);
            assertEquals(model.exact(one)[0], result.scorecard().scores().get(i).mean(), 0.025);
        }
    }

    @Test
    void conditionalsEqualKrigingFromTheKeptValues() {
        GaussianField field = GaussianField.simulate(600, 1, RandomStream.of(1));
        var once = new Withholding.Once(Withholding.Unit.CELL, 0.2);
        List<Score> scores = CrossValidation.run(
                        field.solve(), CrossValidationSettings.DEFAULT.with(once), Monitor.silent(1))
                .scorecard()
                .scores();
        List<String> withheld =
                scores.stream().map(score -> score.target().site()).toList();
        List<Datum> kept = field.data().stream()
                .filter(datum -> !withheld.contains(datum.site()))
                .toList();
        DMatrixRMaj all = GaussianField.covariance(600, 1, 0.5);
        Cholesky factor = Cholesky.of(Matrices.of(
                kept.size(),
                kept.size(),
                (i, j) -> all.get(kept.get(i).cell(), kept.get(j).cell())));
        for (Score score : scores) {
            int cell = Integer.parseInt(score.target().site().substring(1));
            double[] cross = kept.stream()
                    .mapToDouble(datum -> all.get(cell, datum.cell()))
                    .toArray();
            double[] gain = factor.solve(cross);
            var exact = new NormalForecast(
                    Vectors.dot(gain, kept.stream().mapToDouble(Datum::value).toArray()),
                    Math.sqrt(all.get(cell, cell) - Vectors.dot(gain, cross)));
            assertEquals(exact.mean(), score.mean(), 1e-8);
            assertEquals(exact.crps(score.target().value()), score.crps(), 1e-3);
        }
    }

    @Test
    void aMapIsScoredBesideInverseDistanceFromItsProxies() {
        GaussianField field = GaussianField.simulate(600, 1, RandomStream.of(1));
        List<Datum> two = List.of(field.data().get(0), field.data().get(2));
        Posterior posterior = field.solve().withProblem(new GaussianField(two, 600, 1));
        Fields truth = Fields.of(GaussianField.GRID, Field.of("mat", "degC", new double[GaussianField.GRID.cells()]));
        NormalForecast middle = Verification.of(posterior, truth, ScoreSettings.DEFAULT, Monitor.silent(1))
                .scores()
                .get(1)
                .baseline();
        double apart = two.get(0).value() - two.get(1).value();
        assertEquals((two.get(0).value() + two.get(1).value()) / 2, middle.mean(), 1e-9);
        assertEquals(Math.sqrt(Math.max(apart * apart - 0.25, 0.1 * apart * apart)), middle.sd(), 1e-9);
    }

    @Test
    void aTallyOfTheFirstStoredFormStillOpens() {
        Map<String, Double> metrics = Tally.fromParts(Parts.of("tally", 1)
                        .with("unit", "K")
                        .with("count", 1L)
                        .with("sums", new double[] {1, 1, 4, 0.2, 0.2, 0.4, -3, 9, 2, 4, 0, 1, 5, 6})
                        .with("weights", Vectors.filled(14, 1)))
                .metrics();
        assertThat(metrics)
                .containsAllEntriesOf(Map.of(
                        "crps",
                        1.0,
                        "crpss",
                        0.75,
                        "bss",
                        0.5,
                        "bias",
                        -3.0,
                        "rmse",
                        3.0,
                        "coverage_90",
                        1.0,
                        "width_90",
                        6.0))
                .doesNotContainKey("baseline_crps");
    }
}
