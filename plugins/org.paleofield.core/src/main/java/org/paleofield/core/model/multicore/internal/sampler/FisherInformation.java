package org.paleofield.core.model.multicore.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.data.Exponentials;
import org.paleofield.core.model.multicore.internal.data.ResponsePrior;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.data.Sample;

/**
 * The Fisher information of samples at one position. About a sample's log lambdas it is close to diag(w) - c lambda
 * lambda'. With L their sum, c = 100 / (L (L + 100)), and w / lambda goes from log(1 + 100 / L) for a rare taxon to c L
 * for a common one. Among the responses' coordinates, that is a 3 x 3 block for each taxon less one outer product.
 */
final class FisherInformation {
    /** Training samples are gathered in this many classes of their value. */
    private static final int CLASSES = 48;

    private final double[] position;
    private final Responses responses;
    private final double[] logPeakSlopes;
    private final double weight;
    private final double[] blocks;

    /**
     * What one sample adds outside the blocks.
     *
     * @param shared the vector whose outer product is to be subtracted from them
     * @param mixed between its value and the responses' coordinates
     * @param own about its value
     */
    record Terms(double[] shared, double[] mixed, double own) {}

    /** Adds the prior's curvature to the blocks, nine numbers for each taxon. Everything is multiplied by the weight. */
    FisherInformation(ResponsePrior prior, double[] position, double weight, double[] blocks) {
        this.position = position;
        this.weight = weight;
        this.blocks = blocks;
        responses = prior.responses(position);
        logPeakSlopes = prior.logPeakSlopes(position);
        prior.addCurvature(position, weight, blocks);
    }

    /** Adds the training set to the blocks, and returns the vectors whose outer products are to be subtracted. */
    List<double[]> addTraining(TrainingSet training) {
        int[] taxa = IntStream.range(0, responses.taxa()).toArray();
        double low = training.min();
        double width = (training.max() - low) / CLASSES;
        double[] sums = new double[CLASSES];
        int[] counts = new int[CLASSES];
        for (double x : training.values()) {
            int k = Math.min(CLASSES - 1, (int) ((x - low) / width));
            sums[k] += x;
            counts[k]++;
        }
        List<double[]> shared = new ArrayList<>();
        for (int k = 0; k < CLASSES; k++) {
            if (counts[k] > 0) {
                shared.add(add(taxa, sums[k] / counts[k], counts[k]).shared());
            }
        }
        return shared;
    }

    /** Adds so many samples at one value to the blocks. */
    Terms add(int[] taxa, double x, int count) {
        double[] lambdas = new double[taxa.length];
        for (int k = 0; k < taxa.length; k++) {
            lambdas[k] = responses.logLambda(taxa[k], x);
        }
        Exponentials.apply(lambdas, lambdas.length);
        double total = 1e-12;
        for (double lambda : lambdas) {
            total += lambda;
        }
        double rare = Math.log1p(Sample.TOTAL / total);
        double common = Sample.TOTAL / (Sample.TOTAL + total);
        double root = Math.sqrt(weight * count * common / total);
        double[] shared = new double[3 * responses.taxa()];
        double[] mixed = new double[shared.length];
        double[] slopes = new double[3];
        double sharedX = 0;
        double own = 0;
        for (int k = 0; k < taxa.length; k++) {
            int j = taxa[k];
            double z = responses.distance(j, x);
            double v = position[3 * j + 1];
            slopes[0] = logPeakSlopes[j];
            slopes[1] = 2 * (v * logPeakSlopes[j] - z);
            slopes[2] = 2 * z * (z - v);
            double byX = 2 * z * responses.narrowness()[j];
            double w = weight * count * lambdas[k] * (rare + common * lambdas[k]) / (1 + lambdas[k]);
            for (int a = 0; a < 3; a++) {
                shared[3 * j + a] = root * lambdas[k] * slopes[a];
                mixed[3 * j + a] = w * slopes[a] * byX;
                for (int b = 0; b < 3; b++) {
                    blocks[9 * j + 3 * a + b] += w * slopes[a] * slopes[b];
                }
            }
            own += w * byX * byX;
            sharedX += root * lambdas[k] * byX;
        }
        Vectors.addScaled(mixed, -sharedX, shared);
        return new Terms(shared, mixed, own - sharedX * sharedX);
    }
}
