package org.paleofield.core.internal.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.assemblage.Neighbours;
import org.paleofield.core.internal.assemblage.Shares;
import org.paleofield.core.internal.assemblage.TrainingFolds;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.transfer.AbundanceMethod;

/** The modern analogue technique: the mean of the variable over the most similar training samples. */
final class NearestAnalogues implements Estimator {
    private static final int USUAL_ANALOGUES = 10;
    /** Keeps the weight of an identical sample finite. */
    private static final double SMALLEST_DISTANCE = 1e-9;

    private final TrainingSet training;
    private final AbundanceMethod.Analogues method;
    private final Neighbours.Search search;

    NearestAnalogues(TrainingSet training, AbundanceMethod.Analogues method) {
        if (method.size() >= training.size()) {
            throw new InputException(
                    "There are " + training.size() + " training samples for " + method.size() + " analogues.",
                    "Use fewer analogues.");
        }
        this.training = training;
        this.method = method;
        search = new Neighbours.Search(training.shares());
    }

    @Override
    public int largestSize() {
        return Math.min(Math.max(USUAL_ANALOGUES, method.size()), training.size() - 1);
    }

    @Override
    public int choose(double[] errors) {
        return method.size() > 0 ? method.size() : Sorting.order(errors)[0] + 1;
    }

    @Override
    public double[][] validate(Fold fold) {
        double[] kept = TrainingFolds.weights(fold, training);
        DMatrixRMaj shares = Shares.rows(training.shares(), fold.scored());
        return search.nearest(shares, largestSize(), i -> k -> kept[k] > 0, Monitor.silent(1)).stream()
                .map(neighbours -> IntStream.rangeClosed(1, largestSize())
                        .mapToDouble(size -> mean(neighbours, size, training.values()))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** A sample's own error is the standard error of the mean of its analogues. */
    @Override
    public double[][] estimate(DMatrixRMaj shares, int size, RandomStream random, Monitor monitor) {
        return search.nearest(shares, size, i -> k -> true, monitor).stream()
                .map(neighbours -> {
                    double[] values = Sorting.gather(training.values(), neighbours.samples());
                    double[] weights = weights(neighbours, size);
                    double variance = size == 1 ? 0 : Moments.variance(values) * Vectors.dot(weights, weights);
                    return new double[] {Vectors.dot(weights, values), Math.sqrt(variance)};
                })
                .toArray(double[][]::new);
    }

    @Override
    public UnaryOperator<double[]> refitting(DMatrixRMaj shares, int size, Monitor monitor) {
        List<Neighbours> all = search.nearest(shares, size, i -> k -> true, monitor);
        List<double[]> weights =
                all.stream().map(neighbours -> weights(neighbours, size)).toList();
        return values -> IntStream.range(0, all.size())
                .mapToDouble(i -> Vectors.dot(
                        weights.get(i), Sorting.gather(values, all.get(i).samples())))
                .toArray();
    }

    private double mean(Neighbours neighbours, int size, double[] values) {
        return Vectors.dot(weights(neighbours, size), Sorting.gather(values, neighbours.samples()));
    }

    /** Of the first few neighbours; they sum to 1. */
    private double[] weights(Neighbours neighbours, int size) {
        double[] weights = Arrays.stream(neighbours.distances())
                .limit(size)
                .map(distance -> method.weighted() ? 1 / Math.max(distance, SMALLEST_DISTANCE) : 1)
                .toArray();
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }
}
