package org.paleofield.core.model.multicore.internal.sampler;

import java.util.Arrays;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.LogProduct;
import org.paleofield.core.model.multicore.internal.data.Counts;
import org.paleofield.core.model.multicore.internal.data.Likelihood;
import org.paleofield.core.model.multicore.internal.data.LogFactorial;
import org.paleofield.core.model.multicore.internal.data.ResponsePrior;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.data.Sample;

/**
 * Metropolis moves of one taxon at a time, in the directions that NUTS travels slowly. A few finds fit a small response
 * among them about as well as the flank of a large one on either side; and where only a flank is seen, its height is
 * barely known.
 */
final class TaxonMoves {
    /** With more finds than this, a draw from the prior is seldom accepted. */
    private static final int MOST_FINDS = 24;

    /** A taxon is seen on its flank if, where it is found, log lambda changes by this much over a typical gamma. */
    private static final double STEEP = 0.8;
    /** The sds of log gamma in a taxon's slides. */
    private static final double[] SLIDES = {0.3, 0.15, 0.2};

    private static final int LEAPS = 2;

    private final ResponsePrior prior;
    private final Counts counts;
    private final Likelihood likelihood;
    private final double[] x;
    private final double[] position;
    private final Responses responses;
    private final double[] totals;
    /** log (Gamma(L) / Gamma(L + 100)) of each. */
    private final double[] ofTotals;
    /** The proposed lambdas, over alpha. */
    private final double[] proposed;

    private record Response(int taxon, double peak, double optimum, double tolerance) {}

    /** The position is changed in place; x holds each sample's value. */
    TaxonMoves(ResponsePrior prior, Counts counts, Likelihood likelihood, double[] x, double[] position) {
        this.prior = prior;
        this.counts = counts;
        this.likelihood = likelihood;
        this.x = x;
        this.position = position;
        responses = prior.responses(position);
        totals = likelihood.totals(responses, x);
        ofTotals = Arrays.stream(totals).map(Sample::ofTotal).toArray();
        proposed = new double[x.length];
    }

    void sweep(RandomStream random) {
        for (int j = 0; j < prior.taxa(); j++) {
            for (int k = 0; k < LEAPS && counts.present()[j].length <= MOST_FINDS; k++) {
                leap(j, random);
            }
            double centre = centre(j);
            // A slide keeps this slope, so the choice is the same on the way back.
            double slope = 2 * responses.distance(j, centre) * responses.narrowness()[j];
            if (Math.abs(slope) * ResponsePrior.TOLERANCE_SHAPE * prior.toleranceScale() > STEEP) {
                for (double sd : SLIDES) {
                    slide(j, centre, slope, sd, random);
                }
            }
        }
    }

    /**
     * Draws beta and gamma from their priors, and sets alpha so that the lambdas keep their sum, which is what the finds
     * fix. In log alpha the Jacobian is 1. The ratio is accepted in two parts, the cheap and decisive one first.
     */
    private void leap(int taxon, RandomStream random) {
        double optimum = prior.centres()[taxon] + prior.optimumSd() * random.normal();
        double tolerance = prior.toleranceScale() * random.gamma(ResponsePrior.TOLERANCE_SHAPE);
        likelihood.curve(taxon, 0, optimum, 1 / tolerance, x, proposed);
        var next = new Response(taxon, sum(likelihood.lambdas(taxon)) / sum(proposed), optimum, tolerance);
        if (possible(next) && random.accepts(ofPeakAndFinds(next)) && random.accepts(ofTotals(next))) {
            accept(next);
        }
    }

    /** Changes gamma, and keeps log lambda and its slope at the centre. From those two to beta, the Jacobian is gamma^2. */
    private void slide(int taxon, double centre, double slope, double sd, RandomStream random) {
        double before = 1 / responses.narrowness()[taxon];
        double change = sd * random.normal();
        double tolerance = before * Math.exp(change);
        double z = slope * tolerance / 2;
        var next = new Response(
                taxon, Math.exp(responses.logLambda(taxon, centre) + z * z), centre + z * tolerance, tolerance);
        if (!possible(next)) {
            return;
        }
        likelihood.curve(taxon, 0, next.optimum, 1 / tolerance, x, proposed);
        double ofShape = prior.logShapeDensity(taxon, next.optimum, tolerance)
                - prior.logShapeDensity(taxon, responses.optimum()[taxon], before);
        if (random.accepts(2 * change + ofShape + ofPeakAndFinds(next) + ofTotals(next))) {
            accept(next);
        }
    }

    /** The mean value of its finds, by abundance; NaN without any. */
    private double centre(int taxon) {
        double[] abundances = counts.abundances()[taxon];
        double sum = 0;
        for (int k = 0; k < abundances.length; k++) {
            sum += abundances[k] * x[counts.present()[taxon][k]];
        }
        return sum / sum(abundances);
    }

    private boolean possible(Response next) {
        return next.peak > prior.lowestPeak() && next.peak < ResponsePrior.HIGHEST_PEAK;
    }

    private void accept(Response next) {
        double[] current = likelihood.lambdas(next.taxon);
        for (int i = 0; i < x.length; i++) {
            totals[i] = total(i, current, next.peak);
            ofTotals[i] = Sample.ofTotal(totals[i]);
            current[i] = next.peak * proposed[i];
        }
        responses.logPeak()[next.taxon] = Math.log(next.peak);
        responses.optimum()[next.taxon] = next.optimum;
        responses.narrowness()[next.taxon] = 1 / next.tolerance;
        prior.place(position, next.taxon, next.peak, next.optimum, next.tolerance);
    }

    /** The change in the log prior of log alpha, and in the sum of log (Gamma(lambda + y) / Gamma(lambda)). */
    private double ofPeakAndFinds(Response next) {
        int[] present = counts.present()[next.taxon];
        double[] current = likelihood.lambdas(next.taxon);
        double logPeak = Math.log(next.peak);
        double change = prior.logPeakDensity(next.peak)
                - prior.logPeakDensity(Math.exp(responses.logPeak()[next.taxon]));
        var divisors = new LogProduct();
        for (int k = 0; k < present.length; k++) {
            int i = present[k];
            double y = counts.abundances()[next.taxon][k];
            double z = (next.optimum - x[i]) / next.tolerance;
            double lambda = next.peak * proposed[i];
            change += logPeak
                    - z * z
                    - responses.logLambda(next.taxon, x[i])
                    + LogFactorial.value(lambda + y)
                    - LogFactorial.value(lambda)
                    - LogFactorial.value(current[i] + y)
                    + LogFactorial.value(current[i]);
            divisors.times((lambda + y) / (current[i] + y));
        }
        return change - divisors.value();
    }

    /** The change in the sum of log (Gamma(L) / Gamma(L + 100)). */
    private double ofTotals(Response next) {
        double[] current = likelihood.lambdas(next.taxon);
        double change = 0;
        for (int i = 0; i < x.length; i++) {
            double total = total(i, current, next.peak);
            change += Sample.ofTotal(total) - ofTotals[i];
        }
        return change;
    }

    private double total(int sample, double[] current, double peak) {
        return Math.max(0, totals[sample] - current[sample]) + peak * proposed[sample];
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
