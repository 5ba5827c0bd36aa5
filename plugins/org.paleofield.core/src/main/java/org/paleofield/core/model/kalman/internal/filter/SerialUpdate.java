package org.paleofield.core.model.kalman.internal.filter;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.internal.linalg.WideMatrix;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.kalman.Tuning;

/**
 * Takes the observations one by one (Whitaker and Hamill 2002, equations 3 and 13). For a value y with the error variance R, whose
 * estimate has the mean m, the deviations e and the variance v:
 *
 * <pre>
 * K = w (X e / (N - 1)) / (v + R)
 * mean += K (y - m)
 * X    -= K e' / (1 + sqrt(R / (v + R)))
 * </pre>
 *
 * The estimates of the later observations are part of X. The arithmetic is ordered in blocks of observations, so that nearly all of
 * it is two matrix products for each block; the result is that of the plain loop.
 */
final class SerialUpdate implements Update {
    private static final int BLOCK = 32;

    private final Background background;
    private final int targets;
    private final int members;
    private final DMatrixRMaj deviations;
    private final DMatrixRMaj taper;

    /**
     * What a block's observations do, found from their own estimates.
     *
     * @param e each estimate's deviations when its turn comes, over (N - 1) (v + R); by observation and then member
     * @param changes what each row gains for a gain of 1: -e / (1 + sqrt(R / (v + R))) for the members, and then y - m for each
     *     step's mean; by observation and then row
     */
    private record Block(DMatrixRMaj e, DMatrixRMaj changes) {}

    SerialUpdate(Background background, Tuning tuning) {
        this.background = background;
        targets = background.geometry.targets;
        deviations = background.deviations(tuning, 0);
        members = deviations.numRows;
        taper = background.geometry.taper(tuning.localizationKm());
    }

    @Override
    public Analysis analyse(Observed observed) {
        return update(observed, IntStream.range(0, targets).toArray());
    }

    @Override
    public Prediction predict(Observed observed, Observed wanted) {
        Analysis analysis = update(
                observed,
                Arrays.stream(wanted.estimates()).map(e -> targets + e).toArray());
        double[] variances = Members.variances(analysis.deviations());
        Arrays.setAll(variances, k -> variances[k] + wanted.variance(k));
        return Prediction.of(analysis.means(), variances);
    }

    private Analysis update(Observed observed, int[] wanted) {
        // The observations come last and in reverse, so that those that are done can be dropped from the end.
        int count = observed.size();
        int[] columns = Arrays.copyOf(wanted, wanted.length + count);
        IntStream.range(0, count).forEach(i -> columns[columns.length - 1 - i] = targets + observed.estimates()[i]);
        int rows = members + observed.steps();
        // The members' deviations, and beneath them each step's mean.
        var state = new WideMatrix(rows, columns.length);
        double[] row = new double[columns.length];
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < row.length; c++) {
                row[c] = r < members
                        ? deviations.data[r * deviations.numCols + columns[c]]
                        : background.mean[columns[c]];
            }
            state.write(r, row);
        }
        double[][] gains = new double[Math.min(BLOCK, count)][columns.length];
        for (int from = 0; from < count; from += BLOCK) {
            int size = Math.min(BLOCK, count - from);
            int rest = columns.length - from - size;
            Block block = block(observed, from, state.columns(rest, size));
            state.weightedSums(block.e, rest, gains);
            finishGains(gains, block, Arrays.copyOfRange(observed.estimates(), from, from + size), columns, rest);
            state.addProduct(block.changes, gains, rest);
        }
        return new Analysis(
                state.rows(members, observed.steps(), wanted.length), state.rows(0, members, wanted.length));
    }

    /** The plain loop, on the block's own estimates. They come by observation, last first, and then by row. */
    private Block block(Observed observed, int from, double[][] reversed) {
        int size = reversed.length;
        var block = new Block(new DMatrixRMaj(size, members), new DMatrixRMaj(size, members + observed.steps()));
        for (int j = 0; j < size; j++) {
            double[] own = reversed[size - 1 - j];
            double error = observed.variance(from + j);
            double total = Vectors.dot(own, 0, own, 0, members) / (members - 1) + error;
            double reduction = 1 / (1 + Math.sqrt(error / total));
            double[] change = new double[own.length];
            for (int r = 0; r < own.length; r++) {
                change[r] = r < members ? -reduction * own[r] : observed.values()[r - members][from + j] - own[r];
            }
            for (int m = 0; m < members; m++) {
                block.e.unsafe_set(j, m, own[m] / ((members - 1) * total));
            }
            System.arraycopy(change, 0, block.changes.data, j * change.length, change.length);
            for (int later = j + 1; later < size; later++) {
                double[] other = reversed[size - 1 - later];
                double w =
                        taper.unsafe_get(observed.estimates()[from + j], targets + observed.estimates()[from + later]);
                Vectors.addScaled(other, w * Vectors.dot(other, 0, block.e.data, j * members, members), change);
            }
        }
        return block;
    }

    private double overlap(Block block, int earlier, int later) {
        return Vectors.dot(block.changes.data, earlier * block.changes.numCols, block.e.data, later * members, members);
    }

    /** From X e / ((N - 1) (v + R)) with X as it was before the block, to K with X as the block's earlier observations left it. */
    private void finishGains(double[][] gains, Block block, int[] estimates, int[] columns, int count) {
        for (int j = 0; j < estimates.length; j++) {
            double[] gain = gains[j];
            // Two earlier gains at a time halve the passes over this one.
            for (int earlier = 0; earlier < j; earlier += 2) {
                int next = Math.min(earlier + 1, j - 1);
                double a = overlap(block, earlier, j);
                double b = next > earlier ? overlap(block, next, j) : 0;
                double[] first = gains[earlier];
                double[] second = gains[next];
                for (int c = 0; c < count; c++) {
                    gain[c] += a * first[c] + b * second[c];
                }
            }
            int weights = estimates[j] * taper.numCols;
            for (int c = 0; c < count; c++) {
                gain[c] *= taper.data[weights + columns[c]];
            }
        }
    }
}
