package org.paleofield.core.model.reduced.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.paleofield.core.model.reduced.internal.sampler.SmallModel.CELLS;
import static org.paleofield.core.model.reduced.internal.sampler.SmallModel.DESIGN;
import static org.paleofield.core.model.reduced.internal.sampler.SmallModel.TERMS;
import static org.paleofield.core.model.reduced.internal.sampler.SmallModel.YEARS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Gradients;
import org.paleofield.core.model.reduced.internal.data.Components;
import org.paleofield.core.model.reduced.internal.data.Regression;
import org.paleofield.core.model.reduced.internal.process.Geometry;
import org.paleofield.core.model.reduced.internal.process.Hierarchy;
import org.paleofield.core.model.reduced.internal.process.Knot;
import org.paleofield.core.model.reduced.internal.process.ResidualCorrelation;
import org.paleofield.core.model.reduced.internal.process.Surface;
import org.paleofield.core.model.reduced.internal.process.Symmetric;

class HierarchyTest {
    private static final double RANGE = 900;

    private final RandomStream random = RandomStream.of(5);
    private final DMatrixRMaj field = DMatrixRMaj.wrap(YEARS, CELLS, random.normals(YEARS * CELLS));
    private final double[] logSd =
            Arrays.stream(random.normals(CELLS)).map(x -> x / 3).toArray();
    private final List<double[]> hyper = Stream.generate(() -> SmallModel.hyperparameters(0.5, random))
            .limit(TERMS + 1)
            .toList();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void marginalLikelihoodEqualsOneDenseNormalOverAllYearsAndCells(boolean scaled) {
        RealMatrix covariance = noise();
        for (int term = 0; term < TERMS; term++) {
            RealMatrix z = dense(DESIGN).getColumnMatrix(term);
            covariance = covariance.add(kronecker(z.multiply(z.transpose()), prior(term, scaled)));
        }
        RealVector y = MatrixUtils.createRealVector(field.data);
        var lu = new LUDecomposition(covariance);
        double expected = -0.5
                * (YEARS * CELLS * Math.log(2 * Math.PI)
                        + Math.log(lu.getDeterminant())
                        + y.dotProduct(lu.getSolver().solve(y)));

        State state = state(scaled);

        double logPrior = state.model().ranges().logPrior(state.logRange())
                + state.model().logSdPrior(logSd, state.logSdSurface())
                + state.surfaces().stream().mapToDouble(Surface::logPrior).sum();

        assertThat(state.logPosterior() - logPrior).isCloseTo(expected, within(1e-6));
    }

