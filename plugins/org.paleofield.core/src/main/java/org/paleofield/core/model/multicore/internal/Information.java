package org.paleofield.core.model.multicore.internal;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/**
 * The curvature of the log posterior without the walk, averaged over some positions. It only guides the sampler, so an
 * approximation costs speed and not accuracy.
 *
 * @param responses A, among the responses' coordinates
 * @param mixed B', by level and coordinate
 * @param levels the diagonal D among the levels
 */
record Information(DMatrixRMaj responses, DMatrixRMaj mixed, double[] levels) {
    /** Rows gathered for one matrix product. */
    private static final int BLOCK = 256;

    static Information at(Group group, List<double[]> positions) {
        ResponsePrior prior = group.responsePrior();
        int size = prior.coordinates();
        int levels = group.chronology().levels();
        // Even a sample that says nothing is given a little, so that 1 / D stays finite.
        var sum = new Information(
                new DMatrixRMaj(size, size),
                new DMatrixRMaj(levels, size),
                Vectors.filled(levels, 1e-3 / (prior.optimumSd() * prior.optimumSd())));
        List<Group.Observation> observations = group.observations();
        for (double[] position : positions) {
            double weight = 1.0 / positions.size();
            prior.addCurvature(position, weight, sum.responses);
            var point = new Point(
                    position,
                    prior.responses(position),
                    prior.logPeakSlopes(position),
                    group.historyPrior().range(),
                    weight);
            for (int from = 0; from < observations.size(); from += BLOCK) {
                var shared = new DMatrixRMaj(Math.min(BLOCK, observations.size() - from), size);
                for (int i = 0; i < shared.numRows; i++) {
                    System.arraycopy(sum.add(observations.get(from + i), point), 0, shared.data, i * size, size);
                }
                CommonOps_DDRM.subtractEquals(sum.responses, Matrices.transposeTimes(shared, shared));
            }
        }
        return sum;
    }

    private record Point(
            double[] position, Responses responses, double[] logPeakSlopes, CalibratedRange range, double weight) {}

    /**
     * A sample's Fisher information about its log lambdas is close to diag(w) - c lambda lambda'. With L their sum, c =
     * 100 / (L (L + 100)), and w / lambda goes from log(1 + 100 / L) for a rare taxon to c L for a common one.
     *
     * @return the vector whose outer product is still to be subtracted from A
     */
    private double[] add(Group.Observation observation, Point point) {
        int size = responses.numRows;
        int level = observation.level();
        double x = observation.base() + (level < 0 ? 0 : point.position[size + level]);
        if (level >= 0) {
            levels[level] += point.weight * point.range.curvature(x);
        }
        int[] taxa = observation.sample().taxa();
        double[] lambdas = new double[taxa.length];
        double total = 1e-12;
        for (int k = 0; k < taxa.length; k++) {
            lambdas[k] = Math.exp(point.responses.logLambda(taxa[k], x));
            total += lambdas[k];
        }
        double rare = Math.log1p(Sample.TOTAL / total);
        double common = Sample.TOTAL / (Sample.TOTAL + total);
        double root = Math.sqrt(point.weight * common / total);
        double[] shared = new double[size];
        double sharedX = 0;
        for (int k = 0; k < taxa.length; k++) {
            int j = taxa[k];
            double z = point.responses.distance(j, x);
            double v = point.position[3 * j + 1];
            double[] slopes = {point.logPeakSlopes[j], 2 * (v * point.logPeakSlopes[j] - z), 2 * z * (z - v)};
            double byX = 2 * z * point.responses.narrowness()[j];
            double w = point.weight * lambdas[k] * (rare + common * lambdas[k]) / (1 + lambdas[k]);
            for (int a = 0; a < 3; a++) {
                shared[3 * j + a] = root * lambdas[k] * slopes[a];
                for (int b = 0; b < 3; b++) {
                    responses.data[(3 * j + a) * size + 3 * j + b] += w * slopes[a] * slopes[b];
                }
                if (level >= 0) {
                    mixed.data[level * size + 3 * j + a] += w * slopes[a] * byX;
                }
            }
            if (level >= 0) {
                levels[level] += w * byX * byX;
                sharedX += root * lambdas[k] * byX;
            }
        }
        if (level >= 0) {
            levels[level] -= sharedX * sharedX;
            for (int a = 0; a < size; a++) {
                mixed.data[level * size + a] -= sharedX * shared[a];
            }
        }
        return shared;
    }
}
