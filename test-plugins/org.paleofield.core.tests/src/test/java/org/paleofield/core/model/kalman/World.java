package org.paleofield.core.model.kalman;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.posterior.DrawSource;
import org.paleofield.core.posterior.Draws;

/** A small climate with a known covariance: a mode that all cells share, and weather that neighbours do. */
final class World {
    static final Grid GRID = Grid.regular(30, 0, 10, 3, 4);
    static final Monitor SILENT = Monitor.silent(1);

    private static final Cholesky ROOT = Cholesky.of(Matrices.of(GRID.cells(), GRID.cells(), World::covariance));

    private World() {}

    static double covariance(int a, int b) {
        return 0.3 + 0.7 * Math.exp(-Grid.distanceKm(GRID.lat(a), GRID.lon(a), GRID.lat(b), GRID.lon(b)) / 1500);
    }

    /** Independent maps, one for each position of the axes. */
    static Field maps(String name, long seed, Axis... axes) {
        RandomStream random = RandomStream.of(seed);
        return Field.of(
                        name,
                        name.equals("pr") ? "" : "degC",
                        List.of(axes),
                        IntStream.range(0, Axis.combinations(List.of(axes)))
                                .mapToObj(layer -> ROOT.times(random.normals(GRID.cells())))
                                .flatMapToDouble(Arrays::stream)
                                .toArray())
                .with(Field.ANOMALY, "true");
    }

    static Axis members(int count) {
        return Axis.labelled(
                Axis.MEMBER, IntStream.range(0, count).mapToObj(k -> "run " + k).toList());
    }

    static Axis years(int first, int last) {
        return Axis.years(IntStream.rangeClosed(first, last).asDoubleStream().toArray());
    }

    static Fields ensemble(int members) {
        return Fields.of(GRID, maps("tas", 1, members(members)));
    }

    /** Rows of proxies, for climate values and annual records alike. */
    static final class Rows {
        private final Table.Builder table = Table.builder(TableSpec.of(
                ColumnSpec.text("site"),
                ColumnSpec.number("lat"),
                ColumnSpec.number("lon"),
                ColumnSpec.number("year_ce"),
                ColumnSpec.number("span_years"),
                ColumnSpec.text("variable"),
                ColumnSpec.number("value"),
                ColumnSpec.number("sd")));

        Rows add(String site, double lat, double lon, double year, double span, double value, double sd) {
            table.add(site, lat, lon, year, span, "tas", value, sd);
            return this;
        }

        Rows add(int cell, double year, double value, double sd) {
            return add("site " + cell, GRID.lat(cell), GRID.lon(cell), year, 1, value, sd);
        }

        Rows add(int cell, double value, double sd) {
            return add(cell, Double.NaN, value, sd);
        }

        Table values() {
            return table.build();
        }

        Table records() {
            return table.build().without("variable").without("sd");
        }
    }

    /** So many records in each cell, of 3 + 2 T and noise with this standard deviation in kelvin. */
    static Table records(Field truth, int perCell, double sd, long seed) {
        RandomStream random = RandomStream.of(seed);
        var rows = new Rows();
        Axis years = truth.axes().get(0);
        for (int site = 0; site < perCell * GRID.cells(); site++) {
            int cell = site % GRID.cells();
            for (int t = 0; t < years.size(); t++) {
                rows.add(
                        "record " + site,
                        GRID.lat(cell),
                        GRID.lon(cell),
                        years.value(t),
                        1,
                        3 + 2 * (truth.value(t, cell) + sd * random.normal()),
                        1);
            }
        }
        return rows.records();
    }

    static FilterResult solve(KalmanInputs inputs, KalmanSettings settings) {
        return KalmanProblem.of(inputs, settings, SILENT).solve(SILENT);
    }

    static double[] means(Draws draws, String quantity) {
        return marginals(draws, quantity).mapToDouble(DrawSource.Marginal::mean).toArray();
    }

    static double[] sds(Draws draws, String quantity) {
        return marginals(draws, quantity).mapToDouble(DrawSource.Marginal::sd).toArray();
    }

    private static Stream<DrawSource.Marginal> marginals(Draws draws, String quantity) {
        int offset = draws.layout().offset(quantity);
        return IntStream.range(0, draws.layout().size(draws.layout().get(quantity)))
                .mapToObj(i -> draws.source().marginal(offset + i).orElseThrow());
    }
}
