package org.paleofield.core.model.spatial.internal.process;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.model.spatial.internal.data.Support;
import org.paleofield.core.prior.Covariance;
import org.paleofield.core.prior.internal.SplitCovariance;

/**
 * A covariance on the support, as U U' plus a block for each part of it. Its user may overwrite the blocks.
 *
 * @param parts the positions of each block, ascending
 * @param blocks their lower triangles
 * @param loadings U, by position
 */
record SupportCovariance(List<int[]> parts, List<DMatrixRMaj> blocks, DMatrixRMaj loadings) {
    /** By variable if the covariance allows it and the data's errors link none, and otherwise as one block. */
    static SupportCovariance of(Support support, Covariance covariance, boolean linked) {
        if (covariance instanceof SplitCovariance split && !linked) {
            return new SupportCovariance(
                    support.byVariable,
                    support.byVariable.stream()
                            .map(part -> split.block(support.valuesAt(part)))
                            .toList(),
                    split.loadings(support.values));
        }
        return new SupportCovariance(
                List.of(IntStream.range(0, support.size()).toArray()),
                List.of(dense(support, covariance)),
                new DMatrixRMaj(support.size(), 0));
    }

    /** Adds a matrix, by positions, that links no two parts. */
    void add(Matrices.Entries added) {
        for (int p = 0; p < parts.size(); p++) {
            int[] at = parts.get(p);
            double[] block = blocks.get(p).data;
            for (int i = 0; i < at.length; i++) {
                for (int j = 0; j <= i; j++) {
                    block[i * at.length + j] += added.at(at[i], at[j]);
                }
            }
        }
    }

    /** The lower triangle of the whole. */
    private static DMatrixRMaj dense(Support support, Covariance covariance) {
        int[] values = support.values;
        if (!(covariance instanceof SplitCovariance split)) {
            return Matrices.of(
                    values.length, values.length, (i, j) -> j > i ? 0 : covariance.get(values[i], values[j]));
        }
        DMatrixRMaj loadings = split.loadings(values);
        DMatrixRMaj whole = Matrices.timesTranspose(loadings, loadings);
        for (int[] part : support.byVariable) {
            DMatrixRMaj block = split.block(support.valuesAt(part));
            for (int i = 0; i < part.length; i++) {
                for (int j = 0; j <= i; j++) {
                    whole.data[part[i] * values.length + part[j]] += block.unsafe_get(i, j);
                }
            }
        }
        return whole;
    }
}
