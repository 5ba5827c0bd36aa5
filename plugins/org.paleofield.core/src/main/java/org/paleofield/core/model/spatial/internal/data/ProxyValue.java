package org.paleofield.core.model.spatial.internal.data;

import java.util.Optional;
import org.paleofield.core.posterior.Datum;

/**
 * A Gaussian datum: a measured value, or an assemblage's estimate of one variable.
 *
 * @param datum in the prior's unit, and under its name for the variable
 * @param name as a message gives it, such as "row 12 (Lake Example)"
 * @param correlation between the errors of the site's variables
 */
public record ProxyValue(Datum datum, String name, double correlation, Scaled scaled, Optional<Assemblage> assemblage) {
    /**
     * The datum on the variable's scale.
     *
     * @param value of the cell, which is the site's less the offset
     * @param sd of the errors that no other site shares
     * @param offset of the site from its cell today
     * @param doubtful the part of the offset that holds only as far as the data bear it out
     */
    public record Scaled(double value, double sd, double offset, double doubtful) {}

    /**
     * The sample that gave an estimate.
     *
     * @param variable the estimate's position in the error budget
     * @param distance from the training set, where 1 is the limit for an analogue
     */
    public record Assemblage(int sample, int variable, double widening, double commonFactor, double distance) {}

    /** A measured value on a linear scale, with no offset. */
    public static ProxyValue of(Datum datum, double correlation) {
        return new ProxyValue(
                datum, datum.site(), correlation, new Scaled(datum.value(), datum.sd(), 0, 0), Optional.empty());
    }

    public ProxyKind kind() {
        return assemblage.isPresent() ? ProxyKind.ASSEMBLAGES : ProxyKind.VALUES;
    }

    /** What the parameter of its extra error is a multiple of. */
    public double unitOfExtra() {
        return assemblage.map(from -> scaled.sd / from.widening).orElse(1.0);
    }

    double[] toNumbers() {
        Assemblage from = assemblage.orElse(new Assemblage(-1, 0, 1, 1, 0));
        return new double[] {
            scaled.value,
            scaled.sd,
            scaled.offset,
            from.sample,
            from.variable,
            from.widening,
            from.commonFactor,
            from.distance,
            scaled.doubtful
        };
    }

    static ProxyValue fromNumbers(Datum datum, String name, double correlation, double[] n) {
        return new ProxyValue(
                datum,
                name,
                correlation,
                new Scaled(n[0], n[1], n[2], n[8]),
                Optional.of(new Assemblage((int) n[3], (int) n[4], n[5], n[6], n[7]))
                        .filter(from -> from.sample >= 0));
    }
}
