package org.paleofield.core.prior;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.matern.Matern;
import org.paleofield.core.internal.matern.MaternGrid;

/** Small random ensembles for tests. */
public final class Ensembles {
    private Ensembles() {}

    /** Smooth members about a level of 10, whose variables share a shift. */
    public static Fields fields(Grid grid, int members, long seed, String... variables) {
        RandomStream random = RandomStream.of(seed);
        Matern matern = new MaternGrid(grid).matern(4, 0.6);
        double[] shifts = random.normals(members);
        Axis axis = Axis.labelled(
                Axis.MEMBER, IntStream.range(0, members).mapToObj(k -> "m" + k).toList());
        return Fields.of(
                grid,
                Stream.of(variables)
                        .map(name -> Field.of(
                                name,
                                Units.CELSIUS,
                                List.of(axis),
                                IntStream.range(0, members)
                                        .boxed()
                                        .flatMapToDouble(k -> Arrays.stream(matern.draw(random))
                                                .map(x -> 10 + shifts[k] + x / Math.sqrt(matern.variance(0))))
                                        .toArray()))
                        .toList());
    }

    public static Fields masked(Fields fields, int cell) {
        return fields.map(field -> {
            double[] values = field.values();
            IntStream.range(0, field.layers()).forEach(layer -> values[layer * field.cells() + cell] = Double.NaN);
            return field.withValues(field.axes(), values);
        });
    }

    public static DMatrixRMaj dense(Covariance covariance) {
        return Matrices.of(covariance.size(), covariance.size(), covariance::get);
    }
}
