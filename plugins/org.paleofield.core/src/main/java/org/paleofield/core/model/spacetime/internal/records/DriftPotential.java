package org.paleofield.core.model.spacetime.internal.records;

/**
 * What some time steps' values say about a cell's drift d at one step and a record's error u. Its log is
 * level + linear u - quadratic u^2 / 2 - precision d^2 / 2 + (pull - slope u) d - log(determinant) / 2.
 */
final class DriftPotential {
    /** Logarithms are slow, so the determinant joins the level only before it could overflow. */
    static final double LARGE = 1e100;

    double precision;
    double pull;
    double slope;
    double level;
    double linear;
    double quadratic;
    double determinant = 1;

    DriftPotential set(DriftPotential other) {
        precision = other.precision;
        pull = other.pull;
        slope = other.slope;
        level = other.level;
        linear = other.linear;
        quadratic = other.quadratic;
        determinant = other.determinant;
        return this;
    }

    /** Takes in the values of this step, whose potential has no determinant. */
    void add(DriftPotential step) {
        precision += step.precision;
        pull += step.pull;
        slope += step.slope;
        level += step.level;
        linear += step.linear;
    }

    /** Moves on to the next step, from whose drift this one's differs with the given variance. */
    void widen(double variance) {
        double widening = 1 + variance * precision;
        double kept = 1 / widening;
        level += 0.5 * variance * kept * pull * pull;
        linear -= variance * kept * pull * slope;
        quadratic -= variance * kept * slope * slope;
        precision *= kept;
        pull *= kept;
        slope *= kept;
        determinant *= widening;
        if (determinant > LARGE) {
            level -= 0.5 * Math.log(determinant);
            determinant = 1;
        }
    }
}
