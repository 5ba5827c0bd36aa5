package org.paleofield.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.multicore.internal.CalibratedRange;
import org.paleofield.core.model.multicore.internal.Core;
import org.paleofield.core.model.multicore.internal.Cores;
import org.paleofield.core.model.multicore.internal.Group;
import org.paleofield.core.model.multicore.internal.MultiCoreModel;
import org.paleofield.core.model.multicore.internal.ResponsePrior;
import org.paleofield.core.model.multicore.internal.Sites;
import org.paleofield.core.model.multicore.internal.SpatialCovariance;
import org.paleofield.core.model.multicore.internal.SpatialPriors;
import org.paleofield.core.transfer.internal.abundance.TrainingSet;

/**
 * The processor time of one spatio-temporal iteration, with its draw of the whole union chronology, against the number of
 * cores. They are shifted copies of 30 samples of the first core, so that each brings ages of its own.
 */
final class LakeScaling {
    private static final int SAMPLES = 30;
    private static final int WARM_UP = 50;
    private static final int TIMED = 30;

    private LakeScaling() {}

    static void run(Table modern, Table fossil) {
        Monitor monitor = Monitor.silent();
        TrainingSet training = TrainingSet.read(modern, List.of(), monitor).get(0);
        Core first = Cores.read(fossil, training, monitor).get(0);
        Sites sites = Sites.of(training, monitor);
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        for (int count = 2; count <= 32; count *= 2) {
            List<Core> cores =
                    IntStream.range(0, count).mapToObj(c -> copy(first, c)).toList();
            var historyPrior = new Group.HistoryPrior(
                    new SpatialCovariance(cores, sites, SpatialPriors.derived(sites)),
                    new CalibratedRange(training.min(), training.max(), training.sd() / 2),
                    1,
                    1,
                    1000);
            var model = new MultiCoreModel(
                    training,
                    List.of(new Group(training, ResponsePrior.derived(training), cores, historyPrior)),
                    SamplerSettings.DEFAULT.fixed(TIMED),
                    monitor);
            RandomStream random = RandomStream.of(1);
            Chain chain = model.start(0, random);
            for (int i = 0; i < WARM_UP; i++) {
                chain.warmUp(i, WARM_UP);
            }
            long before = threads.getCurrentThreadCpuTime();
            for (int i = 0; i < TIMED; i++) {
                chain.step();
                List<float[]> unused = model.complete(List.of(chain.state()), random);
            }
            double millis = (double) (threads.getCurrentThreadCpuTime() - before) / 1e6 / TIMED;
            System.out.println("    " + count + " cores, " + Core.union(cores).length + " ages: " + Text.number(millis)
                    + " ms and " + Text.number((double) model.statistics().gradients() / TIMED)
                    + " gradients an iteration");
        }
    }

    private static Core copy(Core core, int index) {
        int[] rows = IntStream.range(0, SAMPLES)
                .map(i -> (i * core.ages().length / SAMPLES + index) % core.ages().length)
                .toArray();
        int row = index / 6;
        return new Core(
                "core " + index,
                core.lat() + 0.4 * row,
                core.lon() + 0.8 * (index % 6),
                core.modern(),
                Arrays.stream(rows)
                        .mapToDouble(i -> core.ages()[i] + 1.01 * index)
                        .toArray(),
                Matrices.of(SAMPLES, core.amounts().numCols, (i, j) -> core.amounts()
                        .get(rows[i], j)),
                core.counted());
    }
}
