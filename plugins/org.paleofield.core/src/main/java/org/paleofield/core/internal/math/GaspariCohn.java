package org.paleofield.core.internal.math;

/**
 * The correlation function of Gaspari and Cohn (1999, equation 4.10), which looks like a bell and is zero from a distance L
 * on. With r = 2 d / L:
 *
 * <pre>
 * r &le; 1:      1 - 5/3 r^2 + 5/8 r^3 + 1/2 r^4 - 1/4 r^5
 * 1 &lt; r &lt; 2:  4 - 5 r + 5/3 r^2 + 5/8 r^3 - 1/2 r^4 + 1/12 r^5 - 2 / (3 r)
 * </pre>
 *
 * Of great-circle distances it is positive definite while L is at most half the circumference.
 */
public final class GaspariCohn {
    private GaspariCohn() {}

    /** An infinite reach L gives 1. */
    public static double weight(double distance, double reach) {
        double r = 2 * distance / reach;
        if (r <= 1) {
            return 1 + r * r * (-5.0 / 3 + r * (5.0 / 8 + r * (0.5 - r / 4)));
        }
        return r < 2 ? 4 + r * (-5 + r * (5.0 / 3 + r * (5.0 / 8 + r * (-0.5 + r / 12)))) - 2 / (3 * r) : 0;
    }
}
