package org.paleofield.core.internal.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.internal.assemblage.Shares;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.Fold;

/**
 * Kernel ridge regression of several variables on assemblages, with the kernel exp(-squared chord distance). A sample's
 * prediction is a weighted sum of its kernels with some of the training samples, the centres (Nystrom's approximation),
 * so the cost grows only in proportion to the training set.
 *
 * @param centres rows of the training set
 * @param weights by centre and variable
 * @param penalty the ridge, chosen on withheld folds
 */
public record KernelRidge(int[] centres, double[] means, DMatrixRMaj weights, double penalty) implements Storable {
    /** The search starts at a penalty that suits continental pollen, and goes in steps of a factor of 3. */
    private static final double FIRST_PENALTY = 0.3;

    private static final double STEP = 3;
    private static final int MOST_STEPS = 6;

    /** Keeps the centres' kernel matrix positive definite where two of them are the same. */
    private static final double JITTER = 1e-6;

    private static final int BLOCK = 512;

    /** The regression on all samples, and each sample's prediction without its fold, by sample and variable. */
    public record Fit(KernelRidge regression, DMatrixRMaj withheld) {}

    /** The values are by sample and variable; the folds must divide the samples between them. */
    public static Fit fit(
            DMatrixRMaj shares,
            DMatrixRMaj values,
            List<Fold> folds,
            int mostCentres,
            RandomStream random,
            Monitor monitor) {
        int[] centres = Arrays.stream(random.permutation(shares.numRows))
                .limit(mostCentres)
                .sorted()
                .toArray();
        DMatrixRMaj roots = unitRoots(shares, centres);
        DMatrixRMaj among = kernel(roots, roots);
        Cholesky whitener = Cholesky.of(withRidge(among, JITTER));
        double[] means = Matrices.transposeTimes(values, Vectors.filled(values.numRows, 1.0 / values.numRows));
        List<Part> parts = Parallel.map(folds.size(), monitor.part(0, 0.6), "Comparing the modern samples", f -> {
            int[] rows = folds.get(f).scored();
            DMatrixRMaj features = whitener.solveLower(kernel(roots, unitRoots(shares, rows)));
            DMatrixRMaj centred = Matrices.of(rows.length, means.length, (i, v) -> values.get(rows[i], v) - means[v]);
            return new Part(rows, features, Matrices.lowerGram(features), Matrices.times(features, centred));
        });
        var equations = new Equations(parts, values, means, monitor);
        Trial best = equations.trial(FIRST_PENALTY);
        for (double factor : new double[] {1 / STEP, STEP}) {
            // Having gone down, it need not go up again.
            for (int step = 0; step < MOST_STEPS && (factor < 1 || best.penalty >= FIRST_PENALTY); step++) {
                Trial next = equations.trial(best.penalty * factor);
                if (next.loss >= best.loss) {
                    break;
                }
                best = next;
            }
        }
        DMatrixRMaj weights = whitener.solveUpper(
                Cholesky.of(withRidge(equations.gram, best.penalty)).solve(equations.moments));
        return new Fit(new KernelRidge(centres, means, weights, best.penalty), best.predictions);
    }

    /** By sample and variable. Both shares are by sample and training taxon. */
    public DMatrixRMaj predict(DMatrixRMaj trainingShares, DMatrixRMaj shares, Monitor monitor) {
        DMatrixRMaj roots = unitRoots(trainingShares, centres);
        List<DMatrixRMaj> blocks = Parallel.map((shares.numRows + BLOCK - 1) / BLOCK, monitor, block -> {
            int[] rows = IntStream.range(block * BLOCK, Math.min(shares.numRows, (block + 1) * BLOCK))
                    .toArray();
            return Matrices.times(kernel(unitRoots(shares, rows), roots), weights);
        });
        return Matrices.of(
                shares.numRows,
                means.length,
                (i, v) -> means[v] + blocks.get(i / BLOCK).get(i % BLOCK, v));
    }

    /** Each sample is scaled to a sum of one: grains that the training set lacks would otherwise pull it to the mean. */
    private static DMatrixRMaj unitRoots(DMatrixRMaj shares, int[] rows) {
        DMatrixRMaj some = Shares.rows(shares, rows);
        CommonOps_DDRM.divideRows(Shares.rowSums(some), some);
        return Shares.roots(some);
    }

    private static DMatrixRMaj kernel(DMatrixRMaj roots, DMatrixRMaj others) {
        DMatrixRMaj kernel = Matrices.timesTranspose(roots, others);
        Arrays.setAll(kernel.data, i -> Math.exp(2 * kernel.data[i] - 2));
        return kernel;
    }

    private static DMatrixRMaj withRidge(DMatrixRMaj square, double ridge) {
        for (int i = 0; i < square.numRows; i++) {
            square.add(i, i, ridge);
        }
        return square;
    }

    /** One fold's features, by centre and sample, and what they add to the lower triangle of the normal equations. */
    private record Part(int[] rows, DMatrixRMaj features, DMatrixRMaj gram, DMatrixRMaj moments) {}

    private record Trial(double penalty, DMatrixRMaj predictions, double loss) {}

    /** The normal equations of all samples, from which a fold's are had by taking its own part away. */
    private static final class Equations {
        private final List<Part> parts;
        private final DMatrixRMaj values;
        private final double[] means;
        private final Monitor monitor;
        final DMatrixRMaj gram;
        final DMatrixRMaj moments;

        Equations(List<Part> parts, DMatrixRMaj values, double[] means, Monitor monitor) {
            this.parts = parts;
            this.values = values;
            this.means = means;
            this.monitor = monitor;
            gram = parts.get(0).gram.createLike();
            moments = parts.get(0).moments.createLike();
            for (Part part : parts) {
                CommonOps_DDRM.addEquals(gram, part.gram);
                CommonOps_DDRM.addEquals(moments, part.moments);
            }
        }

        /** The loss is the sum over the variables of the log squared error, so that their units do not matter. */
        Trial trial(double penalty) {
            DMatrixRMaj predictions = values.createLike();
            Parallel.forEach(parts.size(), monitor, f -> {
                Part part = parts.get(f);
                DMatrixRMaj coefficients = Cholesky.overwriting(
                                withRidge(CommonOps_DDRM.subtract(gram, part.gram, null), penalty))
                        .orElseThrow()
                        .solve(CommonOps_DDRM.subtract(moments, part.moments, (DMatrixRMaj) null));
                DMatrixRMaj own = Matrices.transposeTimes(part.features, coefficients);
                for (int i = 0; i < part.rows.length; i++) {
                    for (int v = 0; v < means.length; v++) {
                        predictions.set(part.rows[i], v, means[v] + own.get(i, v));
                    }
                }
            });
            DMatrixRMaj errors = CommonOps_DDRM.subtract(predictions, values, null);
            return new Trial(
                    penalty,
                    predictions,
                    IntStream.range(0, means.length)
                            .mapToDouble(v -> Math.log(Moments.rootMeanSquare(Matrices.column(errors, v))))
                            .sum());
        }
    }

    @Override
    public Parts toParts() {
        return Parts.of("kernel-ridge", 1)
                .with("centres", centres)
                .with("means", means)
                .with("weights", weights.data)
                .with("penalty", penalty);
    }

    public static KernelRidge fromParts(Parts parts) {
        int[] centres = parts.expect("kernel-ridge", 1).integers("centres");
        double[] means = parts.numbers("means");
        return new KernelRidge(
                centres,
                means,
                DMatrixRMaj.wrap(centres.length, means.length, parts.numbers("weights")),
                parts.number("penalty"));
    }
}
