package org.paleofield.core.prior;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.matern.MaskedGrid;
import org.paleofield.core.internal.matern.MaternGrid;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;

/**
 * Fits the shrinkage covariance by maximum likelihood to one member, with the mean, D and R from the others. The ranges and
 * anisotropies are searched; alpha, which needs no new factorisation, and the scale are profiled out.
 */
final class ShrinkageFit {
    private static final double SHORTEST_RANGE = 0.5;
    /** In lengths of the grid's longer side; beyond it the likelihood is flat and Phi close to singular. */
    private static final double LONGEST_RANGE = 3;

    private static final double LEAST_ANGLE = Math.toRadians(2);
    private static final double LARGEST_LOGIT = 7;
    private static final int EVALUATIONS_PER_PARAMETER = 200;

    private final Ensemble ensemble;
    private final Shrinkage method;
    private final MaternGrid grid;
    /** The values of each variable. */
    private final List<int[]> values;

    private final List<MaskedGrid> masks;

    ShrinkageFit(Ensemble ensemble, Shrinkage method) {
        this.ensemble = ensemble;
        this.method = method;
        grid = new MaternGrid(ensemble.grid());
        values = IntStream.range(0, ensemble.variables().size())
                .mapToObj(v -> IntStream.range(0, ensemble.size())
                        .filter(i -> ensemble.variableOf(i) == v)
                        .toArray())
                .toList();
        masks = values.stream()
                .map(own -> new MaskedGrid(
                        grid, Arrays.stream(own).map(ensemble::cellOf).toArray()))
                .toList();
    }

    ShrinkageSet toMember(int member, Monitor monitor) {
        var search = new Search(member, monitor);
        int size = 2 * values.size();
        double side =
                Math.max(4, Math.max(ensemble.grid().rows(), ensemble.grid().columns()));
        try {
            new BOBYQAOptimizer(2 * size + 1, 0.3, 1e-3)
                    .optimize(
                            new MaxEval(EVALUATIONS_PER_PARAMETER * size),
                            new ObjectiveFunction(search::deviance),
                            GoalType.MINIMIZE,
                            new InitialGuess(point(side / 2, Math.PI / 4)),
                            new SimpleBounds(
                                    point(SHORTEST_RANGE, LEAST_ANGLE),
                                    point(LONGEST_RANGE * side, Math.PI / 2 - LEAST_ANGLE)));
        } catch (MathIllegalStateException e) {
            monitor.note("The covariance fit to " + ensemble.memberNames().get(member)
                    + " stopped early, and keeps its best parameters so far.");
        }
        return Objects.requireNonNull(search.best);
    }

    /** The logarithm of the range, then the anisotropy, for each variable. */
    private double[] point(double range, double anisotropy) {
        return IntStream.range(0, 2 * values.size())
                .mapToDouble(i -> i % 2 == 0 ? Math.log(range) : anisotropy)
                .toArray();
    }

    /** One member's likelihood, which remembers the best parameters it was asked about. */
    private final class Search {
        private final Monitor monitor;
        /** For each variable, the rows of U and last the member's deviation divided by D. */
        private final List<double[][]> vectors;

        private @Nullable ShrinkageSet best;
        private double least = Double.POSITIVE_INFINITY;

        Search(int member, Monitor monitor) {
            this.monitor = monitor;
            Ensemble others = ensemble.without(member);
            var spread = new Spread(others, method.smoothVariances());
            double[] deviation = ensemble.member(member);
            Vectors.addScaled(deviation, -1, others.mean());
            Arrays.setAll(deviation, i -> deviation[i] / spread.sd[i]);
            vectors = values.stream()
                    .map(own -> Stream.concat(Arrays.stream(spread.factor), Stream.of(deviation))
                            .map(vector -> Sorting.gather(vector, own))
                            .toArray(double[][]::new))
                    .toList();
        }

        /** Minus twice the log likelihood, up to a constant. */
        double deviance(double[] point) {
            monitor.checkCancelled();
            List<Double> ranges = IntStream.range(0, values.size())
                    .mapToObj(v -> Math.exp(point[2 * v]))
                    .toList();
            List<Double> anisotropies = IntStream.range(0, values.size())
                    .mapToObj(v -> point[2 * v + 1])
                    .toList();
            var gram = new DMatrixRMaj(ensemble.memberCount(), ensemble.memberCount());
            double deviance = 0;
            for (int v = 0; v < values.size(); v++) {
                MaskedGrid.Forms forms =
                        masks.get(v).forms(grid.matern(ranges.get(v), anisotropies.get(v)), vectors.get(v));
                CommonOps_DDRM.addEquals(gram, forms.gram());
                deviance += forms.logDeterminant();
            }
            double logit = new BrentOptimizer(1e-8, 1e-5)
                    .optimize(
                            new MaxEval(500),
                            GoalType.MINIMIZE,
                            new UnivariateObjectiveFunction(
                                    x -> mixture(gram, x).deviance()),
                            new SearchInterval(-LARGEST_LOGIT, LARGEST_LOGIT))
                    .getPoint();
            Mixture mixture = mixture(gram, logit);
            deviance += mixture.deviance();
            if (deviance < least) {
                least = deviance;
                best = new ShrinkageSet(1 / (1 + Math.exp(-logit)), mixture.scale(), ranges, anisotropies);
            }
            return deviance;
        }

        /**
         * By Woodbury's identity. With the deviation last, the last pivot of I + odds * gram is one plus the odds times
         * the quadratic form, and the other pivots give the determinant.
         */
        private Mixture mixture(DMatrixRMaj gram, double logit) {
            double odds = Math.exp(logit);
            int last = gram.numRows - 1;
            Cholesky factor =
                    Cholesky.of(Matrices.of(last + 1, last + 1, (i, j) -> odds * gram.get(i, j) + (i == j ? 1 : 0)));
            double pivot = Math.pow(factor.lower().get(last, last), 2);
            int n = ensemble.size();
            double quadratic = Math.max((pivot - 1) / odds * (1 + odds), 1e-9 * n);
            double scale = method.fitScale() ? quadratic / n : 1;
            return new Mixture(
                    n * Math.log(scale / (1 + odds)) + factor.logDeterminant() - Math.log(pivot) + quadratic / scale,
                    scale);
        }
    }

    private record Mixture(double deviance, double scale) {}
}
