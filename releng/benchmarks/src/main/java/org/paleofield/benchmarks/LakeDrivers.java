package org.paleofield.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.benchmarks.SyntheticLakes.Driver;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.multicore.MultiCoreProblem;
import org.paleofield.core.model.multicore.MultiCoreSettings;
import org.paleofield.core.model.multicore.MultiCoreSettings.Fit;
import org.paleofield.core.posterior.Posterior;

/**
 * The multi-core model's fits on synthetic cores, with and without a second driver: the root mean square error of
 * the histories, the share of 90 % intervals that hold the truth and their width, and how often there is a warning or
 * a caveat. Each replicate has taxa of its own, and one short chain for each fit.
 */
final class LakeDrivers {
    private static final int REPLICATES = 40;
    private static final int SAMPLES = 50;
    private static final MultiCoreSettings SETTINGS = MultiCoreSettings.CALIBRATED
            .with(MultiCoreSettings.Mode.SHARED)
            .with(new SamplerSettings(1, 80, 120, false, 120, 1));
    private static final List<Scenario> SCENARIOS = List.of(
            new Scenario("None", 5, Driver.NONE),
            new Scenario("None; peaks at 12, beyond the training range", 9.5, Driver.NONE),
            new Scenario("Drift of 0.5", 5, new Driver(0.5, 0)),
            new Scenario("Drift of 1", 5, new Driver(1, 0)),
            new Scenario("Drift of 2", 5, new Driver(2, 0)),
            new Scenario("A quarter of the taxa arrive late", 5, new Driver(0, 0.25)));

    private record Scenario(String name, double modern, Driver driver) {}

    private LakeDrivers() {}

    /** Those scenarios whose names start so. */
    static void run(Fit fit, String start) {
        System.out.println("    Second driver, fit, error, coverage, width, caveat");
        for (Scenario scenario : SCENARIOS) {
            if (scenario.name.startsWith(start)) {
                List<double[]> scores = Parallel.map(REPLICATES, Monitor.silent(), seed -> score(scenario, fit, seed));
                System.out.println("    " + scenario.name + ", " + fit + ", "
                        + String.join(
                                ", ",
                                IntStream.range(0, 4)
                                        .mapToObj(k -> Text.fixed(
                                                Moments.mean(scores.stream()
                                                        .mapToDouble(score -> score[k])
                                                        .toArray()),
                                                2))
                                        .toList()));
            }
        }
    }

    private static double[] score(Scenario scenario, Fit fit, int seed) {
        var lakes = new SyntheticLakes(25, seed);
        Table modern = lakes.modern(80);
        Table fossil = lakes.fossil(2, SAMPLES, scenario.modern, scenario.driver);
        Monitor monitor = Monitor.silent(1);
        Posterior posterior = MultiCoreProblem.of(modern, fossil, Optional.empty(), SETTINGS.with(fit), monitor)
                .solve(monitor);
        double[] ages = fossil.column("age_bp").numbers();
        List<Double> union = Arrays.stream(ages).sorted().distinct().boxed().toList();
        double[] sums = new double[4];
        for (int row = 0; row < ages.length; row++) {
            double[] draws = Sorting.sorted(
                    posterior.draws().of("mat", row / SAMPLES * union.size() + union.indexOf(ages[row])));
            double truth = scenario.modern + SyntheticLakes.history(ages[row]);
            double low = Sorting.quantile(draws, 0.05);
            double high = Sorting.quantile(draws, 0.95);
            sums[0] += Math.pow(Moments.mean(draws) - truth, 2) / ages.length;
            sums[1] += low <= truth && truth <= high ? 1.0 / ages.length : 0;
            sums[2] += (high - low) / ages.length;
        }
        sums[0] = Math.sqrt(sums[0]);
        sums[3] = posterior.findings().stream()
                        .anyMatch(finding ->
                                finding.severity() != Finding.Severity.NOTE && !Check.CONVERGENCE.isAnsweredBy(finding))
                ? 1
                : 0;
        return sums;
    }
}
