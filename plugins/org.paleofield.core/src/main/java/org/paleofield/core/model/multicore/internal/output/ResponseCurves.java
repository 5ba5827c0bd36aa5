package org.paleofield.core.model.multicore.internal.output;

import java.util.Arrays;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.data.Sample;
import org.paleofield.core.posterior.Draws;

/** Each taxon's expected percentage, 100 lambda / (sum of lambda), against the variable. */
public final class ResponseCurves {
    private static final int POINTS = 41;
    private static final int MOST_DRAWS = 400;

    private ResponseCurves() {}

    /** Adds rows (site, taxon, variable, value, mean, q05, q95) for one group's responses, the commonest taxon first. */
    public static void add(
            Table.Builder table, Draws draws, int group, String site, TrainingSet training, double low, double high) {
        int taxa = training.taxa().size();
        int count = Math.min(MOST_DRAWS, draws.count());
        double[][][] percentages = new double[taxa][POINTS][count];
        double[] lambdas = new double[taxa];
        for (int d = 0; d < count; d++) {
            Responses responses = Quantities.responses(draws, (int) ((long) d * draws.count() / count), group, taxa);
            for (int p = 0; p < POINTS; p++) {
                double x = low + (high - low) * p / (POINTS - 1);
                Arrays.setAll(lambdas, j -> responses.logLambda(j, x));
                double largest = Arrays.stream(lambdas).max().orElseThrow();
                Arrays.setAll(lambdas, j -> Math.exp(lambdas[j] - largest));
                double total = Arrays.stream(lambdas).sum();
                for (int j = 0; j < taxa; j++) {
                    percentages[j][p][d] = Sample.TOTAL * lambdas[j] / total;
                }
            }
        }
        for (int j : Sorting.order(Matrices.transposeTimes(training.shares(), Vectors.filled(training.size(), -1)))) {
            for (int p = 0; p < POINTS; p++) {
                double[] sorted = Sorting.sorted(percentages[j][p]);
                table.add(
                        site,
                        training.taxa().get(j),
                        training.variable(),
                        low + (high - low) * p / (POINTS - 1),
                        Moments.mean(sorted),
                        Sorting.quantile(sorted, 0.05),
                        Sorting.quantile(sorted, 0.95));
            }
        }
    }
}
