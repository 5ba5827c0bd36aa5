package org.paleofield.core.model.spatial.internal.process;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.matern.SphericalMatern;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.internal.data.GroupData;
import org.paleofield.core.model.spatial.internal.data.SharedErrors;
import org.paleofield.core.model.spatial.internal.data.Support;
import org.paleofield.core.prior.Covariance;

/**
 * The covariance of x for any discrepancy. A sampler asks for it at every proposal, so the terms that cost most to fill are kept.
 * Threads that race to fill one get the same numbers.
 */
final class SupportKernel {
    private final Support support;
    private final SharedErrors shared;
    private final List<Covariance> covariances;

    /** By whether the variables are linked; kept only if there is one covariance. */
    private final Map<Boolean, Fixed> fixed = new ConcurrentHashMap<>();

    private volatile @Nullable Correlation last;

    /** The simulations' part and the shared errors, each by part of the support as the rows of a lower triangle. */
    private record Fixed(
            List<int[]> parts, List<double[][]> simulated, List<double[][]> shared, DMatrixRMaj loadings) {}

    /** The discrepancy's, likewise; zero between variables. */
    private record Correlation(double rangeKm, int parts, List<double[][]> rows) {}

    SupportKernel(GroupData data) {
        support = data.support;
        shared = data.shared;
        covariances = data.group.prior().covariances();
    }

    /** In new matrices. */
    SupportCovariance of(int set, boolean linkedByData, Discrepancy discrepancy) {
        boolean linked = linkedByData || shared.linksVariables();
        if (discrepancy.isAbsent()) {
            var base = SupportCovariance.of(support, covariances.get(set), linked);
            if (shared.positions.length > 0) {
                base.add(shared::covariance);
            }
            return base;
        }
        Fixed base = covariances.size() == 1 ? fixed.computeIfAbsent(linked, any -> fix(0, linked)) : fix(set, linked);
        List<double[][]> correlation = among(discrepancy.correlation(), base.parts);
        double[] gammas =
                Arrays.stream(support.values).mapToDouble(discrepancy::gamma).toArray();
        return new SupportCovariance(
                base.parts,
                IntStream.range(0, base.parts.size())
                        .mapToObj(p -> block(
                                base, p, correlation.get(p), discrepancy, Sorting.gather(gammas, base.parts.get(p))))
                        .toList(),
                Matrices.of(
                        support.size(), base.loadings.numCols, (i, k) -> gammas[i] * base.loadings.unsafe_get(i, k)));
    }

    private DMatrixRMaj block(Fixed base, int part, double[][] correlation, Discrepancy discrepancy, double[] gammas) {
        int[] variables =
                Arrays.stream(base.parts.get(part)).map(support::variableAt).toArray();
        int n = variables.length;
        double[][] levels = new double[discrepancy.sigmas().length][n];
        for (int i = 0; i < n; i++) {
            levels[variables[i]][i] = discrepancy.levelVariance(variables[i]);
        }
        var block = new DMatrixRMaj(n, n);
        double[] row = new double[n];
        for (int i = 0; i < n; i++) {
            double sigma = discrepancy.sigmas()[variables[i]];
            fill(row, gammas, base.simulated.get(part)[i], sigma * sigma, correlation[i]);
            add(row, base.shared.get(part)[i], levels[variables[i]]);
            System.arraycopy(row, 0, block.data, i * n, i + 1);
        }
        return block;
    }

    /** This loop and the next have one index for all arrays, so the JVM uses vector instructions. */
    private static void fill(double[] row, double[] gammas, double[] simulated, double variance, double[] correlation) {
        double gamma = gammas[simulated.length - 1];
        for (int j = 0; j < simulated.length; j++) {
            row[j] = gamma * gammas[j] * simulated[j] + variance * correlation[j];
        }
    }

    private static void add(double[] row, double[] errors, double[] levels) {
        for (int j = 0; j < errors.length; j++) {
            row[j] += errors[j] + levels[j];
        }
    }

    private Fixed fix(int set, boolean linked) {
        SupportCovariance base = SupportCovariance.of(support, covariances.get(set), linked);
        return new Fixed(
                base.parts(),
                base.blocks().stream()
                        .map(block -> rows(block.numRows, block::unsafe_get))
                        .toList(),
                rows(base.parts(), shared::covariance),
                base.loadings());
    }

    private List<double[][]> among(SphericalMatern correlation, List<int[]> parts) {
        Correlation table = last;
        if (table == null || table.rangeKm != correlation.rangeKm() || table.parts != parts.size()) {
            int[] cells = IntStream.range(0, support.blocks())
                    .map(block -> support.cellAt(support.starts[block]))
                    .toArray();
            int[] variables =
                    IntStream.range(0, support.size()).map(support::variableAt).toArray();
            DMatrixRMaj byCell = correlation.among(cells, Vectors.filled(cells.length, 1));
            table = new Correlation(
                    correlation.rangeKm(),
                    parts.size(),
                    rows(
                            parts,
                            (i, j) -> variables[i] == variables[j]
                                    ? byCell.unsafe_get(support.blockOf(i), support.blockOf(j))
                                    : 0));
            last = table;
        }
        return table.rows;
    }

    private static List<double[][]> rows(List<int[]> parts, Matrices.Entries byPosition) {
        return parts.stream()
                .map(at -> rows(at.length, (i, j) -> byPosition.at(at[i], at[j])))
                .toList();
    }

    private static double[][] rows(int size, Matrices.Entries entries) {
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            rows[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                rows[i][j] = entries.at(i, j);
            }
        }
        return rows;
    }
}
