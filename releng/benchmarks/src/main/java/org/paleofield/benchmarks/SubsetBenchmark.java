package org.paleofield.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.experiment.Contender;
import org.paleofield.core.experiment.Noise;
import org.paleofield.core.experiment.Twin;
import org.paleofield.core.experiment.TwinExperiments;
import org.paleofield.core.experiment.TwinResults;
import org.paleofield.core.experiment.TwinSettings;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spatial.SpatialData;
import org.paleofield.core.model.spatial.SpatialProblem;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.Shrinkage;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.NetcdfReader;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/**
 * The default spatial model's calibration in twin experiments on random subsets of a large ensemble, with one set of
 * pseudo-proxies for each truth. The arguments are the ensemble, the network, and pairs such as 7x5 for five subsets of
 * seven members.
 */
public final class SubsetBenchmark {
    private static final String MODEL = "default";
    private static final SamplerSettings LENGTHS = SamplerSettings.DEFAULT.withDraws(500);

    private SubsetBenchmark() {}

    public static void main(String[] args) {
        Monitor monitor = Monitor.silent();
        Fields all = NetcdfReader.read(Path.of(args[0]), FieldOptions.ALL, monitor);
        Table network = ProxyReader.read(Path.of(args[1]), ProxyOptions.AUTOMATIC, monitor);
        Axis members = all.axis(Axis.MEMBER).orElseThrow();
        for (String design : Arrays.copyOfRange(args, 2, args.length)) {
            int size = Integer.parseInt(design.substring(0, design.indexOf('x')));
            int subsets = Integer.parseInt(design.substring(design.indexOf('x') + 1));
            var coverages = new DoubleSummaryStatistics();
            for (int subset = 0; subset < subsets; subset++) {
                int[] chosen = Arrays.copyOf(RandomStream.of(size).child(subset).permutation(members.size()), size);
                TwinResults results = TwinExperiments.run(
                        Twin.ofEach(all.map(field -> field.select(Axis.MEMBER, chosen))),
                        network,
                        List.of(contender()),
                        new TwinSettings(1, List.of(), Noise.WHITE, true, subset),
                        monitor);
                Map<String, Double> metrics = results.overall(MODEL, 1);
                coverages.accept(metrics.getOrDefault("coverage_90", Double.NaN));
                System.out.println(List.of("coverage_50", "coverage_90", "crps").stream()
                                .map(name -> name + " " + Text.fixed(metrics.getOrDefault(name, Double.NaN), 3))
                                .toList()
                        + ", " + results.unconverged().size() + " not converged: " + members.select(chosen));
            }
            System.out.println(size + " members: 90 % intervals cover " + Text.percent(coverages.getAverage())
                    + ", from " + Text.percent(coverages.getMin()) + " to " + Text.percent(coverages.getMax()));
        }
    }

    private static Contender contender() {
        return (others, building) -> {
            SpatialPrior prior = Shrinkage.DEFAULT.fit(Ensemble.of(others), building);
            return Map.of(MODEL, (proxies, seed, monitor) -> SpatialProblem.of(
                            prior,
                            SpatialData.ofValues(proxies),
                            SpatialSettings.DEFAULT.withSampler(LENGTHS.withSeed(seed)),
                            monitor)
                    .solve(monitor));
        };
    }
}
