package org.paleofield.core.dating.internal;

import org.paleofield.core.dating.LabDate;

/**
 * What one date says of the age at its depth. With z the residual in errors, a sound date has Student's t with
 * six degrees of freedom, proportional to (b + z^2 / 2)^-3.5 with b = 3. An outlier has a t with three that is ten
 * times as wide. Where no outliers are allowed, b = 4 widens the first to make room for them, which is Bacon's density.
 *
 * @param outlierShare the prior probability that it is an outlier
 * @param certain whether it is simply normal, as the known age of a core's top is
 */
public record DateLikelihood(LabDate date, double outlierShare, boolean certain) {
    private static final double OUTLIER_WIDTH = 10;
    private static final double OUTLIER_PEAK = 2 / (Math.PI * Math.sqrt(3) * OUTLIER_WIDTH);

    /** Outliers are named by this share where the model has none. */
    private static final double NOMINAL_SHARE = 0.05;

    /** The blur is a further variance, with which a chain finds its way at first. */
    public double logDensity(double age, double blur) {
        double residual = date.residual(age);
        double precision = 1 / (date.variance(age) + blur);
        double z2 = residual * residual * precision;
        return certain
                ? -0.5 * z2
                : Math.log(((1 - outlierShare) * sound(z2) + outlierShare * outlying(z2)) * Math.sqrt(precision));
    }

    /** The probability that the date is an outlier, if this is the true age. */
    public double outlierProbability(double age) {
        double residual = date.residual(age);
        double z2 = residual * residual / date.variance(age);
        double share = outlierShare > 0 ? outlierShare : NOMINAL_SHARE;
        return certain ? 0 : share * outlying(z2) / (share * outlying(z2) + (1 - share) * sound(z2));
    }

    private double sound(double z2) {
        double inverse = outlierShare > 0 ? 1.0 / 6 : 1.0 / 8;
        double base = 1 + z2 * inverse;
        return 15.0 / 16 / (base * base * base * Math.sqrt(base / inverse));
    }

    private static double outlying(double z2) {
        double base = 1 + z2 * (1 / (3 * OUTLIER_WIDTH * OUTLIER_WIDTH));
        return OUTLIER_PEAK / (base * base);
    }
}
