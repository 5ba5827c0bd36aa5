package org.paleofield.core.transfer.internal.abundance;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.internal.assemblage.Shares;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;

/** The training samples nearest to one sample, nearest first, with their squared chord distances. */
record Neighbours(int[] samples, double[] distances) {
    /** Samples whose distances come from one matrix product. */
    private static final int BLOCK = 128;

    /** Finds neighbours among the samples of one training set. */
    static final class Search {
        private final DMatrixRMaj roots;
        private final double[] sums;

        Search(TrainingSet training) {
            roots = Shares.roots(training.shares());
            sums = Shares.rowSums(training.shares());
        }

        /** Up to this many for each row of the shares, among the training samples that are allowed. */
        List<Neighbours> nearest(DMatrixRMaj shares, int count, IntPredicate allowed, Monitor monitor) {
            return Parallel.map((shares.numRows + BLOCK - 1) / BLOCK, monitor, block -> {
                        int from = block * BLOCK;
                        DMatrixRMaj distances = distances(CommonOps_DDRM.extract(
                                shares, from, Math.min(from + BLOCK, shares.numRows), 0, shares.numCols));
                        return IntStream.range(0, distances.numRows)
                                .mapToObj(i -> select(Matrices.row(distances, i), count, allowed))
                                .toList();
                    })
                    .stream()
                    .flatMap(List::stream)
                    .toList();
        }

        /** The sum over the taxa of (sqrt p - sqrt q)^2, by sample and training sample. */
        DMatrixRMaj distances(DMatrixRMaj shares) {
            DMatrixRMaj products = Matrices.timesTranspose(Shares.roots(shares), roots);
            double[] own = Shares.rowSums(shares);
            return Matrices.of(
                    own.length, sums.length, (i, k) -> Math.max(0, own[i] + sums[k] - 2 * products.unsafe_get(i, k)));
        }
    }

    private static Neighbours select(double[] all, int count, IntPredicate allowed) {
        int[] best = new int[count + 1];
        int found = 0;
        for (int k = 0; k < all.length; k++) {
            if ((found < count || all[k] < all[best[count - 1]]) && allowed.test(k)) {
                int place = found;
                for (; place > 0 && all[best[place - 1]] > all[k]; place--) {
                    best[place] = best[place - 1];
                }
                best[place] = k;
                found = Math.min(count, found + 1);
            }
        }
        int[] samples = Arrays.copyOf(best, found);
        return new Neighbours(samples, Sorting.gather(all, samples));
    }
}
