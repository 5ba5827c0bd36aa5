package org.paleofield.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.paleofield.core.LinearAlgebra;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spatial.ProcessStage;
import org.paleofield.core.model.spatial.SpatialData;
import org.paleofield.core.model.spatial.SpatialProblem;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.Shrinkage;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.transfer.ResponseFunctions;
import org.paleofield.core.transfer.ResponseSettings;

/**
 * Times 10,000 kept draws of the spatial model with data in 45 random cells, the size of Weitzel et al. (2019). A time
 * includes the sampler's set-up, warm-up and diagnostics. The argument is a data folder of the workflow spatial-pollen.
 */
public final class SpatialBenchmark {
    private static final int CELLS = 45;
    private static final SamplerSettings LENGTHS = SamplerSettings.DEFAULT.fixed(2500);
    private static final Monitor MONITOR = Monitor.silent();

    private SpatialBenchmark() {}

    public static void main(String[] args) {
        PollenCase data = PollenCase.read(args);
        int[] cellOf = data.cells(data.fossil());
        int[] occupied =
                Arrays.stream(cellOf).filter(cell -> cell >= 0).distinct().toArray();
        Set<Integer> chosen = Arrays.stream(RandomStream.of(1).permutation(occupied.length))
                .limit(CELLS)
                .mapToObj(i -> occupied[i])
                .collect(Collectors.toSet());
        Table fossil = data.fossil().where(row -> chosen.contains(cellOf[row]));
        Ensemble ensemble = Ensemble.of(data.ensemble());
        System.out.println(ensemble.size() + " values, " + ensemble.memberCount() + " members, " + fossil.rowCount()
                + " samples in " + chosen.size() + " cells; " + LinearAlgebra.library() + " on " + MONITOR.threads()
                + " threads");

        SpatialPrior prior = Timed.run("Shrinkage covariance", () -> Shrinkage.DEFAULT.fit(ensemble, MONITOR));
        ResponseFunctions responses = Timed.run(
                "Response functions", () -> ResponseFunctions.fit(data.modern(), ResponseSettings.DEFAULT, MONITOR));
        Table values = responses.reconstruct(fossil, MONITOR);
        for (ProcessStage stage : List.of(ProcessStage.REGRESSION, ProcessStage.GAUSSIAN, ProcessStage.KERNEL)) {
            sample("Pollen, " + stage, prior, SpatialData.ofTaxa(responses, fossil), stage);
            sample("Gaussian data, " + stage, prior, SpatialData.ofValues(values), stage);
        }
    }

    private static void sample(String name, SpatialPrior prior, SpatialData data, ProcessStage stage) {
        SpatialSettings settings = SpatialSettings.DEFAULT.withProcess(stage).withSampler(LENGTHS);
        Posterior posterior = Timed.run(
                name, () -> SpatialProblem.of(prior, data, settings, MONITOR).solve(MONITOR));
        System.out.println("    " + posterior.draws().count() + " draws, worst ESS "
                + Text.fixed(posterior.diagnostics().worstEss(), 0)
                + (posterior.convergence().converged() ? ", converged" : ", NOT converged"));
    }
}
