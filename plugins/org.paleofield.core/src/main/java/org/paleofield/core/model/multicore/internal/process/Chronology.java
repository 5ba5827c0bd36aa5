package org.paleofield.core.model.multicore.internal.process;

import java.util.Arrays;
import java.util.List;
import org.paleofield.core.model.multicore.internal.data.Core;

/**
 * The union of some cores' ages, and its <em>levels</em>: the pairs of a core and an age that have a sample. Only the
 * levels are sampled; the other pairs are integrated out and drawn afterwards. Levels run from young to old, and samples
 * of one core and age share one.
 */
public final class Chronology {
    private final double[] ages;
    /** dt^power, for each age but the first. */
    private final double[] lengths;
    /** Each core's ages, and its levels at them. */
    private final List<double[]> own;

    private final int[][] levelsOf;

    private final int[] coreOf;
    private final int[] ageOf;

    /** A step of dt years has the variance dt^power / kappa. */
    Chronology(List<Core> cores, double power) {
        ages = Core.union(cores);
        lengths = new double[ages.length];
        Arrays.setAll(lengths, t -> t == 0 ? 0 : Math.pow(ages[t] - ages[t - 1], power));
        own = cores.stream().map(Core::chronology).toList();
        levelsOf = own.stream().map(its -> new int[its.length]).toArray(int[][]::new);
        int levels = own.stream().mapToInt(its -> its.length).sum();
        coreOf = new int[levels];
        ageOf = new int[levels];
        int[] next = new int[cores.size()];
        int level = 0;
        for (int t = 0; t < ages.length; t++) {
            for (int c = 0; c < cores.size(); c++) {
                if (next[c] < levelsOf[c].length && own.get(c)[next[c]] == ages[t]) {
                    coreOf[level] = c;
                    ageOf[level] = t;
                    levelsOf[c][next[c]++] = level++;
                }
            }
        }
    }

    public int cores() {
        return own.size();
    }

    public int levels() {
        return coreOf.length;
    }

    /** Not to be changed. */
    public double[] ages() {
        return ages;
    }

    public int core(int level) {
        return coreOf[level];
    }

    /** The position of the level's age in the union. */
    public int age(int level) {
        return ageOf[level];
    }

    public int level(int core, double age) {
        return levelsOf[core][Arrays.binarySearch(own.get(core), age)];
    }

    /** From young to old. Not to be changed. */
    public int[] levelsOf(int core) {
        return levelsOf[core];
    }

    /** C_T as the variance that each age adds: 1 for the youngest, then the steps of equation 13. */
    public double[] stepVariances(double kappa) {
        double[] variances = new double[ages.length];
        for (int t = 0; t < ages.length; t++) {
            variances[t] = t == 0 ? 1 : lengths[t] / kappa;
        }
        return variances;
    }
}
