package org.paleofield.core.internal.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.assemblage.Shares;
import org.paleofield.core.internal.assemblage.TrainingFolds;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.transfer.AbundanceMethod;

/**
 * WA-PLS (ter Braak and Juggins 1993) and plain WA. Either ends with a coefficient for each taxon, and a sample's
 * estimate is the mean of the coefficients, weighted by its abundances.
 */
final class WeightedAveraging implements Estimator {
    private static final int USUAL_COMPONENTS = 5;
    /** A further component must cut the prediction error to this share. */
    private static final double WORTHWHILE = 0.95;

    private final TrainingSet training;
    private final AbundanceMethod.Averaging method;
    private final DMatrixRMaj abundances;
    private final double[] rowSums;

    /** The coefficients are by size and taxon, about the centre; known is 1 for the taxa that the fit saw, else 0. */
    private record Fit(double centre, double[][] coefficients, double[] known) {
        double[] predict(DMatrixRMaj samples, int size) {
            double[] sums = Matrices.times(samples, known);
            double[] values = Matrices.times(samples, coefficients[size - 1]);
            Arrays.setAll(values, i -> centre + (sums[i] > 0 ? values[i] / sums[i] : 0));
            return values;
        }
    }

    WeightedAveraging(TrainingSet training, AbundanceMethod.Averaging method) {
        this.training = training;
        this.method = method;
        abundances = transformed(training.shares(), method);
        rowSums = Shares.rowSums(abundances);
    }

    @Override
    public int largestSize() {
        return isPlain() ? 1 : Math.max(USUAL_COMPONENTS, method.size());
    }

    @Override
    public int choose(double[] errors) {
        if (method.size() > 0) {
            return Math.min(method.size(), errors.length);
        }
        int size = 1;
        while (size < errors.length && errors[size] < WORTHWHILE * errors[size - 1]) {
            size++;
        }
        return size;
    }

    @Override
    public double[][] validate(Fold fold) {
        Fit fit = fit(training.values(), TrainingFolds.weights(fold, training), largestSize());
        int[] rows = fold.scored();
        DMatrixRMaj samples = Shares.rows(abundances, rows);
        double[][] predictions = new double[rows.length][largestSize()];
        for (int size = 1; size <= largestSize(); size++) {
            double[] values = fit.predict(samples, size);
            for (int i = 0; i < rows.length; i++) {
                predictions[i][size - 1] = values[i];
            }
        }
        return predictions;
    }

    /** A sample's own error is the sd of its estimate over refits to resampled training sets (Birks et al. 1990). */
    @Override
    public double[][] estimate(DMatrixRMaj shares, int size, RandomStream random, Monitor monitor) {
        DMatrixRMaj samples = transformed(shares, method);
        int n = training.size();
        double[] values = fit(training.values(), Vectors.filled(n, 1), size).predict(samples, size);
        List<Fit> refits = Parallel.map(method.bootstraps(), monitor, "Bootstrapping", b -> {
            RandomStream own = random.child(b);
            double[] counts = new double[n];
            for (int i = 0; i < n; i++) {
                counts[own.index(n)]++;
            }
            return fit(training.values(), counts, size);
        });
        double[] sums = new double[values.length];
        double[] squares = new double[values.length];
        for (Fit refit : refits) {
            monitor.checkCancelled();
            double[] again = refit.predict(samples, size);
            for (int i = 0; i < values.length; i++) {
                sums[i] += again[i] - values[i];
                squares[i] += (again[i] - values[i]) * (again[i] - values[i]);
            }
        }
        int count = refits.size();
        return IntStream.range(0, values.length)
                .mapToObj(i -> new double[] {
                    values[i],
                    count == 0 ? 0 : Math.sqrt(Math.max(0, squares[i] - sums[i] * sums[i] / count) / (count - 1))
                })
                .toArray(double[][]::new);
    }

    @Override
    public UnaryOperator<double[]> refitting(DMatrixRMaj shares, int size, Monitor monitor) {
        DMatrixRMaj samples = transformed(shares, method);
        return values -> fit(values, Vectors.filled(values.length, 1), size).predict(samples, size);
    }

    /** The counts say how often each training sample is used. */
    private Fit fit(double[] values, double[] counts, int size) {
        double[] totals = Matrices.transposeTimes(abundances, counts);
        double[] known = Arrays.stream(totals).map(Math::signum).toArray();
        // Plain WA deshrinks by ordinary least squares; WA-PLS weights each sample by its total.
        double[] weights = isPlain() ? counts : product(counts, rowSums);
        double weight = Arrays.stream(weights).sum();
        double centre = Vectors.dot(weights, values) / weight;
        double[] residuals = Arrays.stream(values).map(value -> value - centre).toArray();
        double spread = Vectors.dot(product(weights, residuals), residuals);
        double[][] coefficients = new double[size][];
        List<double[][]> earlier = new ArrayList<>();
        for (int k = 0; k < size; k++) {
            double[] taxa = Matrices.transposeTimes(abundances, product(counts, residuals));
            Arrays.setAll(taxa, j -> totals[j] > 0 ? taxa[j] / totals[j] : 0);
            double[] samples = Matrices.times(abundances, taxa);
            Arrays.setAll(samples, i -> samples[i] / rowSums[i]);
            double mean = Vectors.dot(weights, samples) / weight;
            Arrays.setAll(samples, i -> samples[i] - mean);
            Vectors.addScaled(taxa, -mean, known);
            for (double[][] component : earlier) {
                double[] weighted = product(weights, component[0]);
                double overlap = Vectors.dot(weighted, samples) / Vectors.dot(weighted, component[0]);
                Vectors.addScaled(samples, -overlap, component[0]);
                Vectors.addScaled(taxa, -overlap, component[1]);
            }
            coefficients[k] = k == 0 ? new double[taxa.length] : coefficients[k - 1].clone();
            double[] weighted = product(weights, samples);
            double variance = Vectors.dot(weighted, samples);
            double covariance = Vectors.dot(weighted, residuals);
            // With few taxa or samples the components run out, and what is left is rounding.
            if (variance > 1e-20 * spread && covariance > 1e-20 * spread) {
                double slope = method.variant() == AbundanceMethod.Variant.WA_CLASSICAL
                        ? spread / covariance
                        : covariance / variance;
                Vectors.addScaled(coefficients[k], slope, taxa);
                Vectors.addScaled(residuals, -slope, samples);
                earlier.add(new double[][] {samples, taxa});
            }
        }
        return new Fit(centre, coefficients, known);
    }

    private boolean isPlain() {
        return method.variant() != AbundanceMethod.Variant.WA_PLS;
    }

    private static DMatrixRMaj transformed(DMatrixRMaj shares, AbundanceMethod.Averaging method) {
        return method.squareRoot() ? Shares.roots(shares) : shares;
    }

    private static double[] product(double[] x, double[] y) {
        double[] product = new double[x.length];
        Arrays.setAll(product, i -> x[i] * y[i]);
        return product;
    }
}