    /** Fails by chance about once in 30,000. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void coefficientsHaveTheDenseConditionalMeanAndVariance(boolean scaled) {
        State state = state(scaled);
        int count = 20_000;
        List<double[]> draws = Stream.generate(
                        () -> state.drawCoefficients(random).get(1))
                .limit(count)
                .toList();
        RealMatrix design = kronecker(dense(DESIGN).getColumnMatrix(1), MatrixUtils.createRealIdentityMatrix(CELLS));
        RealMatrix weighted = design.transpose().multiply(MatrixUtils.inverse(noise()));
        RealMatrix covariance =
                MatrixUtils.inverse(MatrixUtils.inverse(prior(1, scaled)).add(weighted.multiply(design)));
        double[] mean = covariance.multiply(weighted).operate(field.data);

        for (int j = 0; j < CELLS; j++) {
            int cell = j;
            double[] own = draws.stream().mapToDouble(draw -> draw[cell]).toArray();
            assertThat(Moments.mean(own))
                    .isCloseTo(mean[j], within(4.7 * Math.sqrt(covariance.getEntry(j, j) / count)));
            assertThat(Moments.variance(own)).isCloseTo(covariance.getEntry(j, j), withinPercentage(4.7));
        }
    }

    @Test
    void collapsedDensityOfLogSdDiffersFromThePosteriorByAConstant() {
        State state = state(true);
        double[] other = random.normals(CELLS);
        LogSdDensity density = density(state);

        double difference = density.evaluate(other, new double[CELLS]) - density.evaluate(logSd, new double[CELLS]);

        assertThat(difference)
                .isCloseTo(state.withLogSd(other).logPosterior() - state.logPosterior(), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void gradientOfLogSdMatchesDifferences(boolean scaled) {
        Gradients.assertMatchDifferences(density(state(scaled)), logSd);
    }

    @Test
    void knotsSitInTheMiddleOfEqualPartsOfAStrip() {
        var geometry = new Geometry(
                Grid.regular(0, 170, 1, 1, 20), IntStream.range(0, 20).toArray());

        assertThat(Knot.spread(geometry, 2)).containsExactly(new Knot(0, 174.5), new Knot(0, 184.5));
        assertThat(Knot.spread(geometry, 50)).hasSize(20).doesNotHaveDuplicates();
    }

    @Test
    void cellsOfARowOnThePoleStayApart() {
        var geometry = new Geometry(
                Grid.regular(75, 0, 5, 4, 6), IntStream.range(0, 24).toArray());

        assertThat(geometry.spacing()).isCloseTo(Grid.distanceKm(88.75, 0, 88.75, 5), withinPercentage(0.01));
        assertThat(new ResidualCorrelation(geometry, Math.log(RANGE)).factor().logDeterminant())
                .isFinite();
    }

    @Test
    void residualMapsOfBothModelsHaveTheirDenseCorrelation() {
        int count = 40_000;
        var components = new Components(field, 1);
        DMatrixRMaj discarded = components.discarded();
        DMatrixRMaj semi = Matrices.of(
                CELLS,
                CELLS,
                (i, j) -> 0.25
                                * components.loadings().get(i)
                                * components.loadings().get(j)
                        + Vectors.dot(Matrices.column(discarded, i), Matrices.column(discarded, j)) / (YEARS - 1));

        assertCorrelation(
                new Hierarchical(SmallModel.of(field, true), random, Monitor.silent(1))
                        .residuals(new double[] {RANGE}, count, random),
                SmallModel.residualCovariance(Vectors.filled(CELLS, 1), RANGE));
        assertCorrelation(
                new SemiBayesian(components, Regression.of(DESIGN, components.scores()))
                        .residuals(new double[] {0.5}, count, random),
                semi);
    }

    /** To five standard errors. */
    private static void assertCorrelation(DMatrixRMaj maps, DMatrixRMaj covariance) {
        double[] found = Arrays.stream(Matrices.transposeTimes(maps, maps).data)
                .map(sum -> sum / maps.numRows)
                .toArray();
        double[] expected = Matrices.of(
                        CELLS,
                        CELLS,
                        (i, j) -> covariance.get(i, j) / Math.sqrt(covariance.get(i, i) * covariance.get(j, j)))
                .data;
        assertThat(found).containsExactly(expected, within(5 * Math.sqrt(2.0 / maps.numRows)));
    }

    @Test
    void profileFindsANarrowPeakFarFromItsGuess() {
        PiecewiseDensity profile = PiecewiseDensity.trace(x -> -Math.pow((x - 3.3) / 0.05, 2) / 2, -10, 10, -8, 0.2);

        assertThat(profile.quantile(0.5)).isCloseTo(3.3, within(0.005));
        assertThat(profile.spread()).isCloseTo(0.05, withinPercentage(5));
    }

    private LogSdDensity density(State state) {
        return state.logSdDensity(state.drawCoefficients(random));
    }

    private RealMatrix noise() {
        return kronecker(
                MatrixUtils.createRealIdentityMatrix(YEARS),
                dense(SmallModel.residualCovariance(Symmetric.exp(1, logSd), RANGE)));
    }

    private RealMatrix prior(int term, boolean scaled) {
        RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(Symmetric.exp(scaled ? 1 : 0, logSd));
        return scale.multiply(dense(SmallModel.layer(SmallModel.SCALE, hyper.get(term))))
                .multiply(scale);
    }

    private static RealMatrix dense(DMatrixRMaj matrix) {
        return MatrixUtils.createRealMatrix(matrix.get2DData());
    }

    private static RealMatrix kronecker(RealMatrix a, RealMatrix b) {
        int rows = b.getRowDimension();
        int columns = b.getColumnDimension();
        return dense(Matrices.of(
                a.getRowDimension() * rows,
                a.getColumnDimension() * columns,
                (i, j) -> a.getEntry(i / rows, j / columns) * b.getEntry(i % rows, j % columns)));
    }

    private State state(boolean scaled) {
        Hierarchy model = SmallModel.of(field, scaled);
        List<Surface> surfaces = IntStream.rangeClosed(0, TERMS)
                .mapToObj(i -> {
                    double[] h = hyper.get(i);
                    double local = h[0] * Math.sqrt(model.geometry().spacing() / SmallModel.rounded(h[1], 0.15));
                    return new Surface(i < TERMS ? model.coefficientLayer() : model.logSdLayer(), new double[] {
                        Math.log(Math.hypot(local, h[2])), Math.log(h[3]), Math.log(h[1]), Math.atan2(h[2], local)
                    });
                })
                .toList();
        return State.of(model, logSd, Math.log(RANGE), surfaces);
    }
}
