package org.paleofield.core.model.multicore.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.posterior.Draws;

/** What fitted responses say about the variable at one assemblage, under the training set's normal distribution. */
public final class Inversion {
    /** The draws of the responses that are used; each serves an equal share of the result. */
    private static final int RESPONSE_DRAWS = 40;

    private static final int GRID_POINTS = 160;
    private static final double GRID_SDS = 4;

    private Inversion() {}

    /**
     * As many draws as the fit has. The prior is normal with the given mean and sd.
     *
     * @param amounts by taxon of the fit
     */
    public static double[] draw(Draws fit, double[] amounts, double mean, double sd, RandomStream random) {
        double[] draws = random.normals(fit.count());
        Arrays.setAll(draws, d -> mean + sd * draws[d]);
        if (Arrays.stream(amounts).noneMatch(amount -> amount > 0)) {
            return draws;
        }
        Sample sample = Sample.of(amounts, IntStream.range(0, amounts.length).toArray());
        double spacing = 2 * GRID_SDS / GRID_POINTS;
        double[] scores = new double[amounts.length];
        double[] logWeights = new double[GRID_POINTS];
        int run = Math.max(1, draws.length / RESPONSE_DRAWS);
        for (int d = 0; d < draws.length; d++) {
            if (d % run == 0) {
                Responses responses = Quantities.responses(fit, d, 0, amounts.length);
                for (int k = 0; k < GRID_POINTS; k++) {
                    double z = -GRID_SDS + (k + 0.5) * spacing;
                    double logWeight = sample.logLikelihood(responses, mean + sd * z, scores) - z * z / 2;
                    logWeights[k] = Double.isFinite(logWeight) ? logWeight : -Double.MAX_VALUE;
                }
            }
            draws[d] = mean + sd * (-GRID_SDS + (random.categorical(logWeights) + random.uniform()) * spacing);
        }
        return draws;
    }
}
