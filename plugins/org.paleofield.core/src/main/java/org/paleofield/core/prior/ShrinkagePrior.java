package org.paleofield.core.prior;

import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.matern.MaternGrid;
import org.paleofield.core.internal.math.Vectors;

/** An ensemble with the covariances that {@link Shrinkage} fitted to it. */
public final class ShrinkagePrior implements SpatialPrior {
    public static final String KIND = "shrinkage-prior";
    public static final TableSpec PARAMETERS = TableSpec.of(
            ColumnSpec.text("member"),
            ColumnSpec.text("variable"),
            ColumnSpec.number("alpha"),
            ColumnSpec.number("scale"),
            ColumnSpec.number("range_degrees"),
            ColumnSpec.number("anisotropy_degrees"));

    private final Ensemble ensemble;
    private final Shrinkage method;
    private final List<ShrinkageSet> sets;
    private final MaternGrid grid;
    private final List<Covariance> covariances;

    ShrinkagePrior(Ensemble ensemble, Shrinkage method, List<ShrinkageSet> sets) {
        this.ensemble = ensemble;
        this.method = method;
        this.sets = sets;
        grid = new MaternGrid(ensemble.grid());
        var spread = new Spread(ensemble, method.smoothVariances());
        int variables = ensemble.variables().size();
        covariances = sets.stream()
                .<Covariance>map(set -> new ShrinkageCovariance(
                        ensemble,
                        spread,
                        IntStream.range(0, variables)
                                .mapToObj(v -> set.matern(grid, v))
                                .toList(),
                        Vectors.filled(variables, set.weight()),
                        Vectors.filled(variables, set.scale())))
                .toList();
    }

    @Override
    public Ensemble ensemble() {
        return ensemble;
    }

    @Override
    public List<Covariance> covariances() {
        return covariances;
    }

    @Override
    public Shrinkage method() {
        return method;
    }

    /** Scaling the empirical covariance scales D and leaves R, so nothing is fitted again. */
    @Override
    public ShrinkagePrior scaled(double factor, Monitor monitor) {
        return new ShrinkagePrior(
                ensemble, method, sets.stream().map(set -> set.scaled(factor)).toList());
    }

    @Override
    public String description() {
        return "Shrinkage covariance, " + sets.size() + " parameter sets";
    }

    /** The set fitted to each member, with one row for each variable. */
    public Table parameters() {
        Table.Builder table = Table.builder(PARAMETERS);
        for (int k = 0; k < sets.size(); k++) {
            ShrinkageSet set = sets.get(k);
            for (int v = 0; v < ensemble.variables().size(); v++) {
                table.add(
                        ensemble.memberNames().get(k),
                        ensemble.variables().get(v),
                        set.weight(),
                        set.scale(),
                        set.ranges().get(v) * grid.degreesPerStep(),
                        Math.toDegrees(set.anisotropies().get(v)));
            }
        }
        return table.build();
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 1)
                .with("ensemble", ensemble)
                .with("smooth_variances", method.smoothVariances())
                .with("fit_scale", method.fitScale())
                .withAll("sets", sets);
    }

    public static ShrinkagePrior fromParts(Parts parts) {
        return new ShrinkagePrior(
                Ensemble.fromParts(parts.expect(KIND, 1).child("ensemble")),
                new Shrinkage(parts.flag("smooth_variances"), parts.flag("fit_scale")),
                parts.all("sets", ShrinkageSet::fromParts));
    }
}
