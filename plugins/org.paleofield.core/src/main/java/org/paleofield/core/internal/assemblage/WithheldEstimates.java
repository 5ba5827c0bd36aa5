package org.paleofield.core.internal.assemblage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.proxy.Place;

/**
 * A variable's training values beside their estimates from the rest of the training set, from which any transfer
 * function's skill and range are judged.
 *
 * @param unit empty if not known
 */
public record WithheldEstimates(String variable, String unit, double[] observed, double[] estimates) {
    /** A calibration has skill if its error is below this share of the training mean's, and so explains a tenth of the variance. */
    private static final double SKILFUL = 0.95;

    /** The share of the withheld estimates that may lie beyond the calibrated range. */
    private static final double OUTSIDE = 0.01;

    /** The share of samples outside the range at which the result as a whole is in doubt. */
    private static final double MANY = 0.1;

    public double[] errors() {
        double[] errors = estimates.clone();
        Vectors.addScaled(errors, -1, observed);
        return errors;
    }

    public double rmse() {
        return Moments.rootMeanSquare(errors());
    }

    /** Of the estimates on the true values: the share of a change that they find. */
    public double slope() {
        double mean = Moments.mean(observed);
        double[] centred = Arrays.stream(observed).map(value -> value - mean).toArray();
        return Vectors.dot(centred, estimates) / Vectors.dot(centred, centred);
    }

    /** The error of predicting every sample by the training mean. */
    public double spread() {
        return Math.sqrt(Moments.variance(observed));
    }

    /** The answer to {@link Check#SKILL}. The method starts a sentence. */
    public Finding skill(String method) {
        String figures = ": the error of withheld samples is " + amount(rmse()) + ", and that of the mean "
                + amount(spread()) + ".";
        return rmse() < SKILFUL * spread()
                ? Check.SKILL.passed(method + " predicts " + variable + " better than its mean does" + figures)
                : Check.SKILL.failed(
                        method + " predicts " + variable + " little or no better than its mean does" + figures,
                        "Do not use this variable's reconstruction. Try another transfer function or training set, or leave the variable out.");
    }

    /**
     * The answer to {@link Check#EXTRAPOLATION}. The calibrated range is that of the training values, widened as far as
     * the estimates' own errors carry withheld samples.
     */
    public Finding extrapolation(List<Place> places, double[] fossil) {
        DoubleSummaryStatistics range = Arrays.stream(observed).summaryStatistics();
        double[] sorted = Sorting.sorted(estimates);
        double low = Math.min(range.getMin(), Sorting.quantile(sorted, OUTSIDE / 2));
        double high = Math.max(range.getMax(), Sorting.quantile(sorted, 1 - OUTSIDE / 2));
        var outside = new FlaggedSamples(places, i -> fossil[i] < low || fossil[i] > high);
        String limits = "the calibrated range of " + Text.number(low) + " to " + amount(high);
        return outside.exceeds(MANY, OUTSIDE + 2.0 / observed.length)
                ? Check.EXTRAPOLATION.failed(
                        "The estimate of " + variable + " is outside " + limits + " for " + outside.describe()
                                + ". The true change there is probably larger than it seems.",
                        "Add modern samples from such climates.")
                : Check.EXTRAPOLATION.passed((places.size() - outside.count()) + " of " + places.size()
                        + " estimates of " + variable + " are within " + limits + ".");
    }

    private String amount(double value) {
        return (Text.number(value) + " " + Units.label(unit)).strip();
    }
}
