package org.paleofield.core.model.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Reports;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spatial.Tiny.Row;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.Ensembles;
import org.paleofield.core.prior.Shrinkage;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.store.StoredValues;
import org.paleofield.core.transfer.Pollen;
import org.paleofield.core.transfer.ResponseFunctions;

class SpatialProblemTest {
    private static final List<Row> ROWS = List.of(
            new Row("a", 0, 11.5, 0.5, 0),
            new Row("a", 0, 11, 0.7, 0),
            new Row("b", 4, 8.4, 0.6, 0),
            new Row("c", 8, 9.0, 0.4, 0));
    private static final Table VALUES = Tiny.table(ROWS);
    private static final SpatialSettings SHORT =
            SpatialSettings.DEFAULT.withSampler(SamplerSettings.DEFAULT.fixed(200));
    private static final Table MODERN = Pollen.modern(Tiny.VARIABLES, 200, 6, 1, 1);
    private static final ResponseFunctions RESPONSES =
            ResponseFunctions.fit(MODERN, Pollen.settings(false, OptionalDouble.of(0.9)), Monitor.silent());
    private static final Table FOSSIL = MODERN.where(row -> row < 6)
            .with(Column.ofNumbers("lat", 40, 40, 42, 42, 40, 42))
            .with(Column.ofNumbers("lon", 0, 0, 2, 4, 4, 0));

    private static Posterior solve(SpatialPrior prior, SpatialData data, SpatialSettings settings, Monitor monitor) {
        return SpatialProblem.of(prior, data, settings, monitor).solve(monitor);
    }

    private static Posterior solve(Table values, SpatialSettings settings) {
        return solve(Tiny.PRIOR, SpatialData.ofValues(values), settings, Monitor.silent());
    }

    private static Table shifted(Table values, double shift) {
        return values.with(Column.ofNumbers(
                "value",
                Arrays.stream(values.column("value").numbers())
                        .map(x -> x + shift)
                        .toArray()));
    }

    private static SpatialPrior priorOf(Fields fields) {
        return Shrinkage.PUBLISHED.fit(Ensemble.of(fields), Monitor.silent());
    }

    @Test
    void theSameSeedGivesTheSameDrawsOnAnyThreadsAndAfterStoring() {
        SpatialData data = SpatialData.ofBoth(VALUES, RESPONSES, FOSSIL);
        Posterior one = solve(Tiny.PRIOR, data, SHORT, Monitor.silent(1));
        var restored = (Posterior) StoredValues.restore(one.toParts());

        assertThat(restored.diagnostics().table()).isEqualTo(one.diagnostics().table());
        assertThat(solve(Tiny.PRIOR, data, SHORT, Monitor.silent(3))
                        .diagnostics()
                        .table())
                .isEqualTo(one.diagnostics().table());
        assertThat(restored.problem()
                        .orElseThrow()
                        .solveWithout(new BitSet(), 1, Monitor.silent())
                        .diagnostics()
                        .table())
                .isEqualTo(one.diagnostics().table());
    }

    @Test
    void separateVariablesDoNotInformEachOther() {
        var separate = new SpatialSettings(
                ProcessStage.REGRESSION, true, false, true, 1, OptionalDouble.empty(), Map.of(), SHORT.sampler());
        Table changed = VALUES.with(Column.ofNumbers("value", 11.5, 11, 8.4, 12));

        assertThat(Tiny.draws(solve(changed, separate), 2)).isEqualTo(Tiny.draws(solve(VALUES, separate), 2));
        assertThat(Tiny.draws(solve(changed, SHORT), 2)).isNotEqualTo(Tiny.draws(solve(VALUES, SHORT), 2));
        assertThat(solve(Tiny.PRIOR, SpatialData.ofTaxa(RESPONSES, FOSSIL), separate, Monitor.silent())
                        .layout()
                        .quantities())
                .extracting(Quantity::name)
                .containsExactly(
                        "mat",
                        "tjul",
                        "member_weight_mat",
                        "covariance_set_mat",
                        "member_weight_tjul",
                        "covariance_set_tjul");
    }

    @Test
    void aVariableWithNoDataKeepsItsPriorWhenSeparate() {
        var separate = new SpatialSettings(
                ProcessStage.REGRESSION,
                true,
                false,
                true,
                1,
                OptionalDouble.empty(),
                Map.of(),
                SamplerSettings.DEFAULT);
        Tiny.assertMean(
                Tiny.draws(solve(VALUES.where(row -> row < 3), separate), 8),
                Tiny.ENSEMBLE.mean()[8]);
    }

    @Test
    void aLowerBoundClipsItsVariable() {
        var bounded = new SpatialSettings(
                ProcessStage.REGRESSION,
                false,
                false,
                true,
                1,
                OptionalDouble.empty(),
                Map.of("mat", 10.0),
                SHORT.sampler());
        Posterior free = solve(VALUES, SHORT);
        Posterior clipped = solve(VALUES, bounded);

        assertThat(Tiny.draws(clipped, 4))
                .contains(10.0)
                .isEqualTo(Arrays.stream(Tiny.draws(free, 4))
                        .map(x -> Math.max(x, 10))
                        .toArray());
        assertThat(Tiny.draws(clipped, 8)).isEqualTo(Tiny.draws(free, 8));
    }

