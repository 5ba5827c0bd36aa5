package org.paleofield.core.model.multicore.internal.sampler;

import org.paleofield.core.internal.mcmc.LogDensity;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.process.CalibratedRange;
import org.paleofield.core.model.multicore.internal.process.Group;

/**
 * The log likelihood of the levels given the responses, with the factors of the calibrated range. Each level then has a
 * function of one number, which is held as a cubic spline, so that the second stage never goes through the taxa again.
 * Beyond the spline's ends it is computed in full.
 */
final class LikelihoodSplines implements LogDensity {
    private final Tabulation tabulation;
    private final Responses responses;
    private final CalibratedRange range;
    private final double low;
    private final double high;
    private final double perUnit;
    /** Each level's modern value. */
    private final double[] bases;
    /** By level and knot. */
    private final double[][] heights;
    /** A sixth of the second derivative, with the knots one apart. */
    private final double[][] bends;

    LikelihoodSplines(Tabulation tabulation, Responses responses) {
        this.tabulation = tabulation;
        this.responses = responses;
        Group group = tabulation.group();
        range = group.historyPrior().range();
        low = tabulation.low();
        high = tabulation.high();
        heights = tabulation.tabulate(responses);
        int knots = heights[0].length;
        perUnit = (knots - 1) / (high - low);
        // The pivots of b[g - 1] + 4 b[g] + b[g + 1] = second difference, where each end's b is its neighbour's.
        double[] pivots = new double[knots];
        for (int g = 1; g < knots - 1; g++) {
            pivots[g] = 1 / ((g == 1 || g == knots - 2 ? 5 : 4) - pivots[g - 1]);
        }
        bases = new double[heights.length];
        bends = new double[heights.length][];
        for (int level = 0; level < heights.length; level++) {
            bases[level] = group.cores().get(group.chronology().core(level)).modern();
            bends[level] = bends(heights[level], pivots);
        }
    }

    /** This table, or that of the restored responses. */
    LikelihoodSplines checkpoint(ChainState saved) {
        var own = new Responses(
                saved.of(responses.logPeak()), saved.of(responses.optimum()), saved.of(responses.narrowness()));
        return saved.isRestoring() ? new LikelihoodSplines(tabulation, own) : this;
    }

    @Override
    public double evaluate(double[] levels, double[] gradient) {
        double sum = 0;
        for (int level = 0; level < levels.length; level++) {
            double x = bases[level] + levels[level];
            sum += value(level, levels[level]);
            gradient[level] += slope(level, x) + (range.pulls() ? tabulation.samplesAt(level) * range.slope(x) : 0);
        }
        return sum;
    }

    /** Of one level, at a departure from its modern value. */
    double value(int level, double departure) {
        double x = bases[level] + departure;
        double value = x >= low && x < high ? interpolate(level, x) : tabulation.exact(responses, level, x)[0];
        return range.pulls() ? value + tabulation.samplesAt(level) * range.logFactor(x) : value;
    }

    /** About minus the second derivative. */
    double curvature(int level, double departure) {
        double x = bases[level] + departure;
        int knot = (int) Math.round((Math.max(low, Math.min(high, x)) - low) * perUnit);
        return tabulation.samplesAt(level) * range.curvature(x) - 6 * bends[level][knot] * perUnit * perUnit;
    }

    /** Of the samples alone, at a value between the ends. */
    double interpolate(int level, double x) {
        double[] y = heights[level];
        double[] b = bends[level];
        double place = (x - low) * perUnit;
        int g = Math.min((int) place, y.length - 2);
        double t = place - g;
        double s = 1 - t;
        return s * (y[g] + (s * s - 1) * b[g]) + t * (y[g + 1] + (t * t - 1) * b[g + 1]);
    }

    private double slope(int level, double x) {
        if (!(x >= low && x < high)) {
            double step = 1e-3 / perUnit;
            double[] ends = tabulation.exact(responses, level, x - step, x + step);
            return (ends[1] - ends[0]) / (2 * step);
        }
        double[] y = heights[level];
        double[] b = bends[level];
        double place = (x - low) * perUnit;
        int g = Math.min((int) place, y.length - 2);
        double t = place - g;
        double s = 1 - t;
        return perUnit * (y[g + 1] - y[g] + (3 * t * t - 1) * b[g + 1] - (3 * s * s - 1) * b[g]);
    }

    private static double[] bends(double[] y, double[] pivots) {
        int last = y.length - 1;
        double[] b = new double[y.length];
        for (int g = 1; g < last; g++) {
            b[g] = (y[g - 1] - 2 * y[g] + y[g + 1] - b[g - 1]) * pivots[g];
        }
        for (int g = last - 2; g > 0; g--) {
            b[g] -= pivots[g] * b[g + 1];
        }
        b[0] = b[1];
        b[last] = b[last - 1];
        return b;
    }
}
