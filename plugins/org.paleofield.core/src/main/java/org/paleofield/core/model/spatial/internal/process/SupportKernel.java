package org.paleofield.core.model.spatial.internal.process;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.internal.matern.SphericalMatern;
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

    /** The simulations' part, by whether the variables are linked; kept only if there is one covariance. */
    private final Map<Boolean, SupportCovariance> simulated = new ConcurrentHashMap<>();

    private volatile @Nullable CellTable last;

    /** A correlation among the support's cells, as a lower triangle. */
    private record CellTable(double rangeKm, DMatrixRMaj among) {}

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
            return shared.positions.length == 0
                    ? base
                    : base.scaledPlus(Vectors.filled(support.size(), 1), shared::covariance);
        }
        SupportCovariance base = covariances.size() == 1
                ? simulated.computeIfAbsent(linked, any -> SupportCovariance.of(support, covariances.get(0), linked))
                : SupportCovariance.of(support, covariances.get(set), linked);
        DMatrixRMaj cells = among(discrepancy.correlation());
        int[] variables =
                IntStream.range(0, support.size()).map(support::variableAt).toArray();
        double[] levels =
                Arrays.stream(variables).mapToDouble(discrepancy::levelVariance).toArray();
        double[] variances = Arrays.stream(variables)
                .mapToDouble(v -> Math.pow(discrepancy.sigmas()[v], 2))
                .toArray();
        return base.scaledPlus(
                Arrays.stream(support.values).mapToDouble(discrepancy::gamma).toArray(),
                (i, j) -> shared.covariance(i, j)
                        + (variables[i] == variables[j]
                                ? levels[i] + variances[i] * cells.unsafe_get(support.blockOf(i), support.blockOf(j))
                                : 0));
    }

    private DMatrixRMaj among(SphericalMatern correlation) {
        CellTable table = last;
        if (table == null || table.rangeKm != correlation.rangeKm()) {
            int[] cells = IntStream.range(0, support.blocks())
                    .map(block -> support.cellAt(support.starts[block]))
                    .toArray();
            table = new CellTable(correlation.rangeKm(), correlation.among(cells, Vectors.filled(cells.length, 1)));
            last = table;
        }
        return table.among;
    }
}
