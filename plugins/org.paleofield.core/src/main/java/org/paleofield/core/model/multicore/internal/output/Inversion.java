package org.paleofield.core.model.multicore.internal.output;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.model.multicore.internal.data.GridLikelihood;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.data.Sample;
import org.paleofield.core.model.multicore.internal.error.CalibratedSamples;
import org.paleofield.core.model.multicore.internal.error.Estimate;
import org.paleofield.core.posterior.Draws;

/** What fitted responses say about the variable at one assemblage, under the training set's normal distribution. */
public final class Inversion {
    /** The draws of the responses that are used; each serves an equal share of the result. */
    private static final int RESPONSE_DRAWS = 40;

    /** In sds of the training values. */
    private static final double SPACING = 0.05;
    /** The grid reaches this far from the mean, and at least one sd beyond the training range. */
    private static final double GRID_SDS = 4;

    private Inversion() {}

    /** As many draws as the fit has, from a likelihood that allows for the shared error. */
    public static double[] draw(Draws fit, CalibratedSamples sample, TrainingSet training, RandomStream random) {
        var prior = new Estimate(training.mean(), Math.pow(training.sd(), 2));
        int count = Math.min(RESPONSE_DRAWS, fit.count());
        List<Estimate> posteriors = IntStream.range(0, count)
                .mapToObj(k -> Quantities.responses(
                        fit, k * (fit.count() / count), 0, training.taxa().size()))
                .map(responses -> sample.given(responses).get(0).times(prior))
                .toList();
        return IntStream.range(0, fit.count())
                .mapToObj(d -> posteriors.get(d % count))
                .mapToDouble(each -> each.value() + each.sd() * random.normal())
                .toArray();
    }

    /**
     * As many draws as the fit has. The prior is normal with the mean and sd of the training values.
     *
     * @param amounts by taxon of the fit
     * @param held whether the sample's precision is that at the mean, or follows its value as published
     */
    public static double[] draw(Draws fit, double[] amounts, TrainingSet training, boolean held, RandomStream random) {
        double mean = training.mean();
        double sd = training.sd();
        double[] draws = random.normals(fit.count());
        Arrays.setAll(draws, d -> mean + sd * draws[d]);
        if (Arrays.stream(amounts).noneMatch(amount -> amount > 0)) {
            return draws;
        }
        Sample sample = Sample.of(amounts, IntStream.range(0, amounts.length).toArray());
        double low = Math.min(-GRID_SDS, (training.min() - mean) / sd - 1);
        double high = Math.max(GRID_SDS, (training.max() - mean) / sd + 1);
        double[] logWeights = new double[(int) Math.round((high - low) / SPACING)];
        double[] grid = new double[logWeights.length];
        Arrays.setAll(grid, k -> mean + sd * (low + (k + 0.5) * SPACING));
        OptionalDouble heldAt = held ? OptionalDouble.of(mean) : OptionalDouble.empty();
        int run = Math.max(1, draws.length / RESPONSE_DRAWS);
        for (int d = 0; d < draws.length; d++) {
            if (d % run == 0) {
                Responses responses = Quantities.responses(fit, d, 0, amounts.length);
                double[] heights = new GridLikelihood(responses, sample.counted(), grid, heldAt).logLikelihoods(sample);
                for (int k = 0; k < logWeights.length; k++) {
                    double z = low + (k + 0.5) * SPACING;
                    double logWeight = heights[k] - z * z / 2;
                    logWeights[k] = Double.isFinite(logWeight) ? logWeight : -Double.MAX_VALUE;
                }
            }
            draws[d] = mean + sd * (low + (random.categorical(logWeights) + random.uniform()) * SPACING);
        }
        return draws;
    }
}
