package org.paleofield.core.internal.matern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

class MaternTest {
    static Stream<Grid> grids() {
        return Stream.of(Grid.regular(40, 0, 2, 4, 5), Grid.regular(-45, 0, 45, 3, 8), Grid.regular(10, 10, 1, 1, 3));
    }

    @ParameterizedTest
    @MethodSource("grids")
    void entriesAndProductsEqualTheDenseInverse(Grid grid) {
        Matern matern = new MaternGrid(grid).matern(3.5, 0.4);
        DMatrixRMaj dense = DenseMatern.covariance(grid, 3.5, 0.4);
        double[] x = RandomStream.of(1).normals(grid.cells());

        assertThat(Matrices.of(grid.cells(), grid.cells(), matern::covariance).data)
                .containsExactly(dense.data, within(1e-10));
        assertThat(matern.variance(1)).isCloseTo(dense.get(1, 1), within(1e-10));
        assertThat(matern.times(x)).containsExactly(Matrices.times(dense, x), within(1e-10));
    }

    @ParameterizedTest
    @MethodSource("grids")
    void maskedFormsEqualTheDenseOnes(Grid grid) {
        int[] cells =
                IntStream.range(0, grid.cells()).filter(cell -> cell % 7 != 1).toArray();
        DMatrixRMaj all = DenseMatern.correlation(grid, 9, 1.1);
        Cholesky dense = Cholesky.of(Matrices.of(cells.length, cells.length, (i, j) -> all.get(cells[i], cells[j])));
        RandomStream random = RandomStream.of(2);
        double[][] vectors = {random.normals(cells.length), random.normals(cells.length)};
        var lattice = new MaternGrid(grid);

        MaskedGrid.Forms forms = new MaskedGrid(lattice, cells).forms(lattice.matern(9, 1.1), vectors);

        assertThat(forms.logDeterminant()).isCloseTo(dense.logDeterminant(), within(1e-8));
        assertThat(forms.gram().data)
                .containsExactly(
                        Matrices.of(2, 2, (i, j) -> Vectors.dot(vectors[i], dense.solve(vectors[j]))).data,
                        within(1e-7));
    }
}
