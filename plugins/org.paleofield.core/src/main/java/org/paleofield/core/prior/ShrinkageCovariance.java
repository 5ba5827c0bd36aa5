package org.paleofield.core.prior;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.matern.CellCovariance;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.prior.internal.SplitCovariance;

/** The shrinkage covariance for one parameter set, as a low-rank part and Matern blocks. */
final class ShrinkageCovariance implements SplitCovariance {
    private final Ensemble ensemble;
    private final double[][] factor;
    private final List<? extends CellCovariance> blocks;
    /** sqrt(s alpha) D. */
    private final double[] empiricalScale;
    /** sqrt(s (1 - alpha)) D, over the Matern block's own standard deviation. */
    private final double[] maternScale;

    /** The blocks, alpha and s are by variable. */
    ShrinkageCovariance(
            Ensemble ensemble,
            Spread spread,
            List<? extends CellCovariance> blocks,
            double[] weights,
            double[] scales) {
        this.ensemble = ensemble;
        this.blocks = blocks;
        factor = spread.factor;
        empiricalScale = new double[ensemble.size()];
        maternScale = new double[ensemble.size()];
        for (int i = 0; i < maternScale.length; i++) {
            int v = ensemble.variableOf(i);
            empiricalScale[i] = spread.sd[i] * Math.sqrt(scales[v] * weights[v]);
            maternScale[i] = spread.sd[i]
                    * Math.sqrt(scales[v] * (1 - weights[v]) / blocks.get(v).variance(ensemble.cellOf(i)));
        }
    }

    @Override
    public int size() {
        return maternScale.length;
    }

    @Override
    public double get(int row, int column) {
        double correlation = 0;
        for (double[] member : factor) {
            correlation += member[row] * member[column];
        }
        int variable = ensemble.variableOf(row);
        double matern = variable == ensemble.variableOf(column)
                ? blocks.get(variable).covariance(ensemble.cellOf(row), ensemble.cellOf(column))
                : 0;
        return empiricalScale[row] * empiricalScale[column] * correlation
                + maternScale[row] * maternScale[column] * matern;
    }

    @Override
    public DMatrixRMaj loadings(int[] values) {
        return Matrices.of(values.length, factor.length, (i, k) -> empiricalScale[values[i]] * factor[k][values[i]]);
    }

    @Override
    public DMatrixRMaj block(int[] values) {
        return blocks.get(ensemble.variableOf(values[0]))
                .among(Arrays.stream(values).map(ensemble::cellOf).toArray(), Sorting.gather(maternScale, values));
    }

    @Override
    public double[] times(double[] vector) {
        double[] scaled = new double[size()];
        double[][] maps = new double[blocks.size()][ensemble.grid().cells()];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = empiricalScale[i] * vector[i];
            maps[ensemble.variableOf(i)][ensemble.cellOf(i)] = maternScale[i] * vector[i];
        }
        Arrays.setAll(maps, v -> blocks.get(v).times(maps[v]));
        return combine(
                Arrays.stream(factor)
                        .mapToDouble(member -> Vectors.dot(member, scaled))
                        .toArray(),
                maps);
    }

    @Override
    public double[] draw(RandomStream random) {
        double[][] maps = new double[blocks.size()][];
        Arrays.setAll(maps, v -> blocks.get(v).draw(random));
        return combine(random.normals(factor.length), maps);
    }

    private double[] combine(double[] loadings, double[][] maps) {
        double[] result = new double[size()];
        for (int k = 0; k < factor.length; k++) {
            Vectors.addScaled(result, loadings[k], factor[k]);
        }
        for (int i = 0; i < result.length; i++) {
            result[i] =
                    empiricalScale[i] * result[i] + maternScale[i] * maps[ensemble.variableOf(i)][ensemble.cellOf(i)];
        }
        return result;
    }
}
