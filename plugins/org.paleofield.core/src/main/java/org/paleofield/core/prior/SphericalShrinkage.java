package org.paleofield.core.prior;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.matern.SphericalMatern;
import org.paleofield.core.internal.math.Logistic;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.prior.internal.PriorMemory;

/**
 * The {@link Shrinkage} covariance with distances on the sphere, and one set of parameters for each variable that is fitted to
 * all members together. A likelihood on a fine grid fixes little more than s over a power of the range, and lets both run away;
 * so s is set first, to the factor at which 90 % intervals from the other members hold a member in 90 % of the cells.
 *
 * @param smoothVariances whether D^2 is half a cell's own variance and half its neighbourhood's
 * @param fitScale whether s is set so; otherwise it is 1
 */
public record SphericalShrinkage(boolean smoothVariances, boolean fitScale) implements CovarianceMethod {
    public static final SphericalShrinkage DEFAULT = new SphericalShrinkage(true, true);

    /** The fit uses a random sample of the cells, which holds near and far pairs, so its cost does not grow with the grid. */
    private static final int MOST_CELLS = 250;

    private static final int MOST_HELD_OUT = 10;
    private static final double NORMAL_90 = 1.645;

    /** With three members, the two others can agree by chance almost everywhere. */
    private static final double LARGEST_SCALE = 4;

    /** The ranges tried are this factor apart, from half a cell up to the Earth's radius. */
    private static final double RANGE_STEP = 1.35;

    private record Trial(SphericalPrior.Parameters parameters, double deviance) {}

    @Override
    public SphericalPrior fit(Ensemble ensemble, Monitor monitor) {
        Memory.require(
                PriorMemory.spherical(ensemble) + 2 * PriorMemory.ensemble(ensemble),
                "The shrinkage covariance of " + ensemble.memberCount() + " members with " + ensemble.size()
                        + " values",
                "the grid or the members");
        return new SphericalPrior(
                ensemble,
                this,
                ensemble.variables().stream()
                        .map(variable -> fitOne(ensemble.only(variable), monitor))
                        .toList());
    }

    private SphericalPrior.Parameters fitOne(Ensemble ensemble, Monitor monitor) {
        RandomStream random = RandomStream.of(0);
        int[] sample = Arrays.stream(random.permutation(ensemble.size()))
                .limit(MOST_CELLS)
                .toArray();
        int[] cells = Arrays.stream(sample).map(ensemble::cellOf).toArray();
        List<DMatrixRMaj> members = Arrays.stream(random.permutation(ensemble.memberCount()))
                .limit(MOST_HELD_OUT)
                .mapToObj(k -> HeldOutMember.of(ensemble, k, smoothVariances).columns(sample))
                .toList();
        double scale = fitScale ? scale(members) : 1;
        double halfCell = Math.min(Math.toRadians(ensemble.grid().latitudeStep()) / 2, 1) * Grid.EARTH_RADIUS_KM;
        List<SphericalPrior.Parameters> shapes = DoubleStream.iterate(
                        halfCell, km -> km <= Grid.EARTH_RADIUS_KM, km -> km * RANGE_STEP)
                .boxed()
                .flatMap(km -> Stream.of(SphericalMatern.Smoothness.ROUGH, SphericalMatern.Smoothness.SMOOTH)
                        .map(smoothness -> new SphericalPrior.Parameters(0, scale, km, smoothness)))
                .toList();
        List<Trial> trials = Parallel.map(
                shapes.size(),
                monitor,
                "Fitting the covariance",
                i -> trial(shapes.get(i), ensemble.grid(), cells, members));
        return Collections.min(trials, Comparator.comparingDouble(Trial::deviance))
                .parameters();
    }

    private static double scale(List<DMatrixRMaj> members) {
        double[] sizes = members.stream()
                .flatMapToDouble(columns -> Arrays.stream(Matrices.column(columns, columns.numCols - 1)))
                .map(Math::abs)
                .sorted()
                .toArray();
        return Math.max(1, Math.min(LARGEST_SCALE, Math.pow(Sorting.quantile(sizes, 0.9) / NORMAL_90, 2)));
    }

    /** With the best alpha for this shape. */
    private static Trial trial(SphericalPrior.Parameters shape, Grid grid, int[] cells, List<DMatrixRMaj> members) {
        Cholesky factor = Cholesky.of(shape.matern(grid).among(cells, Vectors.filled(cells.length, 1)));
        List<DMatrixRMaj> grams = members.stream()
                .map(factor::solveLower)
                .map(white -> Matrices.transposeTimes(white, white))
                .toList();
        DoubleUnaryOperator deviance = logit -> grams.stream()
                .mapToDouble(gram -> Mixture.of(gram, logit, cells.length, OptionalDouble.of(shape.scale()))
                                .deviance()
                        + factor.logDeterminant())
                .sum();
        double logit = Mixture.bestLogit(deviance);
        return new Trial(
                new SphericalPrior.Parameters(
                        Logistic.probability(logit), shape.scale(), shape.rangeKm(), shape.smoothness()),
                deviance.applyAsDouble(logit));
    }
}
