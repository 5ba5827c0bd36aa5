package org.paleofield.core.internal.assemblage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.proxy.Assemblages;

/** Turns counts, percentages or proportions into shares of the sum. */
public final class Shares {
    private static final double ROUNDING = 1.01;
    private static final double NEARLY_ALL = 0.9;

    private Shares() {}

    /**
     * By sample and taxon. Percentages and proportions that fall a little short, as they do once rare taxa are left
     * out, were taken of a fuller sum and are kept; anything else is divided by its sample's sum.
     */
    public static DMatrixRMaj of(Assemblages samples) {
        double[] sums =
                IntStream.range(0, samples.size()).mapToDouble(samples::sum).toArray();
        DMatrixRMaj amounts = Matrices.of(samples.size(), samples.taxa().size(), samples::amount);
        boolean whole = Arrays.stream(amounts.data).allMatch(amount -> amount == Math.rint(amount));
        double[] sorted = Sorting.sorted(sums);
        for (double total : new double[] {1, 100}) {
            if (!whole
                    && sorted[sorted.length - 1] <= ROUNDING * total
                    && Sorting.quantile(sorted, 0.5) >= NEARLY_ALL * total) {
                Arrays.fill(sums, total);
            }
        }
        CommonOps_DDRM.divideRows(sums, amounts);
        return amounts;
    }

    /** The square root of every entry. */
    public static DMatrixRMaj roots(DMatrixRMaj shares) {
        return Matrices.of(shares.numRows, shares.numCols, (i, j) -> Math.sqrt(shares.unsafe_get(i, j)));
    }

    /** Some rows of a matrix. */
    public static DMatrixRMaj rows(DMatrixRMaj shares, int[] rows) {
        var some = new DMatrixRMaj(rows.length, shares.numCols);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(shares.data, rows[i] * shares.numCols, some.data, i * shares.numCols, shares.numCols);
        }
        return some;
    }

    /** Whether the samples say only which taxa are present: in each, all that occur have the same share. */
    public static boolean arePresences(DMatrixRMaj shares) {
        List<DoubleSummaryStatistics> samples = IntStream.range(0, shares.numRows)
                .mapToObj(i -> Arrays.stream(Matrices.row(shares, i))
                        .filter(share -> share > 0)
                        .summaryStatistics())
                .toList();
        return samples.stream().allMatch(sample -> sample.getMin() == sample.getMax())
                && samples.stream().anyMatch(sample -> sample.getCount() > 1);
    }

    public static double[] rowSums(DMatrixRMaj shares) {
        return Matrices.times(shares, Vectors.filled(shares.numCols, 1));
    }
}
