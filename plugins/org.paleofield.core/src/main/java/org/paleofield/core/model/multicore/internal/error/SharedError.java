package org.paleofield.core.model.multicore.internal.error;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.Responses;

/**
 * The error that all taxa of an assemblage share, as withheld training samples show it. The responses give a sample the
 * estimate z with the variance v, as if its taxa erred independently. At the true value x,
 *
 * <pre>z = a + b x + m(r) + e,  e ~ N(0, k v + sigma^2),</pre>
 *
 * where m is the part of the error that shows in the sample's residual r: a second driver leaves a pattern in the taxa as
 * well as a bias. Regressing z on x, and not x on z, keeps a change from being damped.
 */
public final class SharedError {
    /** A slope near zero, or below, means no skill. The floor leaves such a likelihood very wide, and finite. */
    private static final double LEAST_SLOPE = 0.05;

    private final TrainingSet training;
    private final Responses mode;
    private final WithheldSamples withheld;
    private final ErrorRegression regression;
    /** m, for each training sample, from the others. */
    private final double[] corrections;

    private final double intercept;
    private final double slope;
    /** k, which is under 1 only if the errors are smaller than the responses state. */
    private final double statedShare;
    /** sigma^2. */
    private final double variance;

    private final double error;

    /** Of a grid that is just fine enough for nine in ten of the withheld samples. */
    private final double spacing;

    private SharedError(TrainingSet training, Responses mode, WithheldSamples withheld) {
        this.training = training;
        this.mode = mode;
        this.withheld = withheld;
        int[] used = withheld.distinct();
        double[] x = Sorting.gather(training.values(), used);
        double[] z = distinct(i -> withheld.estimates()[i].value());
        regression = ErrorRegression.fit(
                Arrays.stream(used).mapToObj(i -> withheld.residuals()[i]).toArray(double[][]::new),
                Vectors.plus(z, -1, x));
        corrections = Arrays.stream(withheld.residuals())
                .mapToDouble(regression::predict)
                .toArray();
        IntStream.range(0, used.length)
                .forEach(k -> corrections[used[k]] = regression.leftOut()[k]);
        double[] corrected = Vectors.plus(z, -1, regression.leftOut());
        double[] centred = Vectors.plus(x, -Moments.mean(x), Vectors.filled(x.length, 1));
        slope = Math.max(
                LEAST_SLOPE,
                Vectors.dot(centred, corrected) / Math.max(Vectors.dot(centred, centred), Double.MIN_NORMAL));
        intercept = Moments.mean(corrected) - slope * Moments.mean(x);
        statedShare = Math.min(1, meanSquare(0));
        variance = statedShare < 1 ? 0 : calibratedVariance();
        error = Moments.rootMeanSquare(distinct(i -> withheld(i).value() - training.values()[i]));
        double narrow = Sorting.quantile(Sorting.sorted(distinct(i -> withheld.estimates()[i].sd())), 0.1);
        spacing = Math.max(narrow, WithheldSamples.FINEST_SPACING * training.sd());
    }

    /**
     * Empty if the training set is too small to withhold any of it.
     *
     * @param fit gives the mode of the responses
     */
    public static Optional<SharedError> learn(
            TrainingSet training, Function<TrainingSet, Responses> fit, Monitor monitor) {
        return WithheldSamples.of(training, fit, monitor)
                .map(withheld -> new SharedError(training, fit.apply(training), withheld));
    }

    /** The samples of a core, whose precision is that at its modern value. */
    public CalibratedSamples of(Core core) {
        return new CalibratedSamples(
                this, Vectors.split(core.amounts().data, core.ages().length), core.counted(), core.anchor(training));
    }

    /** One sample in which any taxon could have been found. */
    public CalibratedSamples of(double[] amounts) {
        return new CalibratedSamples(
                this,
                new double[][] {amounts},
                IntStream.range(0, amounts.length).toArray(),
                training.mean());
    }

    /** What a training sample says of the variable when it is withheld. */
    public Estimate withheld(int sample) {
        return calibrate(withheld.estimates()[sample], corrections[sample]);
    }

    /** The root mean square error of {@link #withheld}. */
    public double error() {
        return error;
    }

    /** By how many times the withheld samples' errors exceed those that the responses state, in root mean square. */
    public double understatement() {
        return Moments.rootMeanSquare(
                distinct(i -> (withheld.estimates()[i].value() - training.values()[i]) / withheld.estimates()[i].sd()));
    }

    /** The mean of r'r in the withheld samples. */
    public double misfit() {
        return Moments.mean(distinct(i -> Vectors.dot(withheld.residuals()[i], withheld.residuals()[i])));
    }

    public TrainingSet training() {
        return training;
    }

    public Responses mode() {
        return mode;
    }

    double correction(double[] residual) {
        return regression.predict(residual);
    }

    public SampleEstimator estimator(Responses responses, int[] counted, double heldAt) {
        return new SampleEstimator(responses, counted, training, heldAt, spacing);
    }

    /** The likelihood of x, given z, v and m. */
    Estimate calibrate(Estimate stated, double correction) {
        return new Estimate(
                (stated.value() - correction - intercept) / slope,
                (statedShare * stated.variance() + variance) / (slope * slope));
    }

    /** The sigma^2 at which the standardised errors have a mean square of 1, by bisection. */
    private double calibratedVariance() {
        double low = 0;
        double high = Moments.mean(distinct(this::squaredError));
        for (int step = 0; step < 40; step++) {
            double middle = (low + high) / 2;
            if (meanSquare(middle) > 1) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private double meanSquare(double added) {
        return Moments.mean(distinct(i -> squaredError(i) / (withheld.estimates()[i].variance() + added)));
    }

    private double squaredError(int i) {
        return Math.pow(withheld.estimates()[i].value() - corrections[i] - intercept - slope * training.values()[i], 2);
    }

    private double[] distinct(IntToDoubleFunction value) {
        return Arrays.stream(withheld.distinct()).mapToDouble(value).toArray();
    }
}
