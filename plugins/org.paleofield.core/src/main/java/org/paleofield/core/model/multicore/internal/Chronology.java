package org.paleofield.core.model.multicore.internal;

import java.util.Arrays;
import java.util.List;

/**
 * The union of some cores' ages, and its <em>levels</em>: the pairs of a core and an age that have a sample. Only the
 * levels are sampled; the other pairs are integrated out and drawn afterwards. Levels run from young to old, and samples
 * of one core and age share one.
 */
final class Chronology {
    private final List<Core> cores;
    private final double[] ages;
    private final double power;
    /** By core and age; -1 where there is no sample. */
    private final int[][] levelAt;

    private final int[] coreOf;
    private final int[] ageOf;

    /** A step of dt years has the variance dt^power / kappa. */
    Chronology(List<Core> cores, double power) {
        this.cores = cores;
        this.power = power;
        ages = Core.union(cores);
        levelAt = new int[cores.size()][ages.length];
        int levels = cores.stream().mapToInt(core -> core.chronology().length).sum();
        coreOf = new int[levels];
        ageOf = new int[levels];
        List<double[]> own = cores.stream().map(Core::chronology).toList();
        int level = 0;
        for (int t = 0; t < ages.length; t++) {
            for (int c = 0; c < cores.size(); c++) {
                levelAt[c][t] = -1;
                if (Arrays.binarySearch(own.get(c), ages[t]) >= 0) {
                    coreOf[level] = c;
                    ageOf[level] = t;
                    levelAt[c][t] = level++;
                }
            }
        }
    }

    int cores() {
        return cores.size();
    }

    int levels() {
        return coreOf.length;
    }

    /** Not to be changed. */
    double[] ages() {
        return ages;
    }

    int core(int level) {
        return coreOf[level];
    }

    /** The position of the level's age in the union. */
    int age(int level) {
        return ageOf[level];
    }

    int level(int core, double age) {
        return levelAt[core][Arrays.binarySearch(ages, age)];
    }

    /** C_T as the variance that each age adds: 1 for the youngest, then the steps of equation 13. */
    double[] stepVariances(double kappa) {
        double[] variances = new double[ages.length];
        Arrays.setAll(variances, t -> t == 0 ? 1 : Math.pow(ages[t] - ages[t - 1], power) / kappa);
        return variances;
    }
}
