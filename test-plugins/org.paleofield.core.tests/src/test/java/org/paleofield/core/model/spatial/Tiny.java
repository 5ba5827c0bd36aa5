package org.paleofield.core.model.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.posterior.ChainStatistics;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.Ensembles;
import org.paleofield.core.prior.Shrinkage;
import org.paleofield.core.prior.SpatialPrior;

/** A problem small enough for brute force: two variables on 2 x 3 cells, and four members. */
final class Tiny {
    static final Grid GRID = Grid.regular(40, 0, 2, 2, 3);
    static final List<String> VARIABLES = List.of("mat", "tjul");
    static final Ensemble ENSEMBLE = Ensemble.of(Ensembles.fields(GRID, 4, 11, "mat", "tjul"));
    static final SpatialPrior PRIOR = Shrinkage.PUBLISHED.fit(ENSEMBLE, Monitor.silent());
    static final double SILVERMAN = Math.pow(4.0 / (4 * (12 + 2)), 2.0 / (12 + 4));
    static final TableSpec VALUES = TableSpec.of(
            ColumnSpec.text("site"),
            ColumnSpec.number("lat"),
            ColumnSpec.number("lon"),
            ColumnSpec.text("variable"),
            ColumnSpec.number("value"),
            ColumnSpec.number("sd"),
            ColumnSpec.number("correlation"));

    private Tiny() {}

    /** A measurement of one of the 12 values. */
    record Row(String site, int index, double value, double sd, double correlation) {}

    static Table table(List<Row> rows) {
        Table.Builder table = Table.builder(VALUES);
        rows.forEach(row -> table.add(
                row.site,
                GRID.lat(row.index % 6),
                GRID.lon(row.index % 6),
                VARIABLES.get(row.index / 6),
                row.value,
                row.sd,
                row.correlation));
        return table.build();
    }

    /** The covariance of the rows' errors, written out. */
    static DMatrixRMaj errors(List<Row> rows, double recordCorrelation, double[] extra) {
        return Matrices.of(rows.size(), rows.size(), (i, j) -> {
            Row a = rows.get(i);
            Row b = rows.get(j);
            if (!a.site.equals(b.site)) {
                return 0;
            }
            return a.index == b.index
                    ? a.sd * b.sd * (i == j ? 1 : recordCorrelation) + Math.pow(extra[a.index / 6], 2)
                    : a.sd * b.sd * a.correlation;
        });
    }

    /** The field's draws at one of the 12 values. */
    static double[] draws(Posterior posterior, int index) {
        return posterior.draws().of(VARIABLES.get(index / 6), index % 6);
    }

    /** Five Monte Carlo standard errors: a correct sampler fails once in a million comparisons. */
    static void assertMean(double[] draws, double expected) {
        ChainStatistics statistics = ChainStatistics.of(draws, 4);
        assertThat(statistics.mean())
                .isCloseTo(
                        expected,
                        within(5 * statistics.sd() / Math.sqrt(Math.min(draws.length, statistics.essBulk()))));
    }
}
