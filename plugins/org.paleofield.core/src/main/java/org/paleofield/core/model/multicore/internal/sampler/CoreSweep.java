package org.paleofield.core.model.multicore.internal.sampler;

import java.util.Arrays;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.process.Chronology;
import org.paleofield.core.model.multicore.internal.process.RandomWalk;

/**
 * A {@link LatticeGibbs} step of each core in turn. Given the other cores at every age of the union, a core is a random walk
 * whose steps have a known mean. So the unsampled ages are drawn first, and forgotten afterwards.
 */
final class CoreSweep {
    /** The spacing, in sds of a typical level given its neighbours. A wider lattice would miss narrow modes. */
    private static final double SPACING_SDS = 1.6;

    private static final int MOST_POINTS = 160;

    private final Tabulation tabulation;
    private final Chronology chronology;
    private final RandomWalk walk;
    private final double[] levels;
    /** By age and core; with no ages if the cores are unrelated. */
    private final double[][] steps;
    /** The rows of the inverse of C_S, likewise. */
    private final double[][] inverse;

    /** The levels are changed in place. */
    CoreSweep(Tabulation tabulation, RandomWalk walk, double[] levels, RandomStream random) {
        this.tabulation = tabulation;
        this.walk = walk;
        this.levels = levels;
        chronology = tabulation.group().chronology();
        steps = walk.related() ? walk.fill(levels, random) : new double[0][];
        for (int t = steps.length - 1; t > 0; t--) {
            Vectors.addScaled(steps[t], -1, steps[t - 1]);
        }
        inverse = walk.related()
                ? Vectors.split(Cholesky.of(walk.spatial()).inverse().data, chronology.cores())
                : new double[0][];
    }

    /** The precisions are what each level's own samples give it, roughly; they must not depend on the levels. */
    void run(LikelihoodSplines table, double[] precisions, RandomStream random) {
        for (int core = 0; core < chronology.cores(); core++) {
            move(core, table, precisions, random);
        }
    }

    private void move(int core, LikelihoodSplines table, double[] precisions, RandomStream random) {
        int[] own = chronology.levelsOf(core);
        double[] path = Sorting.gather(levels, own);
        double scale = walk.related() ? 1 / inverse[core][core] : walk.spatial().get(core, core);
        double[] misfits = new double[own.length];
        double[] variances = new double[own.length];
        double[] sds = new double[own.length];
        for (int i = 0, t = 0; i < own.length; i++) {
            misfits[i] = walk.related() ? 0 : path[i] - (i == 0 ? 0 : path[i - 1]);
            for (; t <= chronology.age(own[i]); t++) {
                variances[i] += scale * walk.stepVariances()[t];
                misfits[i] += walk.related() ? scale * Vectors.dot(inverse[core], steps[t]) : 0;
            }
            sds[i] = 1 / Math.sqrt(2 / variances[i] + precisions[own[i]]);
        }
        Arrays.sort(sds);
        double modern = tabulation.group().cores().get(core).modern();
        double spacing =
                Math.max(SPACING_SDS * sds[sds.length / 2], (tabulation.high() - tabulation.low()) / MOST_POINTS);
        double[] shifts = new LatticeGibbs(spacing, tabulation.low() - modern, tabulation.high() - modern)
                .shifts(path, misfits, variances, (i, value) -> table.value(own[i], value), random);
        for (int i = 0, t = 0; i < own.length; i++) {
            levels[own[i]] += shifts[i];
            // The bridge between two levels keeps its shape, and takes up their change in proportion to its variances.
            double rate = (shifts[i] - (i == 0 ? 0 : shifts[i - 1])) * scale / variances[i];
            for (; walk.related() && t <= chronology.age(own[i]); t++) {
                steps[t][core] += rate * walk.stepVariances()[t];
            }
        }
    }
}
