package org.paleofield.core.model.variational.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Bessel;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.posterior.Datum;

/** A small ensemble with a seasonal cycle, and proxies for it. */
public final class Seasons {
    public static final Axis MONTHS = Axis.of(
            Axis.MONTH, "", IntStream.rangeClosed(1, 12).asDoubleStream().toArray());
    public static final int MEMBERS = 6;

    private Seasons() {}

    /** Each month's spread is about the given one, but a fifth of it in January. July and August are all but equally warm. */
    public static Fields ensemble(Grid grid, double level, double amplitude, double spread, double rain) {
        RandomStream random = RandomStream.of(8);
        Axis members = Axis.of(
                Axis.MEMBER, "", IntStream.range(0, MEMBERS).asDoubleStream().toArray());
        int cells = grid.cells();
        return Fields.of(
                grid,
                Field.of(
                        "tas",
                        Units.CELSIUS,
                        List.of(members, MONTHS),
                        IntStream.range(0, MEMBERS * 12 * cells)
                                .mapToDouble(i -> {
                                    int month = i / cells % 12;
                                    double offset = (Math.floorDiv(i, 12 * cells) - 2.5)
                                            / Math.sqrt(3.5)
                                            * (1 + 0.1 * (i % cells));
                                    return level
                                            + amplitude * Math.cos(2 * Math.PI * (month - 6.45) / 12)
                                            + spread * (month == 0 ? 0.2 : 1) * offset;
                                })
                                .toArray()),
                Field.of(
                        "pr",
                        Units.MM_PER_YEAR,
                        List.of(members),
                        DoubleStream.generate(() -> rain * Math.exp(0.3 * random.normal()))
                                .limit((long) MEMBERS * cells)
                                .toArray()),
                Field.of("clt", "%", List.of(MONTHS), Vectors.filled(12 * cells, 55)));
    }

    public static Datum at(Grid grid, int cell, String variable, double value, double sd) {
        return new Datum("site " + cell, grid.lat(cell), grid.lon(cell), cell, Double.NaN, variable, value, sd);
    }

    public static Table table(List<Datum> data) {
        Table.Builder table = Table.builder(TableSpec.of(
                ColumnSpec.text("site"),
                ColumnSpec.number("lat"),
                ColumnSpec.number("lon"),
                ColumnSpec.text("variable"),
                ColumnSpec.number("value"),
                ColumnSpec.number("sd")));
        data.forEach(datum ->
                table.add(datum.site(), datum.lat(), datum.lon(), datum.variable(), datum.value(), datum.sd()));
        return table.build();
    }

    /** B over every cell's state, written out from equations 6 to 10. */
    public static DMatrixRMaj covariance(Background background, Scales scales) {
        Grid grid = background.grid;
        return Matrices.of(13 * grid.cells(), 13 * grid.cells(), (p, q) -> {
            int i = p % 13;
            int j = q % 13;
            double angle =
                    Grid.distanceKm(grid.lat(p / 13), grid.lon(p / 13), grid.lat(q / 13), grid.lon(q / 13)) / 6371;
            double months = i == 0 || j == 0
                    ? (i == j ? 1 : 0)
                    : Bessel.timesK1(6 / Math.PI / scales.months() * Math.sin(2 * Math.PI * Math.abs(i - j) / 12 / 2));
            return (i == 0 ? scales.precipitationInflation() : scales.inflation())
                    * background.sd[p / 13][i]
                    * background.sd[q / 13][j]
                    * months
                    * Bessel.timesK1(6371 / scales.spatialKm() * Math.sin(angle / 2));
        });
    }
}
