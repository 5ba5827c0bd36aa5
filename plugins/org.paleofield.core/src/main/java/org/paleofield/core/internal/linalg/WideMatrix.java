package org.paleofield.core.internal.linalg;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.stream.IntStream;
import org.bytedeco.openblas.global.openblas;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A wide matrix X that is multiplied and added to many times. With OpenBLAS it lies off the heap, as every call would copy a whole
 * Java array. A thread has room for one such matrix at a time.
 */
public final class WideMatrix {
    private static final ThreadLocal<DoubleBuffer[]> ROOM = ThreadLocal.withInitial(
            () -> new DoubleBuffer[] {DoubleBuffer.allocate(0), DoubleBuffer.allocate(0), DoubleBuffer.allocate(0)});

    private final boolean blas = Kernels.best() instanceof OpenBlasKernels;
    private final int height;
    private final int width;
    private final DoubleBuffer x;

    /** Its entries are undefined until every row has been written. */
    public WideMatrix(int height, int width) {
        this.height = height;
        this.width = width;
        x = room(0, Math.multiplyExact(height, width));
    }

    private DoubleBuffer room(int which, int size) {
        DoubleBuffer[] own = ROOM.get();
        if (own[which].capacity() < size) {
            int capacity = size + size / 4;
            own[which] = blas
                    ? ByteBuffer.allocateDirect(Math.multiplyExact(Double.BYTES, capacity))
                            .order(ByteOrder.nativeOrder())
                            .asDoubleBuffer()
                    : DoubleBuffer.allocate(capacity);
        }
        return own[which];
    }

    public void write(int row, double[] values) {
        x.put(row * width, values, 0, width);
    }

    /** Some successive columns, each as an array. */
    public double[][] columns(int from, int count) {
        double[][] columns = new double[count][height];
        for (int r = 0; r < height; r++) {
            for (int c = 0; c < count; c++) {
                columns[c][r] = x.get(r * width + from + c);
            }
        }
        return columns;
    }

    /** Some successive rows, and the first so many columns. */
    public DMatrixRMaj rows(int from, int count, int columns) {
        var part = new DMatrixRMaj(count, columns);
        for (int r = 0; r < count; r++) {
            x.get((from + r) * width, part.data, r * columns, columns);
        }
        return part;
    }

    /** Writes the rows of A X, for as many rows of X as A has columns, and for the first so many columns. */
    public void weightedSums(DMatrixRMaj a, int columns, double[][] product) {
        if (!blas) {
            DMatrixRMaj all = Matrices.times(a, rows(0, a.numCols, columns));
            IntStream.range(0, a.numRows).forEach(r -> System.arraycopy(all.data, r * columns, product[r], 0, columns));
        } else if (columns > 0) {
            DoubleBuffer c = room(2, a.numRows * columns);
            openblas.cblas_dgemm(
                    openblas.CblasRowMajor,
                    openblas.CblasNoTrans,
                    openblas.CblasNoTrans,
                    a.numRows,
                    columns,
                    a.numCols,
                    1,
                    small(a),
                    a.numCols,
                    x,
                    width,
                    0,
                    c,
                    columns);
            IntStream.range(0, a.numRows).forEach(r -> c.get(r * columns, product[r], 0, columns));
        }
    }

    /** Adds A' B to the first so many columns, for as many rows of B as A has. */
    public void addProduct(DMatrixRMaj a, double[][] b, int columns) {
        DoubleBuffer right = room(2, a.numRows * columns);
        IntStream.range(0, a.numRows).forEach(r -> right.put(r * columns, b[r], 0, columns));
        if (!blas) {
            DMatrixRMaj sum = Matrices.transposeTimes(a, Matrices.of(a.numRows, columns, (r, c) -> b[r][c]));
            CommonOps_DDRM.addEquals(sum, rows(0, height, columns));
            IntStream.range(0, height).forEach(r -> x.put(r * width, sum.data, r * columns, columns));
        } else if (columns > 0) {
            openblas.cblas_dgemm(
                    openblas.CblasRowMajor,
                    openblas.CblasTrans,
                    openblas.CblasNoTrans,
                    height,
                    columns,
                    a.numRows,
                    1,
                    small(a),
                    a.numCols,
                    right,
                    columns,
                    1,
                    x,
                    width);
        }
    }

    private DoubleBuffer small(DMatrixRMaj a) {
        return room(1, a.getNumElements()).put(0, a.data, 0, a.getNumElements());
    }
}