    @Test
    void maskedCellsStayEmptyAndTheirSitesAreListed() {
        var reports = new Reports();
        Table values = VALUES.with(Column.ofNumbers("lat", 40, 40, 42, 70));

        Posterior posterior = solve(
                priorOf(Ensembles.masked(Tiny.ENSEMBLE.fields(), 4)),
                SpatialData.ofValues(values),
                SpatialSettings.DEFAULT,
                reports);

        assertThat(Tiny.draws(posterior, 4)).containsOnly(Double.NaN);
        assertThat(posterior.convergence().converged()).isTrue();
        assertThat(String.join(" ", reports.warnings)).contains("outside the grid: c", "masked cell: b");
        assertThatThrownBy(() -> solve(values.where(row -> row == 3), SHORT))
                .hasMessageContaining("None of the proxy values");
    }

    @Test
    void statedUnitsAreConvertedAndMixUpsRefused() {
        Table kelvin = shifted(VALUES, 273.15);

        assertThat(Tiny.draws(solve(kelvin.with(kelvin.column("value").withUnit("K")), SHORT), 0))
                .containsExactly(Tiny.draws(solve(VALUES, SHORT), 0), within(1e-4));
        assertThatThrownBy(() -> solve(kelvin, SHORT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("kelvin");
        Table anomalies = Tiny.table(IntStream.range(0, 6)
                .mapToObj(i -> new Row("s" + i, i, i % 2 - 0.5, 1, 0))
                .toList());
        assertThatThrownBy(() -> solve(anomalies, SHORT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("anomalies");
    }

    @Test
    void responseFunctionsApplyToAnEnsembleInKelvin() {
        Fields kelvin = Tiny.ENSEMBLE.fields().map(field -> field.withValues(
                        field.axes(),
                        Arrays.stream(field.values()).map(x -> x + 273.15).toArray())
                .withUnit("K"));
        SpatialData data = SpatialData.ofTaxa(RESPONSES, FOSSIL);

        Tiny.assertMean(
                Tiny.draws(solve(priorOf(kelvin), data, SHORT, Monitor.silent()), 0),
                273.15
                        + Moments.mean(
                                Tiny.draws(solve(Tiny.PRIOR, data, SpatialSettings.DEFAULT, Monitor.silent()), 0)));
        assertThatThrownBy(() -> solve(priorOf(kelvin.map(field -> field.withUnit(""))), data, SHORT, Monitor.silent()))
                .hasMessageContaining("kelvin");
    }

    @Test
    void jointResponsesWithPresencesAloneAreWarnedOf() {
        Table many = FOSSIL.rows(IntStream.range(0, 60).map(row -> row % 6).toArray())
                .without("sample");
        var reports = new Reports();
        SpatialProblem.of(
                Tiny.PRIOR,
                SpatialData.ofTaxa(RESPONSES, many),
                SpatialSettings.published(ProcessStage.GAUSSIAN),
                reports);
        assertThat(reports.warnings).anyMatch(warning -> warning.contains("no fossil absences"));
    }

    @Test
    void repeatedValuesConvergeAndCancellingErrorsAreWarnedOf() {
        List<Row> rows = new ArrayList<>(IntStream.range(0, 6)
                .mapToObj(i -> new Row("s" + i, i, 9 + i % 3, 1, 0))
                .toList());
        rows.addAll(List.of(rows.get(0), rows.get(0), new Row("s1", 1, 10, 2, 0)));
        var reports = new Reports();

        Posterior posterior =
                solve(Tiny.PRIOR, SpatialData.ofValues(Tiny.table(rows)), SpatialSettings.DEFAULT, reports);

        assertThat(posterior.convergence().converged()).isTrue();
        assertThat(reports.warnings).singleElement().asString().contains("unequal errors at s1 cancel");
    }

    @Test
    void aWithheldValueLeavesNoTrace() {
        BitSet withheld = BitSet.valueOf(new long[] {0b0100});
        Table other = VALUES.with(Column.ofNumbers("value", 11.5, 11, 12.9, 9))
                .with(Column.ofNumbers("sd", 0.5, 0.7, 3, 0.4));

        assertThat(SpatialProblem.of(Tiny.PRIOR, SpatialData.ofValues(other), SHORT, Monitor.silent())
                        .solveWithout(withheld, 1, Monitor.silent())
                        .diagnostics()
                        .table())
                .isEqualTo(solve(VALUES.where(row -> row != 2), SHORT)
                        .diagnostics()
                        .table());
    }

    @Test
    void theLogLikelihoodOfAWithheldValueIsItsConditionalDensity() {
        SpatialProblem problem = SpatialProblem.of(Tiny.PRIOR, SpatialData.ofValues(VALUES), SHORT, Monitor.silent());
        Posterior fit = problem.solve(Monitor.silent());

        double[] ours =
                problem.logLikelihood(fit, BitSet.valueOf(new long[] {0b0010})).orElseThrow();

        for (int d = 0; d < 20; d++) {
            DMatrixRMaj c = Tiny.errors(
                    ROWS.subList(0, 2),
                    fit.draws().draw(d, "record_correlation")[0],
                    fit.draws().draw(d, "extra_error_mat"));
            double x = fit.draws().draw(d, "mat")[0];
            double variance = c.get(1, 1) - c.get(0, 1) * c.get(0, 1) / c.get(0, 0);
            double misfit = 11 - x - c.get(0, 1) / c.get(0, 0) * (11.5 - x);
            assertThat(ours[d]).isCloseTo(-(Math.log(variance) + misfit * misfit / variance) / 2, within(1e-8));
        }
    }
}
