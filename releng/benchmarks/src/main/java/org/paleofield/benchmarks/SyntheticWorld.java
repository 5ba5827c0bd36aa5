package org.paleofield.benchmarks;

import java.awt.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.matern.SphericalMatern;
import org.paleofield.geo.Basemap;
import org.paleofield.geo.Projection;
import org.paleofield.geo.Region;

/**
 * An invented climate on the real continents, with simulations of its past and a true past that is one more of them. Each
 * has its own sensitivity to a common change, and errors of its own size. These are isotropic on the sphere, unlike the spatial
 * model's Matern blocks, so nothing is drawn from the model.
 */
final class SyntheticWorld {
    static final List<String> VARIABLES = List.of("mtwa", "mtco");

    private static final double ERROR_SCALE_KM = 500;
    private static final Basemap MAP = Basemap.of(new Region(-90, 90, -180, 180), Projection.CYLINDRICAL);

    final Grid grid;
    private final boolean masked;
    private final boolean[] land;
    private final int members;

    /** By member with the truth last, then variable and cell. */
    private final double[][][] pasts;

    /** A global grid with twice as many columns as rows; if it is masked, the sea has no values. */
    SyntheticWorld(int rows, boolean masked, int members) {
        double step = 180.0 / rows;
        grid = Grid.regular(step / 2 - 90, step / 2 - 180, step, rows, 2 * rows);
        this.masked = masked;
        this.members = members;
        land = land(grid);
        RandomStream random = RandomStream.of(6000);
        var correlation = new SphericalMatern(grid, SphericalMatern.Smoothness.BESSEL, 2 * ERROR_SCALE_KM);
        RandomStream noise = random.child("errors");
        DMatrixRMaj errors = new DMatrixRMaj(Stream.generate(() -> correlation.draw(noise))
                .limit(2L * (members + 1))
                .toArray(double[][]::new));
        CommonOps_DDRM.transpose(errors);
        pasts = new double[members + 1][2][grid.cells()];
        for (int k = 0; k <= members; k++) {
            double sensitivity = 1 + 0.4 * random.normal();
            double size = Math.exp(0.15 * random.normal());
            for (int cell = 0; cell < grid.cells(); cell++) {
                double sine = Math.sin(Math.toRadians(grid.lat(cell)));
                double spread = size * (land[cell] ? 1.2 : 0.8) * (1 + sine * sine);
                double summer = errors.get(cell, 2 * k);
                double winter = 0.7 * summer + 1.2 * errors.get(cell, 2 * k + 1);
                pasts[k][0][cell] = today(0, cell) + sensitivity * (0.5 + 2.5 * sine) + spread * summer;
                pasts[k][1][cell] = today(1, cell) + sensitivity * (3 * sine * sine - 1.5) + spread * winter;
            }
        }
    }

    /** Whether each cell's centre is on land. */
    static boolean[] land(Grid grid) {
        Shape shape = MAP.land(360);
        boolean[] land = new boolean[grid.cells()];
        for (int cell = 0; cell < land.length; cell++) {
            land[cell] = shape.contains(MAP.project(grid.lat(cell), grid.lon(cell)));
        }
        return land;
    }

    double today(int variable, int cell) {
        double sine = Math.sin(Math.toRadians(grid.lat(cell)));
        double lon = Math.toRadians(grid.lon(cell));
        double season = 3 + Math.abs(sine) * (land[cell] ? 13 + 6 * Math.sin(2 * lon - 2) : 4);
        return 25 - 38 * sine * sine + 3 * (1 - sine * sine) * Math.cos(3 * lon) + (variable == 0 ? season : -season);
    }

    double truth(int variable, int cell) {
        return pasts[members][variable][cell];
    }

    boolean has(int cell) {
        return land[cell] || !masked;
    }

    /** The land cells between 56 degrees south and 74 north, in random order. */
    int[] habitable(RandomStream random) {
        IntPredicate mild = cell -> grid.lat(cell) > -56 && grid.lat(cell) < 74;
        return Arrays.stream(random.permutation(grid.cells()))
                .filter(mild.and(cell -> land[cell]))
                .toArray();
    }

    Fields ensemble() {
        Axis axis = Axis.labelled(
                Axis.MEMBER,
                IntStream.rangeClosed(1, members)
                        .mapToObj(k -> "Synthetic " + k)
                        .toList());
        return fields(List.of(axis), (k, v, cell) -> pasts[k][v][cell]);
    }

    Fields reference() {
        return fields(List.of(), (k, v, cell) -> today(v, cell));
    }

    private interface Climate {
        double at(int layer, int variable, int cell);
    }

    private Fields fields(List<Axis> axes, Climate climate) {
        int cells = grid.cells();
        return Fields.of(
                grid,
                IntStream.range(0, VARIABLES.size())
                        .mapToObj(v -> Field.of(
                                VARIABLES.get(v),
                                Units.CELSIUS,
                                axes,
                                IntStream.range(0, Axis.combinations(axes) * cells)
                                        .mapToDouble(
                                                i -> has(i % cells) ? climate.at(i / cells, v, i % cells) : Double.NaN)
                                        .toArray()))
                        .toList());
    }
}
