package org.paleofield.core.score;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.validation.ValidationChecks;
import org.paleofield.core.posterior.Posterior;

/**
 * Each check should fail 1 % of sound data sets. At that rate for both, more than 5 % of 200 sets fail with a
 * probability of 0.003.
 */
class ChecksTest {
    private static final int SETS = 200;
    private static final Withholding BLOCKS = new Withholding.InBlocks(10, 5);

    private static List<String> codes(List<Finding> findings) {
        return findings.stream().map(Finding::code).toList();
    }

    private static long alarms(IntFunction<List<Finding>> findings) {
        return IntStream.range(0, SETS)
                .filter(set -> findings.apply(set).stream().anyMatch(each -> each.severity() != Finding.Severity.NOTE))
                .count();
    }

    private static CrossValidation validate(double rangeKm, double factor, int set) {
        return CrossValidation.run(
                GaussianField.simulate(rangeKm, factor, RandomStream.of(set)).solve(),
                CrossValidationSettings.DEFAULT.with(BLOCKS),
                Monitor.silent(1));
    }

    /** Forecasts of a map with a standard error of 1, beside a rival that is as good. */
    private static List<Score> correlated(double[] errors, double[] rivalErrors) {
        Grid grid = GaussianField.GRID;
        return IntStream.range(0, errors.length)
                .mapToObj(i -> Score.of(
                                new Target("mat", "", "", grid.lat(i), grid.lon(i), "", 1, 0),
                                new NormalForecast(errors[i], 1),
                                NormalForecast.NONE)
                        .withBaseline(new NormalForecast(rivalErrors[i], 1)))
                .toList();
    }

    @Test
    void errorsThatRegionsShareRaiseFewFalseAlarmsThoughTheyWouldFoolABinomialTest() {
        Grid grid = GaussianField.GRID;
        Cholesky root = Cholesky.of(Matrices.of(
                grid.cells(),
                grid.cells(),
                (i, j) -> Math.exp(-Grid.distanceKm(grid.lat(i), grid.lon(i), grid.lat(j), grid.lon(j)) / 800)));
        RandomStream random = RandomStream.of(3);
        List<List<Score>> sets = IntStream.range(0, SETS)
                .mapToObj(set ->
                        correlated(root.times(random.normals(grid.cells())), root.times(random.normals(grid.cells()))))
                .toList();
        assertThat(alarms(set -> ScoreChecks.of(sets.get(set)).findings("values", "a rival")))
                .isLessThanOrEqualTo(SETS / 20);
        assertThat(alarms(set ->
                        ScoreChecks.of(sets.get(set)).groupedBy(Score::target).findings("values", "a rival")))
                .isGreaterThan(SETS / 10);
    }

    @Test
    @Tag("long")
    void aSoundModelPassesCrossValidation() {
        for (double range : new double[] {300, 2000}) {
            assertThat(alarms(set -> validate(range, 1, set).findings())).isLessThanOrEqualTo(SETS / 20);
        }
    }

    @Test
    void narrowIntervalsAreACaveatOnTheCheckedPosterior() {
        assertThat(codes(validate(300, 1, 1).findings())).containsExactly("coverage-ok", "skill-ok");
        CrossValidation narrow = validate(300, 0.1, 1);
        assertThat(codes(narrow.findings())).contains("poor-coverage");
        assertThat(narrow.checked().caveats()).anyMatch(caveat -> caveat.contains("too narrow"));
    }

    @Test
    void aModelThatIgnoresNeighboursLosesToInverseDistance() {
        GaussianField smooth = GaussianField.simulate(3000, 1, RandomStream.of(2));
        CrossValidation blind = CrossValidation.run(
                new GaussianField(smooth.data(), 1, 1).solve(), CrossValidationSettings.DEFAULT, Monitor.silent(1));
        assertThat(codes(blind.findings())).containsExactly("coverage-ok", "no-skill");
    }

    @Test
    void aTruthThatIsOneMoreDrawPassesHoweverMuchItsErrorsAreShared() {
        RandomStream random = RandomStream.of(5);
        Posterior posterior = GaussianField.prior(3000, 1, 200, random);
        Posterior truths = GaussianField.prior(3000, 1, SETS, random);
        IntFunction<Fields> truth = set -> Fields.of(
                GaussianField.GRID, Field.of("mat", "degC", truths.draws().draw(set, "mat")));
        List<Scorecard> cards = IntStream.range(0, SETS)
                .mapToObj(set -> Verification.of(posterior, truth.apply(set), ScoreSettings.DEFAULT, Monitor.silent(1)))
                .toList();
        assertThat(alarms(set -> cards.get(set).findings())).isLessThanOrEqualTo(SETS / 20);
        assertThat(alarms(set -> ScoreChecks.of(cards.get(set).scores()).findings("", "")))
                .isGreaterThan(SETS / 20);

        Posterior narrow = GaussianField.prior(3000, 0.02, 200, random);
        assertThat(codes(Verification.of(narrow, truth.apply(0), ScoreSettings.DEFAULT, Monitor.silent(1))
                        .findings()))
                .containsExactly("poor-coverage", "skill-not-applicable");
    }

    @Test
    void anOldPeriodThatFailsIsNotHiddenByManyYoungSamples() {
        RandomStream random = RandomStream.of(1);
        List<Score> scores = IntStream.range(0, 2000)
                .mapToObj(i -> Score.of(
                        new Target(
                                "mat",
                                "",
                                "s" + i % 40,
                                50,
                                i % 40,
                                i < 80 ? "old" : "young",
                                1,
                                random.normal() + (i < 80 ? 3 : 0)),
                        new NormalForecast(0, 1),
                        NormalForecast.NONE))
                .toList();
        assertThat(codes(ScoreChecks.of(scores).findings("", ""))).contains("coverage-ok");
        assertThat(codes(ScoreChecks.of(scores).byPeriod().findings("", ""))).contains("poor-coverage");
    }

    @Test
    void tooFewGroupsLeaveTheChecksUnanswered() {
        List<Score> four = correlated(new double[] {9, 9, 9, 9}, new double[4]);
        assertThat(codes(ScoreChecks.of(four).findings("", ""))).containsOnly(ValidationChecks.TOO_FEW);
    }
}
