package org.paleofield.core.internal.matern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/**
 * Determinants and solves of a Matern correlation on some of a grid's cells. Their precision is the Schur complement of
 * the sparse Q = A^2 with respect to the hidden nodes (the padding and the masked cells), so only Q's hidden block is
 * factored, within its envelope.
 */
public final class MaskedGrid {
    private final MaternGrid grid;
    private final int[] cells;
    /** The hidden nodes in reverse breadth-first order, which keeps the envelope narrow. */
    private final int[] hidden;
    /** For each hidden node, the positions of those before it, and itself, with which Q couples it, ascending. */
    private final int[][] coupled;

    /**
     * What a Gaussian likelihood needs of the correlation Phi.
     *
     * @param gram X' Phi^-1 X, for the vectors X
     */
    public record Forms(double logDeterminant, DMatrixRMaj gram) {}

    public MaskedGrid(MaternGrid grid, int[] cells) {
        this.grid = grid;
        this.cells = cells.clone();
        hidden = orderHiddenNodes();
        int[] position = new int[grid.nodes()];
        Arrays.fill(position, Integer.MAX_VALUE);
        for (int h = 0; h < hidden.length; h++) {
            position[hidden[h]] = h;
        }
        coupled = IntStream.range(0, hidden.length)
                .mapToObj(h -> withinTwoSteps(hidden[h])
                        .map(node -> position[node])
                        .filter(p -> p <= h)
                        .sorted()
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Each vector has one entry for each of this mask's cells. */
    public Forms forms(Matern matern, double[][] vectors) {
        double[][] factor = factor(matern);
        double logDeterminant = -matern.logPrecisionDeterminant();
        for (double[] row : factor) {
            logDeterminant += 2 * Math.log(row[row.length - 1]);
        }
        double[] sd = Arrays.stream(cells)
                .mapToDouble(cell -> Math.sqrt(matern.variance(cell)))
                .toArray();
        logDeterminant -= 2 * Arrays.stream(sd).map(Math::log).sum();
        var rough = new DMatrixRMaj(vectors.length, grid.nodes());
        var explained = new DMatrixRMaj(vectors.length, hidden.length);
        for (int v = 0; v < vectors.length; v++) {
            double[] padded = new double[grid.nodes()];
            for (int i = 0; i < cells.length; i++) {
                padded[grid.node(cells[i])] = sd[i] * vectors[v][i];
            }
            double[] once = matern.operator(padded);
            double[] twice = matern.operator(once);
            System.arraycopy(once, 0, rough.data, v * once.length, once.length);
            int start = v * hidden.length;
            for (int h = 0; h < hidden.length; h++) {
                int width = factor[h].length - 1;
                explained.data[start + h] = (twice[hidden[h]]
                                - Vectors.dot(factor[h], 0, explained.data, start + h - width, width))
                        / factor[h][width];
            }
        }
        DMatrixRMaj gram = Matrices.timesTranspose(rough, rough);
        CommonOps_DDRM.subtractEquals(gram, Matrices.timesTranspose(explained, explained));
        return new Forms(logDeterminant, gram);
    }

    /** The Cholesky factor of Q's hidden block; each row runs from its first entry that is not zero to the diagonal. */
    private double[][] factor(Matern matern) {
        double[][] rows = new double[hidden.length][];
        for (int h = 0; h < hidden.length; h++) {
            int first = coupled[h][0];
            double[] row = new double[h - first + 1];
            rows[h] = row;
            for (int other : coupled[h]) {
                row[other - first] = matern.precision(hidden[h], hidden[other]);
            }
            for (int j = first; j <= h; j++) {
                int from = Math.max(first, coupled[j][0]);
                double rest = row[j - first] - Vectors.dot(row, from - first, rows[j], from - coupled[j][0], j - from);
                row[j - first] = j == h ? Math.sqrt(rest) : rest / rows[j][rows[j].length - 1];
            }
        }
        return rows;
    }

    private int[] orderHiddenNodes() {
        boolean[] taken = new boolean[grid.nodes()];
        Arrays.stream(cells).forEach(cell -> taken[grid.node(cell)] = true);
        List<Integer> order = new ArrayList<>();
        int next = 0;
        for (int start = 0; start < taken.length; start++) {
            if (!taken[start]) {
                taken[start] = true;
                order.add(start);
            }
            for (; next < order.size(); next++) {
                for (int node : withinTwoSteps(order.get(next)).toArray()) {
                    if (!taken[node]) {
                        taken[node] = true;
                        order.add(node);
                    }
                }
            }
        }
        Collections.reverse(order);
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    private IntStream withinTwoSteps(int node) {
        return withinOneStep(node).flatMap(this::withinOneStep).distinct();
    }

    private IntStream withinOneStep(int node) {
        int width = grid.parallel.size;
        int i = node / width;
        int j = node % width;
        return IntStream.of(
                node,
                grid.meridian.neighbour(i, -1) * width + j,
                grid.meridian.neighbour(i, 1) * width + j,
                i * width + grid.parallel.neighbour(j, -1),
                i * width + grid.parallel.neighbour(j, 1));
    }
}
