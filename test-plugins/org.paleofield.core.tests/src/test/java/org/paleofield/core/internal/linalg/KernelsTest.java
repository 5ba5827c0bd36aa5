package org.paleofield.core.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.RandomStream;

class KernelsTest {
    private static final int N = 37;

    static Stream<Kernels> kernels() {
        return Stream.of(Kernels.best(), Kernels.portable());
    }

    private static DMatrixRMaj random(int rows, int columns) {
        return DMatrixRMaj.wrap(rows, columns, RandomStream.of(rows + columns).normals(rows * columns));
    }

    private static DMatrixRMaj positiveDefinite() {
        DMatrixRMaj root = random(N, N + 9);
        return CommonOps_DDRM.multTransB(root, root, null);
    }

    private static DMatrixRMaj lowerTriangle(DMatrixRMaj matrix) {
        return Matrices.of(N, N, (i, j) -> j <= i ? matrix.get(i, j) : 0);
    }

    @Test
    void openBlasLoadsUnlessSwitchedOff() {
        assertThat(Backend.fault()).isEmpty();
        assertThat(Backend.name())
                .isEqualTo("ejml".equals(System.getProperty("paleofield.blas")) ? "EJML" : "OpenBLAS");
        assertThat(Backend.threads()).isEqualTo(1);
    }

    @Test
    void theCauseOfAFailureToLoadIsNamed() {
        var fault = new UnsatisfiedLinkError("no jniopenblas");
        assertThat(OpenBlasLoader.cause(fault)).isEqualTo("no jniopenblas");
        fault.initCause(
                new UnsatisfiedLinkError("/lib64/libc.so.6: version `GLIBC_2.34' not found (required by x.so)"));
        assertThat(OpenBlasLoader.cause(fault)).contains("glibc is too old", "2.34");
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void factorsSolvesAndInverts(Kernels kernels) {
        DMatrixRMaj matrix = positiveDefinite();
        DMatrixRMaj factor = lowerTriangle(matrix);
        assertThat(kernels.cholesky(factor)).isTrue();
        DMatrixRMaj lower = lowerTriangle(factor);
        assertThat(CommonOps_DDRM.multTransB(lower, lower, null).data).containsExactly(matrix.data, within(1e-10));

        DMatrixRMaj solution = random(N, 3);
        kernels.solve(lower, false, solution);
        kernels.solve(lower, true, solution);
        assertThat(CommonOps_DDRM.mult(matrix, solution, null).data).containsExactly(random(N, 3).data, within(1e-9));

        kernels.invert(lower);
        CommonOps_DDRM.invert(matrix);
        assertThat(lowerTriangle(lower).data).containsExactly(lowerTriangle(matrix).data, within(1e-10));
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void multipliesInEveryOrientation(Kernels kernels) {
        DMatrixRMaj a = random(4, 7);
        DMatrixRMaj b = random(7, 5);
        for (int flags = 0; flags < 4; flags++) {
            boolean left = flags % 2 == 1;
            boolean right = flags > 1;
            assertThat(kernels.multiply(
                                    left ? CommonOps_DDRM.transpose(a, null) : a,
                                    left,
                                    right ? CommonOps_DDRM.transpose(b, null) : b,
                                    right)
                            .data)
                    .containsExactly(CommonOps_DDRM.mult(a, b, null).data, within(1e-12));
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void addsAProductBeforeItFactors(Kernels kernels) {
        for (int n : new int[] {N, 107}) {
            DMatrixRMaj b = random(n, 5);
            DMatrixRMaj factor = CommonOps_DDRM.identity(n);
            assertThat(kernels.cholesky(factor, b)).isTrue();
            DMatrixRMaj lower = Matrices.of(n, n, (i, j) -> j <= i ? factor.get(i, j) : 0);
            DMatrixRMaj sum = CommonOps_DDRM.identity(n);
            CommonOps_DDRM.multAddTransB(b, b, sum);
            assertThat(CommonOps_DDRM.multTransB(lower, lower, null).data).containsExactly(sum.data, within(1e-12));
        }
    }

    /** A smooth kernel with this nugget has diagonal blocks that are well conditioned, or far from it. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-4, 1e-11})
    void factorsAndSolvesInBlocksToRounding(double nugget) {
        int n = 107;
        DMatrixRMaj matrix =
                Matrices.of(n, n, (i, j) -> Math.exp(-Math.pow((i - j) / 20.0, 2)) + (i == j ? nugget : 0));
        Cholesky factor = Cholesky.of(matrix);
        assertThat(CommonOps_DDRM.multTransB(factor.lower(), factor.lower(), null).data)
                .containsExactly(matrix.data, within(1e-12));
        DMatrixRMaj right = CommonOps_DDRM.mult(factor.lower(), random(n, 41), null);
        assertThat(CommonOps_DDRM.mult(factor.lower(), factor.solveLower(right), null).data)
                .containsExactly(right.data, within(1e-11));
        for (double entry : new double[] {Double.NaN, 1e6}) {
            matrix.set(n - 1, 3, entry);
            assertThat(Cholesky.overwriting(matrix.copy())).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, 1e6})
    void refusesWhatIsNotPositiveDefinite(double entry) {
        DMatrixRMaj matrix = positiveDefinite();
        matrix.set(N - 1, 3, entry);
        assertThat(Cholesky.overwriting(matrix)).isEmpty();
    }
}
