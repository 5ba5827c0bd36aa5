package org.paleofield.core.internal.linalg;

import static org.bytedeco.openblas.global.openblas.CblasLeft;
import static org.bytedeco.openblas.global.openblas.CblasLower;
import static org.bytedeco.openblas.global.openblas.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas.CblasRight;
import static org.bytedeco.openblas.global.openblas.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas.CblasTrans;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.bytedeco.openblas.global.openblas;
import org.ejml.data.DMatrixRMaj;

/**
 * Factors and solves in narrow blocks, and multiplies by each diagonal block's inverse. At the sizes that samplers repeat,
 * OpenBLAS's triangular solves are far slower than its products, and this takes two thirds of the time. The work is done
 * off the heap, as every call would copy a whole Java array.
 */
final class Blocked {
    private static final int WIDTH = 24;

    private static final int SMALLEST = 64;

    /** The most numbers that a thread holds off the heap. */
    private static final int ROOM = 5 << 18;

    /** An inverse loses as many digits as its block's condition number has; beyond this, the block is solved with. */
    private static final double WORST_CONDITION = 1e3;

    private static final ThreadLocal<Blocked> OWN = ThreadLocal.withInitial(Blocked::new);

    private final DoubleBuffer inverse = allocate(WIDTH * WIDTH);
    private DoubleBuffer space = allocate(0);

    private Blocked() {}

    /** Whether a matrix of n rows, with this many columns to solve for, gains and fits. */
    static boolean suits(int n, int columns) {
        return n >= SMALLEST && (long) n * ((long) n + columns) <= ROOM;
    }

    /** As {@link Kernels#cholesky(DMatrixRMaj, DMatrixRMaj)}. */
    static boolean cholesky(DMatrixRMaj matrix, DMatrixRMaj b) {
        Blocked own = OWN.get();
        int n = matrix.numRows;
        own.reserve(n * (n + b.numCols));
        own.putLower(matrix);
        if (b.numCols > 0) {
            own.space.put(n * n, b.data, 0, n * b.numCols);
            openblas.cblas_dsyrk(
                    CblasRowMajor,
                    CblasLower,
                    CblasNoTrans,
                    n,
                    b.numCols,
                    1,
                    own.at(n * n),
                    b.numCols,
                    1,
                    own.at(0),
                    n);
        }
        for (int k = 0; k < n; k += WIDTH) {
            int width = Math.min(WIDTH, n - k);
            int rest = n - k - width;
            int corner = k * n + k;
            if (openblas.LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, (byte) 'U', width, own.at(corner), n) != 0) {
                return false;
            }
            if (rest > 0) {
                DoubleBuffer panel = own.at(corner + width * n);
                own.divide(corner, n, CblasRight, rest, width, panel, n);
                openblas.cblas_dsyrk(
                        CblasRowMajor,
                        CblasLower,
                        CblasNoTrans,
                        rest,
                        width,
                        -1,
                        panel,
                        n,
                        1,
                        own.at(corner + width * n + width),
                        n);
            }
        }
        for (int i = 0; i < n; i++) {
            own.space.get(i * n, matrix.data, i * n, i + 1);
        }
        return true;
    }

    /** Replaces B by L^-1 B. */
    static void solve(DMatrixRMaj lower, DMatrixRMaj right) {
        Blocked own = OWN.get();
        int n = lower.numRows;
        int columns = right.numCols;
        own.reserve(n * (n + columns)).put(n * n, right.data, 0, n * columns);
        own.putLower(lower);
        for (int k = 0; k < n; k += WIDTH) {
            int width = Math.min(WIDTH, n - k);
            DoubleBuffer rows = own.at(n * n + k * columns);
            if (k > 0) {
                openblas.cblas_dgemm(
                        CblasRowMajor,
                        CblasNoTrans,
                        CblasNoTrans,
                        width,
                        columns,
                        k,
                        -1,
                        own.at(k * n),
                        n,
                        own.at(n * n),
                        columns,
                        1,
                        rows,
                        columns);
            }
            own.divide(k * n + k, n, CblasLeft, width, columns, rows, columns);
        }
        own.space.get(n * n, right.data, 0, n * columns);
    }

    /** For the triangular block D at the corner, replaces B by D^-1 B on the left, or by B D^-T on the right. */
    private void divide(int corner, int n, int side, int rows, int columns, DoubleBuffer b, int stride) {
        int width = side == CblasLeft ? rows : columns;
        int flag = side == CblasLeft ? CblasNoTrans : CblasTrans;
        if (invert(corner, n, width)) {
            openblas.cblas_dtrmm(
                    CblasRowMajor, side, CblasLower, flag, CblasNonUnit, rows, columns, 1, inverse, width, b, stride);
        } else {
            openblas.cblas_dtrsm(
                    CblasRowMajor, side, CblasLower, flag, CblasNonUnit, rows, columns, 1, at(corner), n, b, stride);
        }
    }

    /** False if the inverse would cost accuracy. */
    private boolean invert(int corner, int n, int width) {
        for (int i = 0; i < width; i++) {
            for (int j = 0; j < width; j++) {
                inverse.put(i * width + j, j <= i ? space.get(corner + i * n + j) : 0);
            }
        }
        double largest = largest(width);
        return openblas.LAPACKE_dtrtri_work(LAPACK_COL_MAJOR, (byte) 'U', (byte) 'N', width, inverse, width) == 0
                && largest * largest(width) <= WORST_CONDITION;
    }

    private double largest(int width) {
        return Math.abs(inverse.get((int) openblas.cblas_idamax(width * width, inverse, 1)));
    }

    private void putLower(DMatrixRMaj matrix) {
        int n = matrix.numRows;
        for (int i = 0; i < n; i++) {
            space.put(i * n, matrix.data, i * n, i + 1);
        }
    }

    private DoubleBuffer reserve(int size) {
        if (space.capacity() < size) {
            space = allocate(Math.min(ROOM, 2 * size));
        }
        return space;
    }

    private DoubleBuffer at(int position) {
        return space.slice(position, space.capacity() - position);
    }

    private static DoubleBuffer allocate(int size) {
        return ByteBuffer.allocateDirect(Double.BYTES * size)
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer();
    }
}
