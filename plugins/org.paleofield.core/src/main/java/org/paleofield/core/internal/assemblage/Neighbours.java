package org.paleofield.core.internal.assemblage;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.internal.linalg.Matrices;

/** The training samples nearest to one sample, nearest first, with their squared chord distances. */
public record Neighbours(int[] samples, double[] distances) {
    /** Samples whose distances come from one matrix product. */
    private static final int BLOCK = 128;

    /** Finds neighbours among the samples of one training set. */
    public static final class Search {
        /** By taxon and then sample. */
        private final DMatrixRMaj roots;

        private final double[] sums;

        public Search(DMatrixRMaj trainingShares) {
            roots = CommonOps_DDRM.transpose(Shares.roots(trainingShares), null);
            sums = Shares.rowSums(trainingShares);
        }

        /** Up to this many for each row of the shares, among the training samples that are allowed for that row. */
        public List<Neighbours> nearest(
                DMatrixRMaj shares, int count, IntFunction<IntPredicate> allowed, Monitor monitor) {
            double[] own = Shares.rowSums(shares);
            return Parallel.map((shares.numRows + BLOCK - 1) / BLOCK, monitor, block -> {
                        int from = block * BLOCK;
                        int to = Math.min(from + BLOCK, shares.numRows);
                        DMatrixRMaj products = rootProducts(shares, from, to);
                        return IntStream.range(from, to)
                                .mapToObj(i -> select(products, i - from, own[i], count, allowed.apply(i)))
                                .toList();
                    })
                    .stream()
                    .flatMap(List::stream)
                    .toList();
        }

        /** Over the taxa that these samples have, which in one core are a small part of a continent's. */
        private DMatrixRMaj rootProducts(DMatrixRMaj shares, int from, int to) {
            int[] taxa = IntStream.range(0, shares.numCols)
                    .filter(t -> IntStream.range(from, to).anyMatch(i -> shares.unsafe_get(i, t) > 0))
                    .toArray();
            return Matrices.times(
                    Matrices.of(to - from, taxa.length, (i, j) -> Math.sqrt(shares.unsafe_get(from + i, taxa[j]))),
                    Shares.rows(roots, taxa));
        }

        /** The distance is the sum over the taxa of (sqrt p - sqrt q)^2. */
        private Neighbours select(DMatrixRMaj products, int row, double own, int count, IntPredicate allowed) {
            int[] best = new int[count + 1];
            double[] distances = new double[count + 1];
            int found = 0;
            for (int k = 0; k < sums.length; k++) {
                double distance = own + sums[k] - 2 * products.data[row * sums.length + k];
                if ((found < count || distance < distances[count - 1]) && allowed.test(k)) {
                    distance = Math.max(0, distance);
                    int place = found;
                    for (; place > 0 && distances[place - 1] > distance; place--) {
                        best[place] = best[place - 1];
                        distances[place] = distances[place - 1];
                    }
                    best[place] = k;
                    distances[place] = distance;
                    found = Math.min(count, found + 1);
                }
            }
            return new Neighbours(Arrays.copyOf(best, found), Arrays.copyOf(distances, found));
        }
    }
}
