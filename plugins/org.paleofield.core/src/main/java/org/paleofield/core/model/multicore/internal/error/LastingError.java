package org.paleofield.core.model.multicore.internal.error;

import java.util.Arrays;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.StudentProposal;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.data.Core;

/**
 * The error that neighbouring samples of a core share, and that smoothing therefore cannot remove. Its cause, such as a
 * lake's own flora, migration or land use, also leaves a residual that lasts from sample to sample. A lasting residual as
 * large as that of a withheld training sample is taken to bring as large an error:
 *
 * <pre>scale = (their error) * (the mean of r'r between neighbours / their mean of r'r)^(3/4).</pre>
 *
 * The scale then levels off at the sd of the training values, which is as far as the variable is expected to move.
 * Samples err alike as far as their residuals point alike, within a core and between cores. No data show the error's sign,
 * so it is drawn from this prior and added to the histories.
 */
public final class LastingError {
    /** A sample's neighbours are so many on either side. */
    private static final int NEIGHBOURS = 4;
    /** The size rests on the few taxa that dominate a sample, so it is itself uncertain, and the error is Student's t. */
    private static final double DEGREES_OF_FREEDOM = 5;

    /**
     * It would be 1/2 if the error were in proportion to the residual. But the estimate takes up more of a large change in the
     * flora, which then leaves less residual. The value was chosen on synthetic cores with drifting taxa.
     */
    private static final double POWER = 0.75;

    /** Ascending, one for each sample. */
    private final double[] ages;

    private final double[] sds;
    /** By sample: the direction of the residuals about it, with the length of its sd. */
    private final double[][] loadings;

    public LastingError(Core core, SharedError error) {
        CalibratedSamples samples = error.of(core);
        int[] order = Sorting.order(core.ages());
        double spread = error.training().sd();
        double usualError = error.error();
        double usualMisfit = unbounded(error.misfit());
        ages = Sorting.gather(core.ages(), order);
        sds = new double[order.length];
        loadings = new double[order.length][];
        for (int i = 0; i < order.length; i++) {
            int[] window =
                    Arrays.copyOfRange(order, Math.max(0, i - NEIGHBOURS), Math.min(order.length, i + NEIGHBOURS + 1));
            double[] sum = new double[core.amounts().numCols];
            double squares = 0;
            for (int k : window) {
                Vectors.addScaled(sum, 1, samples.residual(k));
                squares += Vectors.dot(samples.residual(k), samples.residual(k));
            }
            double length = Vectors.dot(sum, sum);
            // Products of different samples alone, as each one's own noise does not last.
            double lasting = length > squares ? (length - squares) / (window.length * (window.length - 1)) : 0;
            double scale = lasting > 0 ? usualError * Math.pow(unbounded(lasting) / usualMisfit, POWER) : 0;
            sds[i] = scale / Math.hypot(1, scale / spread);
            loadings[i] = Vectors.plus(new double[sum.length], lasting > 0 ? sds[i] / Math.sqrt(length) : 0, sum);
        }
    }

    /** One value for each taxon, which all cores share in one draw. */
    public static double[] drawFactors(int taxa, RandomStream random) {
        return Vectors.plus(new double[taxa], StudentProposal.scale(DEGREES_OF_FREEDOM, random), random.normals(taxa));
    }

    /** The error at ascending ages: linear between the samples, and constant beyond them. */
    public double[] at(double[] wanted, double[] factors) {
        double[] own = Arrays.stream(loadings)
                .mapToDouble(each -> Vectors.dot(each, factors))
                .toArray();
        double[] errors = new double[wanted.length];
        for (int t = 0, next = 0; t < wanted.length; t++) {
            while (next < ages.length - 1 && ages[next] < wanted[t]) {
                next++;
            }
            double back =
                    next == 0 || wanted[t] >= ages[next] ? 0 : (ages[next] - wanted[t]) / (ages[next] - ages[next - 1]);
            errors[t] = back == 0 ? own[next] : own[next] + back * (own[next - 1] - own[next]);
        }
        return errors;
    }

    /** Its scale at each sample, youngest first. Not to be changed. */
    public double[] sds() {
        return sds;
    }

    /**
     * A squared chord distance cannot pass 2, however much the taxa have changed. This is Bhattacharyya's, which equals it when small
     * and goes on growing as the variance of the changes in log abundance does.
     */
    private static double unbounded(double squaredChord) {
        return -2 * Math.log1p(-Math.min(squaredChord, 1.99) / 2);
    }
}
