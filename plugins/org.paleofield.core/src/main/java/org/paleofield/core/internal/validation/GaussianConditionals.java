package org.paleofield.core.internal.validation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Conditional;

/**
 * Exact forecasts of withheld values that are jointly normal, y ~ N(m, K), from one inversion for all folds. With
 * Q = K^-1 and the withheld set w,
 *
 * <pre>y_w | the rest ~ N(y_w - Q_ww^-1 [Q (y - m)]_w, Q_ww^-1)</pre>
 */
public final class GaussianConditionals {
    private static final int FEWEST_DRAWS = 4000;
    private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

    /** The law of all the data before any is seen: the field's mean and covariance at them, plus their errors'. */
    public record Law(double[] mean, DMatrixRMaj covariance) {}

    /** One fold under one law. The arrays follow the withheld data. */
    private record Marginals(double logDensity, double[] means, double[] sds) {}

    private GaussianConditionals() {}

    /**
     * One conditional for each fold.
     *
     * @param laws for each of the draws 0 to count - 1 of the parameters; called from several threads at once
     */
    public static List<Conditional> of(
            double[] observed, int count, IntFunction<Law> laws, List<BitSet> folds, Monitor monitor) {
        List<int[]> withheld =
                folds.stream().map(fold -> fold.stream().toArray()).toList();
        List<List<Marginals>> byLaw = Parallel.map(count, monitor, "Conditioning on the other proxies", d -> {
            Law law = laws.apply(d);
            DMatrixRMaj precision = Cholesky.of(law.covariance()).inverse();
            double[] residual = observed.clone();
            Vectors.addScaled(residual, -1, law.mean());
            double[] pull = Matrices.times(precision, residual);
            return withheld.stream()
                    .map(own -> marginals(own, observed, precision, pull))
                    .toList();
        });
        return IntStream.range(0, folds.size())
                .<Conditional>mapToObj(f -> new Mixture(
                        withheld.get(f), byLaw.stream().map(law -> law.get(f)).toList()))
                .toList();
    }

    private static Marginals marginals(int[] own, double[] observed, DMatrixRMaj precision, double[] pull) {
        Cholesky block = Cholesky.of(Matrices.of(own.length, own.length, (i, j) -> precision.get(own[i], own[j])));
        double[] ownPull = Sorting.gather(pull, own);
        double[] errors = block.solve(ownPull);
        DMatrixRMaj covariance = block.inverse();
        double[] means = Sorting.gather(observed, own);
        Vectors.addScaled(means, -1, errors);
        return new Marginals(
                (block.logDeterminant() - Vectors.dot(errors, ownPull) - own.length * Math.log(2 * Math.PI)) / 2,
                means,
                IntStream.range(0, own.length)
                        .mapToDouble(i -> Math.sqrt(covariance.get(i, i)))
                        .toArray());
    }

    private record Mixture(int[] withheld, List<Marginals> byLaw) implements Conditional {
        @Override
        public double[] logDensities() {
            return byLaw.stream().mapToDouble(Marginals::logDensity).toArray();
        }

        /** Each law's draws are evenly spaced quantiles, so that the scores have next to no Monte Carlo error. */
        @Override
        public double[] draws(int datum, RandomStream random) {
            int at = Arrays.binarySearch(withheld, datum);
            int laws = byLaw.size();
            int each = (FEWEST_DRAWS + laws - 1) / laws;
            int[] offsets = random.permutation(laws);
            double[] draws = new double[laws * each];
            Arrays.setAll(draws, i -> {
                Marginals law = byLaw.get(i % laws);
                double probability = (i - i % laws + offsets[i % laws] + 0.5) / draws.length;
                return law.means[at] + law.sds[at] * STANDARD.inverseCumulativeProbability(probability);
            });
            return draws;
        }
    }
}
