package org.paleofield.core.model.spacetime.internal.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.likelihood.SiteEstimate;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spacetime.DatedAssemblages;
import org.paleofield.core.model.spacetime.PathSettings;
import org.paleofield.core.model.spacetime.SpaceTimeInputs;
import org.paleofield.core.model.spacetime.SpaceTimeProblem;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.proxy.Place;

/** Assemblages that miss their sites' heights, or follow the climate late. */
class DistortionTest {
    private static final Grid GRID = Grid.regular(40, 0, 5, 2, 3);
    private static final double TODAY = 10;
    private static final double[] AGES =
            IntStream.rangeClosed(0, 16).mapToDouble(t -> 8000 - 500 * t).toArray();

    /** Glacial, but for a warm spell from 6500 to 5500 years BP and all after 3500. */
    private static double truth(double age) {
        return TODAY - (age <= 3500 || (age <= 6500 && age >= 5500) ? 0 : 6);
    }

    /** The truth, straight between its steps, averaged over the past with exponential weights. */
    private static double late(double age, double lag) {
        return IntStream.range(0, 1000)
                .mapToDouble(i -> age - lag * Math.log((i + 0.5) / 1000))
                .map(past -> {
                    double younger = 500 * Math.floor(past / 500);
                    return truth(younger) + (past - younger) / 500 * (truth(younger + 500) - truth(younger));
                })
                .average()
                .orElseThrow();
    }

    private static Posterior fit(double siteWeight, DoubleUnaryOperator seen, PathSettings settings) {
        return fit(siteWeight, seen, error -> 1, settings);
    }

    /** Three sites in each cell. The transient simulation is right. */
    private static Posterior fit(
            double siteWeight, DoubleUnaryOperator seen, DoubleUnaryOperator widening, PathSettings settings) {
        RandomStream random = RandomStream.of(5);
        List<SiteEstimate> samples = new ArrayList<>();
        for (int site = 0; site < 3 * GRID.cells(); site++) {
            int cell = site / 3;
            double offset = 4 * (site % 3 - 1);
            for (double age : AGES) {
                double error = 0.5 * random.normal();
                samples.add(new SiteEstimate(
                        new Place(samples.size(), "Site " + site, "", GRID.lat(cell), GRID.lon(cell), age),
                        new double[] {seen.applyAsDouble(age) + siteWeight * offset + error},
                        new double[] {TODAY + offset},
                        0,
                        widening.applyAsDouble(error),
                        1));
            }
        }
        Covariance part = Covariance.independent(0.4);
        var estimates = new SiteEstimates(
                List.of("mat"),
                List.of("degC"),
                List.of(VariableScale.LINEAR),
                new ErrorBudget(part, part, Covariance.independent(1), 300, part),
                samples,
                1,
                List.of());
        double[] run = IntStream.range(0, AGES.length * GRID.cells())
                .mapToDouble(i -> truth(AGES[i / GRID.cells()]))
                .toArray();
        return SpaceTimeProblem.of(
                        SpaceTimeInputs.ofAssemblages(new DatedAssemblages(estimates, new double[samples.size()]))
                                .withTransient(Fields.of(GRID, Field.of("mat", "degC", List.of(Axis.ages(AGES)), run)))
                                .withReference(
                                        Fields.of(GRID, Field.of("mat", "degC", Vectors.filled(GRID.cells(), TODAY)))),
                        SpaceTimeSettings.SIMULATED_PATH
                                .with(new SpaceTimeSettings.Extent("", 8000, 0, 500, 5))
                                .with(settings)
                                .with(new SamplerSettings(1, 15, 60, false, 60, 1)),
                        Monitor.silent(1))
                .solve(Monitor.silent(1));
    }

    private static double mean(Posterior fit, String name) {
        return Moments.mean(fit.draws().of(name, 0));
    }

    private static double error(Posterior fit) {
        return Moments.rootMeanSquare(errors(fit));
    }

    private static double[] errors(Posterior fit) {
        return IntStream.range(0, AGES.length * GRID.cells())
                .mapToDouble(i -> Moments.mean(fit.draws().of("mat", i)) - truth(AGES[i / GRID.cells()]))
                .toArray();
    }

    @Test
    void theArrearsAreThoseOfAnExponentialAverageOfThePast() {
        double[] path =
                IntStream.range(0, AGES.length).mapToDouble(t -> truth(AGES[t])).toArray();
        double[] arrears = Distortion.arrears(path, 1, 500, 800);
        for (int t = 0; t < AGES.length; t++) {
            assertThat(path[t] + arrears[t]).isCloseTo(late(AGES[t], 800), within(0.02));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1})
    void theShareOfASitesHeightThatIsSeenIsFoundAndNoLagIsInvented(double share) {
        Posterior fit = fit(share, DistortionTest::truth, PathSettings.DEFAULT);
        assertThat(mean(fit, "site_weight")).isCloseTo(share, within(0.1));
        assertThat(mean(fit, "site_weight_change")).isCloseTo(0, within(0.1));
        assertThat(mean(fit, "late_share")).isCloseTo(0, within(0.15));
        assertThat(error(fit)).isLessThan(0.35);
    }

    @Test
    void aLagIsFoundAndKeptOutOfTheMaps() {
        DoubleUnaryOperator seen = age -> 0.3 * truth(age) + 0.7 * late(age, 1000);
        Posterior fit = fit(1, seen, PathSettings.DEFAULT);
        assertThat(mean(fit, "late_share")).isCloseTo(0.7, within(0.15));
        assertThat(error(fit)).isLessThan(error(fit(1, seen, PathSettings.DEFAULT.withLag(0))) / 2);
    }

    /** As in real pollen, whose warmer samples are the more varied. The errors are still zero on average. */
    @Test
    void errorsThatAreStatedWiderForWarmerSamplesDoNotCoolTheMaps() {
        Posterior fit = fit(1, DistortionTest::truth, error -> 1.3 + Math.max(-0.3, 0.2 * error), PathSettings.DEFAULT);
        assertThat(Moments.mean(errors(fit))).isCloseTo(0, within(0.25));
    }
}
