package org.paleofield.benchmarks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.matern.MaternGrid;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.model.spacetime.internal.process.EndPrior;

/** An anchor of {@link PlainGibbs}: its weights, and its mean on the padded grid (thesis, equations D.1 and D.2). */
final class PlainAnchor {

    /** Of the Dirichlet proposal. */
    private static final double CONCENTRATION = 1000;

    final PaddedMatern matern;
    final double variance;

    private final Field members;
    private final Cholesky covariance;
    private double[] weights;

    PlainAnchor(Fields fields, double sd, SpaceTimeSettings.Anchors settings, double[] weights) {
        Grid grid = fields.grid();
        this.weights = weights;
        members = fields.variables().get(0);
        variance = sd * sd;
        matern = new PaddedMatern(grid, settings.range() / grid.longitudeStep(), Math.toRadians(settings.anisotropy()));
        covariance = Cholesky.of(Matrices.of(
                grid.cells(),
                grid.cells(),
                EndPrior.matern(
                        new MaternGrid(grid),
                        matern.range,
                        matern.anisotropy,
                        sd,
                        IntStream.range(0, grid.cells()).toArray())));
    }

    /** Updates the weights, and returns their mean with a draw of what it would be in the padding, where it is unknown. */
    double[] update(double[] field, RandomStream random) {
        double[] map = matern.cells(field);
        double[] proposed = random.dirichlet(around(weights));
        if (random.accepts(logDensity(map, proposed, weights) - logDensity(map, weights, proposed))) {
            weights = proposed;
        }
        double[] mean = field.clone();
        Vectors.addScaled(mean, -1, matern.padded(error(map, weights), variance, random));
        return mean;
    }

    private static double[] around(double[] centre) {
        return Arrays.stream(centre).map(weight -> 0.5 + CONCENTRATION * weight).toArray();
    }

    /** The posterior at one point, times the proposal of the other from it. */
    private double logDensity(double[] map, double[] at, double[] other) {
        double[] white = covariance.solveLower(error(map, at));
        double[] proposal = around(at);
        return -0.5 * Vectors.dot(white, white)
                + IntStream.range(0, at.length)
                        .mapToDouble(k -> -0.5 * Math.log(at[k])
                                + (proposal[k] - 1) * Math.log(other[k])
                                - LogGamma.value(proposal[k]))
                        .sum();
    }

    private double[] error(double[] map, double[] at) {
        double[] error = map.clone();
        IntStream.range(0, at.length).forEach(k -> Vectors.addScaled(error, -at[k], members.layer(k)));
        return error;
    }
}
