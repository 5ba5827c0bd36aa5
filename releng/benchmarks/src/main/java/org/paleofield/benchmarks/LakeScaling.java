package org.paleofield.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Optional;
import org.paleofield.benchmarks.suite.Part;
import org.paleofield.benchmarks.suite.Scaling;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.multicore.MultiCoreProblem;
import org.paleofield.core.model.multicore.MultiCoreSettings;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.Cores;
import org.paleofield.core.model.multicore.internal.data.ResponsePrior;
import org.paleofield.core.model.multicore.internal.process.CalibratedRange;
import org.paleofield.core.model.multicore.internal.process.CoreCovariance;
import org.paleofield.core.model.multicore.internal.process.Group;
import org.paleofield.core.model.multicore.internal.process.Roughness;
import org.paleofield.core.model.multicore.internal.process.SpatialCovariance;
import org.paleofield.core.model.multicore.internal.process.SpatialPriors;
import org.paleofield.core.model.multicore.internal.process.TrainingSites;
import org.paleofield.core.model.multicore.internal.sampler.MultiCoreModel;
import org.paleofield.core.model.multicore.internal.sampler.StagedFit;

/** How the cost of the multi-core model's two-stage fit grows, on synthetic lakes whose cores all have ages of their own. */
final class LakeScaling {
    private static final int WARM_UP = 30;
    private static final int TIMED = 20;

    private LakeScaling() {}

    static Part tenfold(String name) {
        MultiCoreSettings settings =
                MultiCoreSettings.RECOMMENDED.with(new SamplerSettings(4, 100, 150, false, 150, 1));
        return new Scaling(
                name,
                "80 lakes, 25 taxa, 4 cores of 25 samples; 4 x 250 iterations",
                (data, size) -> {
                    var lakes = new SyntheticLakes(size.of("taxa", 25), 1);
                    Table modern = lakes.modern(size.of("lakes", 80));
                    Table fossil =
                            lakes.fossil(size.of("cores", 4), size.of("samples", 25), 5, SyntheticLakes.Driver.NONE);
                    return () -> MultiCoreProblem.of(modern, fossil, Optional.empty(), settings, Monitor.silent())
                            .solve(Monitor.silent());
                },
                new Scaling.Dimension("samples", "10 (linear)"),
                new Scaling.Dimension("taxa", "10 (linear)"),
                new Scaling.Dimension("lakes", "10 (linear), and a covariance of up to 300 of them"),
                new Scaling.Dimension("cores", "100 (every core at every age), and 1000 to correlate them"));
    }

    /** Prints the processor time of one iteration, with its draw of every core at every age, against the number of cores. */
    static void perIteration() {
        millis(8, true);
        millis(8, false);
        for (int cores = 4; cores <= 128; cores *= 2) {
            System.out.println("    " + cores + " cores of 25 samples: " + Text.number(millis(cores, true))
                    + " ms spatio-temporal, " + Text.number(millis(cores, false)) + " ms shared");
        }
    }

    private static double millis(int count, boolean related) {
        Monitor monitor = Monitor.silent();
        var lakes = new SyntheticLakes(25, 1);
        TrainingSet training =
                TrainingSet.read(lakes.modern(80), List.of(), monitor).get(0);
        List<Core> cores = Cores.read(lakes.fossil(count, 25, 5, SyntheticLakes.Driver.NONE), training, monitor);
        TrainingSites sites = TrainingSites.of(training, monitor);
        double variance = sites.residualVariance();
        var historyPrior = new Group.HistoryPrior(
                related
                        ? new SpatialCovariance(cores, sites, SpatialPriors.derived(sites))
                        : new CoreCovariance.Unrelated(count, variance),
                CalibratedRange.NONE,
                2,
                1,
                variance * Roughness.kappaForSpread(Core.union(cores), 2, training.sd()));
        List<Group> groups = List.of(Group.of(training, ResponsePrior.derived(training), cores, historyPrior));
        var model = new MultiCoreModel(
                groups, StagedFit.of(groups, true, 1, monitor), List.of(), SamplerSettings.DEFAULT, monitor);
        RandomStream random = RandomStream.of(1);
        Chain chain = model.start(0, random);
        for (int i = 0; i < WARM_UP; i++) {
            chain.warmUp(i, WARM_UP);
        }
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadCpuTime();
        for (int i = 0; i < TIMED; i++) {
            chain.step();
            List<float[]> unused = model.complete(List.of(chain.state()), random);
        }
        return (double) (threads.getCurrentThreadCpuTime() - before) / 1e6 / TIMED;
    }
}
