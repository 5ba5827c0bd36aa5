package org.paleofield.core.model.multicore.internal.data;

import java.util.Arrays;

/**
 * The log likelihood of many {@link Sample}s and its gradient, with work space for one thread. It goes taxon by taxon, so
 * that the loops over all samples are long and simple, and only the taxa that are present need gamma functions.
 */
public final class Likelihood {
    private final Counts counts;
    /** By taxon and sample. */
    private final double[][] lambdas;

    private final double[] totals;
    /** The derivative of a sample's log likelihood by L. */
    private final double[] byTotal;
    /** The derivative of its L by x. */
    private final double[] totalSlopes;

    public Likelihood(Counts counts) {
        this.counts = counts;
        lambdas = new double[counts.present().length][counts.samples()];
        totals = new double[counts.samples()];
        byTotal = new double[counts.samples()];
        totalSlopes = new double[counts.samples()];
    }

    /** Up to a constant. Adds the derivatives by the responses to the slopes, and those by x to the last array. */
    public double evaluate(Responses responses, double[] x, Responses slopes, double[] byX) {
        double[] sums = totals(responses, x);
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double total = sums[i];
            sum += Sample.ofTotal(total);
            byTotal[i] = Sample.slopeOfTotal(total);
        }
        Arrays.fill(totalSlopes, 0);
        for (int j = 0; j < lambdas.length; j++) {
            addThroughTotals(responses, j, x, slopes);
            sum += addPresences(responses, j, x, slopes, byX);
        }
        for (int i = 0; i < x.length; i++) {
            byX[i] += byTotal[i] * totalSlopes[i];
        }
        return sum;
    }

    /** Each sample's L. This array and {@link #lambdas} hold until the next call. */
    public double[] totals(Responses responses, double[] x) {
        Arrays.fill(totals, 0);
        for (int j = 0; j < lambdas.length; j++) {
            double[] row = lambdas[j];
            curve(j, responses.logPeak()[j], responses.optimum()[j], responses.narrowness()[j], x, row);
            for (int i = 0; i < row.length; i++) {
                totals[i] += row[i];
            }
        }
        return totals;
    }

    public double[] lambdas(int taxon) {
        return lambdas[taxon];
    }

    /** Writes one taxon's lambda for each sample, which is zero where it is not used. */
    public void curve(int taxon, double logPeak, double optimum, double narrowness, double[] x, double[] row) {
        for (int i = 0; i < row.length; i++) {
            double z = (optimum - x[i]) * narrowness;
            row[i] = logPeak - z * z;
        }
        Exponentials.apply(row, row.length);
        for (int i : counts.uncounted()[taxon]) {
            row[i] = 0;
        }
    }

    private void addThroughTotals(Responses responses, int taxon, double[] x, Responses slopes) {
        double[] row = lambdas[taxon];
        double optimum = responses.optimum()[taxon];
        double narrowness = responses.narrowness()[taxon];
        double bend = 2 * narrowness * narrowness;
        double sum = 0;
        double first = 0;
        double second = 0;
        for (int i = 0; i < row.length; i++) {
            double offset = optimum - x[i];
            double score = row[i] * byTotal[i];
            sum += score;
            first += score * offset;
            second += score * offset * offset;
        }
        for (int i = 0; i < row.length; i++) {
            totalSlopes[i] += bend * row[i] * (optimum - x[i]);
        }
        addMoments(slopes, taxon, narrowness, sum, first, second);
    }

    private double addPresences(Responses responses, int taxon, double[] x, Responses slopes, double[] byX) {
        int[] present = counts.present()[taxon];
        double[] abundances = counts.abundances()[taxon];
        double[] row = lambdas[taxon];
        double optimum = responses.optimum()[taxon];
        double narrowness = responses.narrowness()[taxon];
        double squared = narrowness * narrowness;
        double value = present.length * responses.logPeak()[taxon];
        double sum = 0;
        double first = 0;
        double second = 0;
        // Gamma(z) = z! / z. The divisors are multiplied up so that one logarithm serves many.
        double divisors = 1;
        for (int k = 0; k < present.length; k++) {
            int i = present[k];
            double lambda = row[i];
            double updated = lambda + abundances[k];
            double offset = optimum - x[i];
            value += LogFactorial.value(updated) - LogFactorial.value(lambda) - squared * offset * offset;
            double score = 1 + lambda * (LogFactorial.slope(updated) - LogFactorial.slope(lambda) - 1 / updated);
            sum += score;
            first += score * offset;
            second += score * offset * offset;
            byX[i] += 2 * squared * score * offset;
            divisors *= updated;
            if (divisors < 1e-100 || divisors > 1e100) {
                value -= Math.log(divisors);
                divisors = 1;
            }
        }
        addMoments(slopes, taxon, narrowness, sum, first, second);
        return value - Math.log(divisors);
    }

    /** From the sums of the derivatives by log lambda times 1, beta - x and its square. */
    private static void addMoments(
            Responses slopes, int taxon, double narrowness, double sum, double first, double second) {
        slopes.logPeak()[taxon] += sum;
        slopes.optimum()[taxon] -= 2 * narrowness * narrowness * first;
        slopes.narrowness()[taxon] -= 2 * narrowness * second;
    }
}
