package org.paleofield.core.internal.math;

import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;

/**
 * A multivariate t distribution around a mode, for independence Metropolis steps. Its tails are heavier than a log-concave
 * target's, so a chain cannot stick in them for long.
 *
 * @param precision the inverse of its scale matrix
 */
public record StudentProposal(double[] centre, Cholesky precision, double degreesOfFreedom) {
    public double[] draw(RandomStream random) {
        return moved(centre, scale(degreesOfFreedom, random), random);
    }

    /** A draw of the factor that turns normal variables into Student's t. */
    public static double scale(double degreesOfFreedom, RandomStream random) {
        return Math.sqrt(degreesOfFreedom / (2 * random.gamma(degreesOfFreedom / 2)));
    }

    /** A symmetric random-walk proposal with the same shape. */
    public double[] walk(double[] from, RandomStream random) {
        return moved(from, 2.38 / Math.sqrt(centre.length), random);
    }

    /** Up to a constant that depends on the dimension and the degrees of freedom alone. */
    public double logDensity(double[] point) {
        double[] offset = point.clone();
        Vectors.addScaled(offset, -1, centre);
        double[] standard = Matrices.transposeTimes(precision.lower(), offset);
        return precision.logDeterminant() / 2
                - (degreesOfFreedom + centre.length)
                        / 2
                        * Math.log1p(Vectors.dot(standard, standard) / degreesOfFreedom);
    }

    private double[] moved(double[] from, double length, RandomStream random) {
        double[] point = from.clone();
        Vectors.addScaled(point, length, precision.solveUpper(random.normals(centre.length)));
        return point;
    }
}
