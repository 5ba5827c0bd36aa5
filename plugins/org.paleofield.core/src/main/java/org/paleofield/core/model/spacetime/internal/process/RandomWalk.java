package org.paleofield.core.model.spacetime.internal.process;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/**
 * The process stage, C_t = C_(t-1) + w mu^1_t + (1 - w) mu^2_t + sigma_t e_t (thesis, equations 4.18 to 4.20), with the
 * shifts mu^i_t ~ N(gamma_i, eta_i) taken as part of the noise.
 *
 * @param variances sigma_t^2 for each change
 * @param trends gamma_i
 * @param shiftVariances eta_i
 */
public record RandomWalk(
        Slots space, Innovations innovations, double[] variances, double[] trends, double[] shiftVariances) {

    /** V, the sum of sigma_t^2. */
    public double totalVariance() {
        return Arrays.stream(variances).sum();
    }

    public RandomWalk with(Innovations others) {
        return new RandomWalk(space, others, variances, trends, shiftVariances);
    }

    public RandomWalk withVariances(DoubleUnaryOperator change) {
        return new RandomWalk(
                space, innovations, Arrays.stream(variances).map(change).toArray(), trends, shiftVariances);
    }

    /** Adds the mean of one change. */
    public void addDrift(double[] values, Direction direction) {
        space.shift(values, direction.sign() * trends[0], direction.sign() * trends[1]);
    }

    /** Adds the covariance of one change with this sigma^2 to the lower triangle of a matrix of the first slots. */
    public void addCovariance(DMatrixRMaj target, double variance) {
        double[] sigma = innovations.covariance.data;
        double[] first = space.loadings[0];
        double[] second = space.loadings[1];
        double[] data = target.data;
        for (int i = 0; i < target.numRows; i++) {
            int to = i * target.numCols;
            int from = i * space.size;
            double a = shiftVariances[0] * first[i];
            double b = shiftVariances[1] * second[i];
            for (int j = 0; j <= i; j++) {
                data[to + j] += variance * sigma[from + j] + a * first[j] + b * second[j];
            }
        }
    }

    /** A draw of the field, by time step and slot, that starts from the given near end. */
    public double[][] simulate(double[] start, Direction direction, RandomStream random) {
        int changes = variances.length;
        double[][] field = new double[changes + 1][];
        double[] current = start.clone();
        field[direction.step(0, changes + 1)] = current;
        for (int position = 1; position <= changes; position++) {
            int change = direction.change(position, changes + 1);

            current = current.clone();
            addDrift(current, direction);
            space.shift(
                    current,
                    Math.sqrt(shiftVariances[0]) * random.normal(),
                    Math.sqrt(shiftVariances[1]) * random.normal());
            Vectors.addScaled(current, Math.sqrt(variances[change]), innovations.draw(random));
            field[direction.step(position, changes + 1)] = current;
        }
        return field;
    }

    /** Adds to each change of the field, in the given direction, its covariance times its row of the weights. */
    public void correct(double[][] field, Direction direction, DMatrixRMaj weights) {
        DMatrixRMaj spread = Matrices.times(weights, innovations.covariance);
        double[] sum = new double[space.size];
        for (int position = 1; position < field.length; position++) {
            int change = direction.change(position, field.length);
            double[] row = Matrices.row(weights, change);
            Vectors.addScaled(sum, variances[change], Matrices.row(spread, change));
            space.shift(
                    sum,
                    shiftVariances[0] * Vectors.dot(space.loadings[0], row),
                    shiftVariances[1] * Vectors.dot(space.loadings[1], row));
            Vectors.addScaled(field[direction.step(position, field.length)], 1, sum);
        }
    }
}
