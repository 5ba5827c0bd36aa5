package org.paleofield.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.benchmarks.suite.Comparison;
import org.paleofield.benchmarks.suite.Stan;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.multicore.MultiCoreProblem;
import org.paleofield.core.model.multicore.MultiCoreSettings;
import org.paleofield.core.model.multicore.internal.data.ResponsePrior;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/** The first stage of the multi-core model's default fit, beside stan/lake-responses.stan. */
final class ResponseComparison implements Comparison.Case {
    private final MultiCoreProblem problem;
    private final TrainingSet training;

    /** From a data folder of lake-cores. */
    ResponseComparison(Path folder) {
        Monitor monitor = Monitor.silent();
        Table modern = ProxyReader.read(folder.resolve("modern.csv"), ProxyOptions.AUTOMATIC, monitor);
        SamplerSettings usual = MultiCoreSettings.CALIBRATED.sampler();
        // The fit in two stages has the same first stage, and learns no shared error. Without cores, its chains are
        // half as long.
        problem = MultiCoreProblem.of(
                modern,
                ProxyReader.read(folder.resolve("fossil.csv"), ProxyOptions.AUTOMATIC, monitor),
                Optional.empty(),
                MultiCoreSettings.RECOMMENDED.with(new SamplerSettings(
                        usual.chains(), 2 * usual.warmUp(), 2 * usual.draws(), true, usual.maxIterations(), 1)),
                monitor);
        training =
                TrainingSet.read(modern, List.of(problem.variable()), monitor).get(0);
    }

    @Override
    public Posterior solve(long seed, Monitor monitor) {
        return problem.solveWithout(new BitSet(), seed, monitor);
    }

    @Override
    public Map<String, double[]> quantities(Posterior posterior) {
        Map<String, double[]> quantities = new LinkedHashMap<>();
        for (String name : List.of("peak", "optimum", "tolerance")) {
            for (int j = 0; j < training.taxa().size(); j++) {
                quantities.put(name + "[" + (j + 1) + "]", posterior.draws().of(name, j));
            }
        }
        return quantities;
    }

    /** Stan starts at the priors' centres, as its own wide starts would find far modes. */
    @Override
    public Stan stan(Posterior posterior) {
        int lakes = training.size();
        int taxa = training.taxa().size();
        double[] sums = IntStream.range(0, lakes)
                .mapToDouble(
                        i -> Arrays.stream(Matrices.row(training.shares(), i)).sum())
                .toArray();
        double[] percent =
                Matrices.of(taxa, lakes, (j, i) -> 100 * training.shares().get(i, j) / sums[i]).data;
        int[] found =
                IntStream.range(0, percent.length).filter(k -> percent[k] > 0).toArray();
        ResponsePrior prior = ResponsePrior.derived(training);
        Map<String, Object> data = Map.of(
                "taxa", taxa,
                "lakes", lakes,
                "finds", found.length,
                "found", Arrays.stream(found).map(k -> k + 1).toArray(),
                "percent", Arrays.stream(found).mapToDouble(k -> percent[k]).toArray(),
                "x", training.values(),
                "peak_shape", prior.peakShape(),
                "optimum_mean", prior.centres(),
                "optimum_sd", training.sd(),
                "tolerance_scale", prior.toleranceScale());
        return Stan.of("lake-responses.stan", data, 100, 150)
                .withStart(Map.of(
                        "peak", Collections.nCopies(taxa, 2),
                        "optimum", prior.centres(),
                        "tolerance", Collections.nCopies(taxa, 9 * prior.toleranceScale())));
    }
}
