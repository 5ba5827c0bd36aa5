package org.paleofield.core.internal.estimator;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.assemblage.FossilSamples;
import org.paleofield.core.internal.assemblage.TrainingFolds;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.assemblage.WithheldEstimates;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.transfer.AbundanceMethod;
import org.paleofield.core.transfer.Validation;

/**
 * One variable's training set after validation.
 *
 * @param heldOut the validation's predictions, by sample and size
 * @param size the chosen number of components or analogues
 */
public record Calibrated(TrainingSet training, DMatrixRMaj heldOut, int size) implements Storable {
    /** Normal quantiles for central intervals of 50 and 90 %. */
    private static final double Z50 = 0.6744897501960817;

    private static final double Z90 = 1.6448536269514722;
    /** The largest bias is that of the worst of this many equal parts of the range. */
    private static final int SEGMENTS = 10;

    public static Calibrated fit(TrainingSet training, AbundanceMethod method, Validation validation, Monitor monitor) {
        return fit(training, method, TrainingFolds.of(training, validation), monitor);
    }

    public static Calibrated fit(TrainingSet training, AbundanceMethod method, List<Fold> folds, Monitor monitor) {
        Estimator estimator = Estimator.of(method, training);
        List<double[][]> predictions =
                Parallel.map(folds.size(), monitor, "Validating", f -> estimator.validate(folds.get(f)));
        int sizes = estimator.largestSize();
        var heldOut = new DMatrixRMaj(training.size(), sizes);
        for (int f = 0; f < folds.size(); f++) {
            int[] rows = folds.get(f).scored();
            for (int i = 0; i < rows.length; i++) {
                System.arraycopy(predictions.get(f)[i], 0, heldOut.data, rows[i] * sizes, sizes);
            }
        }
        var tried = new Calibrated(training, heldOut, 1);
        return new Calibrated(
                training,
                heldOut,
                estimator.choose(
                        IntStream.rangeClosed(1, sizes).mapToDouble(tried::rmse).toArray()));
    }

    /** At the chosen size. */
    public WithheldEstimates withheld() {
        return new WithheldEstimates(
                training.variable(), training.unit(), training.values(), Matrices.column(heldOut, size - 1));
    }

    /** The estimates of other samples, whose shares are by sample and training taxon. */
    public double[] predict(AbundanceMethod method, DMatrixRMaj shares, Monitor monitor) {
        return Estimator.of(method, training).refitting(shares, size, monitor).apply(training.values());
    }

    /** Rows of model, variable, size, chosen, metric and value. */
    public void addScores(Table.Builder table, String model) {
        for (int k = 1; k <= heldOut.numCols; k++) {
            double[] errors = errors(k);
            double rmse = rmse(k);
            Map<String, Double> scores = new LinkedHashMap<>();
            scores.put("rmse", rmse);
            scores.put("bias", Moments.mean(errors));
            scores.put("max_bias", largestBias(errors));
            scores.put("r2", squaredCorrelation(Matrices.column(heldOut, k - 1)));
            scores.put("coverage_50", shareWithin(errors, Z50 * rmse));
            scores.put("coverage_90", shareWithin(errors, Z90 * rmse));
            scores.put("width_50", 2 * Z50 * rmse);
            scores.put("width_90", 2 * Z90 * rmse);
            for (Map.Entry<String, Double> score : scores.entrySet()) {
                table.add(model, training.variable(), k, k == size ? "yes" : "no", score.getKey(), score.getValue());
            }
        }
    }

    /** Rows of site, sample, lat, lon, variable, observed and predicted. */
    public void addPredictions(Table.Builder table) {
        for (int i = 0; i < training.size(); i++) {
            Place place = training.places().get(i);
            table.add(
                    place.site(),
                    place.sample(),
                    place.lat(),
                    place.lon(),
                    training.variable(),
                    training.values()[i],
                    heldOut.get(i, size - 1));
        }
    }

    /** Rows as {@link org.paleofield.core.transfer.TransferModel#RECONSTRUCTION} has them. */
    public void addReconstruction(
            Table.Builder table, AbundanceMethod method, FossilSamples samples, RandomStream random, Monitor monitor) {
        double[][] estimates = Estimator.of(method, training).estimate(samples.shares(), size, random, monitor);
        monitor.raise(withheld()
                .extrapolation(
                        samples.places(),
                        Arrays.stream(estimates).mapToDouble(each -> each[0]).toArray()));
        double rmse = rmse(size);
        for (int i = 0; i < samples.size(); i++) {
            Place place = samples.places().get(i);
            double value = estimates[i][0];
            double sd = Math.hypot(rmse, estimates[i][1]);
            table.add(
                    place.site(),
                    place.sample(),
                    place.lat(),
                    place.lon(),
                    place.age(),
                    training.variable(),
                    value,
                    sd,
                    training.unit(),
                    value - Z90 * sd,
                    value + Z90 * sd);
        }
    }

    private double rmse(int k) {
        return Moments.rootMeanSquare(errors(k));
    }

    private double[] errors(int k) {
        double[] errors = Matrices.column(heldOut, k - 1);
        Vectors.addScaled(errors, -1, training.values());
        return errors;
    }

    private double largestBias(double[] errors) {
        double low = training.min();
        double width = (training.max() - low) / SEGMENTS;
        return IntStream.range(0, errors.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> Math.min(SEGMENTS - 1, (int) ((training.values()[i] - low) / width)),
                        Collectors.averagingDouble(i -> errors[i])))
                .values()
                .stream()
                .mapToDouble(Math::abs)
                .max()
                .orElseThrow();
    }

    private double squaredCorrelation(double[] predicted) {
        double mean = Moments.mean(predicted);
        double[] centred = Arrays.stream(predicted).map(value -> value - mean).toArray();
        double covariance = Vectors.dot(centred, training.values()) / (centred.length - 1);
        double variances = Moments.variance(predicted) * Moments.variance(training.values());
        return variances > 0 ? covariance * covariance / variances : 0;
    }

    private static double shareWithin(double[] errors, double limit) {
        return (double) Arrays.stream(errors)
                        .filter(error -> Math.abs(error) <= limit)
                        .count()
                / errors.length;
    }

    @Override
    public Parts toParts() {
        return Parts.of("calibrated", 1)
                .with("training", training)
                .with("held_out", heldOut.data)
                .with("size", size);
    }

    public static Calibrated fromParts(Parts parts) {
        TrainingSet training =
                TrainingSet.fromParts(parts.expect("calibrated", 1).child("training"));
        double[] heldOut = parts.numbers("held_out");
        return new Calibrated(
                training,
                DMatrixRMaj.wrap(training.size(), heldOut.length / training.size(), heldOut),
                parts.integer("size"));
    }
}
