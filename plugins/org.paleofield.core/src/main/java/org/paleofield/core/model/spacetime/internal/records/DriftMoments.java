package org.paleofield.core.model.spacetime.internal.records;

import org.paleofield.core.RandomStream;

/**
 * A cell's drift at one step, N(mean + response u, variance), given a record's error u and the values of younger steps.
 * Their log-likelihood is level + linear u - quadratic u^2 / 2 - log(determinant) / 2.
 */
final class DriftMoments {
    private double mean;
    private double response;
    private double variance;
    private double level;
    private double linear;
    private double quadratic;
    private double determinant = 1;

    /** At the youngest step, where the drift is zero. */
    void start(double newLevel, double newLinear, double newQuadratic) {
        level = newLevel;
        linear = newLinear;
        quadratic = newQuadratic;
    }

    DriftMoments set(DriftMoments other) {
        mean = other.mean;
        response = other.response;
        variance = other.variance;
        level = other.level;
        linear = other.linear;
        quadratic = other.quadratic;
        determinant = other.determinant;
        return this;
    }

    void absorb(DriftPotential seen) {
        double widening = 1 + variance * seen.precision;
        double kept = 1 / widening;
        double rest = seen.pull - seen.precision * mean;
        level += seen.level + 0.5 * kept * (mean * (seen.pull + rest) + variance * seen.pull * seen.pull);
        linear += seen.linear + kept * (response * rest - seen.slope * (mean + variance * seen.pull));
        quadratic += seen.quadratic
                + kept * (response * (seen.precision * response + 2 * seen.slope) - variance * seen.slope * seen.slope);
        mean = kept * (mean + variance * seen.pull);
        response = kept * (response - variance * seen.slope);
        variance *= kept;
        determinant *= widening * seen.determinant;
        if (determinant > DriftPotential.LARGE) {
            level -= 0.5 * Math.log(determinant);
            determinant = 1;
        }
    }

    /** Moves on to the next older step. */
    void widen(double change) {
        variance += change;
    }

    /** The log-likelihood with u ~ N(0, share) integrated out. */
    double marginal(double share) {
        double widening = 1 + share * quadratic;
        return level + 0.5 * (linear * linear * share / widening - Math.log(widening * determinant));
    }

    double drawError(double share, RandomStream random) {
        double left = share / (1 + share * quadratic);
        return left * linear + Math.sqrt(left) * random.normal();
    }
}
