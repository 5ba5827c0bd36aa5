package org.paleofield.core.score;

import static java.lang.Double.NaN;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Parts;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.GaussianConditionals;
import org.paleofield.core.internal.validation.GaussianConditionals.Law;
import org.paleofield.core.posterior.Conditional;
import org.paleofield.core.posterior.Convergence;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.posterior.Quantity;

/**
 * Values on a grid over Europe whose field and errors are jointly normal: a common part, a regional one with the
 * correlation exp(-km / range), and noise. The model takes their covariance to be the true one times a factor.
 */
record GaussianField(List<Datum> data, double rangeKm, double factor) implements Problem {
    static final Grid GRID = Grid.regular(36, -8, 3, 10, 12);
    private static final double NOISE = 0.5;

    static GaussianField simulate(double rangeKm, double factor, RandomStream random) {
        double[] values = Cholesky.of(covariance(rangeKm, 1, NOISE)).times(random.normals(GRID.cells()));
        return new GaussianField(
                IntStream.range(0, values.length)
                        .mapToObj(i -> new Datum("s" + i, GRID.lat(i), GRID.lon(i), i, NaN, "mat", values[i], NOISE))
                        .toList(),
                rangeKm,
                factor);
    }

    static DMatrixRMaj covariance(double rangeKm, double factor, double noise) {
        return Matrices.of(
                GRID.cells(),
                GRID.cells(),
                (i, j) -> factor
                        * (1
                                + (i == j ? noise * noise : 0)
                                + 2
                                        * Math.exp(-Grid.distanceKm(GRID.lat(i), GRID.lon(i), GRID.lat(j), GRID.lon(j))
                                                / rangeKm)));
    }

    /** Draws of the field without data. */
    static Posterior prior(double rangeKm, double factor, int draws, RandomStream random) {
        Cholesky root = Cholesky.of(covariance(rangeKm, factor, 0));
        List<float[]> rows = IntStream.range(0, draws)
                .mapToObj(d -> Vectors.toFloats(root.times(random.normals(GRID.cells()))))
                .toList();
        Draws all = Draws.wrap(Layout.of(GRID, List.of(Quantity.field("mat", "degC"))), 1, rows);
        return Posterior.of("Field", all, Monitor.silent(1)).withConvergence(new Convergence(true, ""));
    }

    /** Its draws are not used: every forecast is a conditional. */
    Posterior solve() {
        return prior(rangeKm, factor, 4, RandomStream.of(1)).withProblem(this);
    }

    @Override
    public Optional<List<Conditional>> conditionals(Posterior fit, List<BitSet> folds, Monitor monitor) {
        return Optional.of(GaussianConditionals.of(
                data.stream().mapToDouble(Datum::value).toArray(),
                1,
                any -> new Law(new double[data.size()], covariance(rangeKm, factor, NOISE)),
                folds,
                monitor));
    }

    @Override
    public Posterior solveWithout(BitSet withheld, long seed, Monitor monitor) {
        throw new AssertionError("No refit is needed.");
    }

    @Override
    public Forecast forecast(Posterior fit, int datum, RandomStream random) {
        double sd = Math.sqrt(factor * (3 + NOISE * NOISE));
        return new Forecast.Values(
                new double[0],
                Arrays.stream(random.normals(50)).map(z -> sd * z).toArray());
    }

    @Override
    public Parts toParts() {
        return Parts.of("gaussian-field", 1);
    }
}
