package org.paleofield.core.prior;

import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.matern.SphericalMatern;

/** An ensemble with the one covariance that {@link SphericalShrinkage} fitted to it. */
public final class SphericalPrior implements SpatialPrior {
    public static final String KIND = "spherical-prior";

    private final Ensemble ensemble;
    private final SphericalShrinkage method;
    private final List<Parameters> byVariable;
    private final Covariance covariance;

    /**
     * One variable's parameters.
     *
     * @param weight alpha, the share of the empirical correlation
     * @param scale s, the factor on the covariance
     */
    record Parameters(double weight, double scale, double rangeKm, SphericalMatern.Smoothness smoothness)
            implements Storable {
        SphericalMatern matern(Grid grid) {
            return new SphericalMatern(grid, smoothness, rangeKm);
        }

        @Override
        public Parts toParts() {
            return Parts.of("spherical-parameters", 1)
                    .with("weight", weight)
                    .with("scale", scale)
                    .with("range_km", rangeKm)
                    .with("smoothness", smoothness.name());
        }

        static Parameters fromParts(Parts parts) {
            return new Parameters(
                    parts.expect("spherical-parameters", 1).number("weight"),
                    parts.number("scale"),
                    parts.number("range_km"),
                    parts.choice("smoothness", SphericalMatern.Smoothness.class));
        }
    }

    SphericalPrior(Ensemble ensemble, SphericalShrinkage method, List<Parameters> byVariable) {
        this.ensemble = ensemble;
        this.method = method;
        this.byVariable = byVariable;
        covariance = new ShrinkageCovariance(
                ensemble,
                new Spread(ensemble, method.smoothVariances()),
                byVariable.stream().map(own -> own.matern(ensemble.grid())).toList(),
                byVariable.stream().mapToDouble(Parameters::weight).toArray(),
                byVariable.stream().mapToDouble(Parameters::scale).toArray());
    }

    @Override
    public Ensemble ensemble() {
        return ensemble;
    }

    @Override
    public List<Covariance> covariances() {
        return List.of(covariance);
    }

    @Override
    public SphericalShrinkage method() {
        return method;
    }

    @Override
    public SphericalPrior scaled(double factor, Monitor monitor) {
        return new SphericalPrior(
                ensemble,
                method,
                byVariable.stream()
                        .map(own -> new Parameters(own.weight, factor * own.scale, own.rangeKm, own.smoothness))
                        .toList());
    }

    @Override
    public String description() {
        return "Shrinkage covariance on the sphere";
    }

    /** As {@link ShrinkagePrior#parameters}: the range is in degrees of a great circle, and 45 degrees stands for no anisotropy. */
    public Table parameters() {
        Table.Builder table = Table.builder(ShrinkagePrior.PARAMETERS);
        for (int v = 0; v < byVariable.size(); v++) {
            Parameters own = byVariable.get(v);
            table.add(
                    "all",
                    ensemble.variables().get(v),
                    own.weight,
                    own.scale,
                    Math.toDegrees(own.rangeKm / Grid.EARTH_RADIUS_KM),
                    45.0);
        }
        return table.build();
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 1)
                .with("ensemble", ensemble)
                .with("smooth_variances", method.smoothVariances())
                .with("fit_scale", method.fitScale())
                .withAll("parameters", byVariable);
    }

    public static SphericalPrior fromParts(Parts parts) {
        return new SphericalPrior(
                Ensemble.fromParts(parts.expect(KIND, 1).child("ensemble")),
                new SphericalShrinkage(parts.flag("smooth_variances"), parts.flag("fit_scale")),
                parts.all("parameters", Parameters::fromParts));
    }
}
