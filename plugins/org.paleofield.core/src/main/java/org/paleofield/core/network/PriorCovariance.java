package org.paleofield.core.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.prior.Covariance;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.SpatialPrior;

/** The mean of a spatial prior's covariances, which are regularised already. */
final class PriorCovariance implements StateCovariance {
    private final List<Covariance> covariances;
    /** The ensemble's value for each of the state's, or -1 where masked. */
    private final int[] own;

    PriorCovariance(SpatialPrior prior, List<String> variables) {
        covariances = prior.covariances();
        Ensemble ensemble = prior.ensemble();
        own = variables.stream()
                .mapToInt(ensemble::indexOf)
                .flatMap(v -> IntStream.range(0, ensemble.grid().cells()).map(cell -> ensemble.value(v, cell)))
                .toArray();
    }

    @Override
    public double[] variances() {
        return Arrays.stream(own)
                .mapToDouble(i -> i < 0 ? Double.NaN : get(i, i))
                .toArray();
    }

    @Override
    public DMatrixRMaj rows(int[] values) {
        return Matrices.of(
                values.length,
                own.length,
                (i, j) -> own[values[i]] < 0 || own[j] < 0 ? 0 : get(own[values[i]], own[j]));
    }

    private double get(int row, int column) {
        double sum = 0;
        for (Covariance covariance : covariances) {
            sum += covariance.get(row, column);
        }
        return sum / covariances.size();
    }
}
