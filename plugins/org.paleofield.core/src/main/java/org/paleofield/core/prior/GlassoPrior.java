package org.paleofield.core.prior;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Parts;

/** An ensemble with the one covariance that {@link Glasso} fitted to it. */
public final class GlassoPrior implements SpatialPrior {
    public static final String KIND = "glasso-prior";

    private final Ensemble ensemble;
    private final Glasso method;
    private final double scale;
    private final SparsePrecision covariance;

    /** The last result of {@link #scaled}: every refit of a kernel model asks for the same one. */
    private volatile @Nullable GlassoPrior lastScaled;

    GlassoPrior(Ensemble ensemble, Glasso method, double scale, SparsePrecision covariance) {
        this.ensemble = ensemble;
        this.method = method;
        this.scale = scale;
        this.covariance = covariance;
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
    public Glasso method() {
        return method;
    }

    /** The penalty stays as it is, so the lasso is solved again. */
    @Override
    public GlassoPrior scaled(double factor, Monitor monitor) {
        GlassoPrior scaled = lastScaled;
        if (scaled == null || scaled.scale != scale * factor) {
            scaled = method.fit(ensemble, scale * factor, monitor);
            lastScaled = scaled;
        }
        return scaled;
    }

    /** One entry of Q. */
    public double precision(int row, int column) {
        return covariance.precision(row, column);
    }

    /** The number of pairs of values with a non-zero entry of Q. */
    public int links() {
        return covariance.links();
    }

    @Override
    public String description() {
        return "Glasso covariance, penalty " + Text.number(method.penalty());
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 1)
                .with("ensemble", ensemble)
                .with("penalty", method.penalty())
                .with("max_sweeps", method.maxSweeps())
                .with("scale", scale)
                .with("precision", covariance);
    }

    public static GlassoPrior fromParts(Parts parts) {
        return new GlassoPrior(
                Ensemble.fromParts(parts.expect(KIND, 1).child("ensemble")),
                new Glasso(parts.number("penalty"), parts.integer("max_sweeps")),
                parts.number("scale"),
                SparsePrecision.fromParts(parts.child("precision")));
    }
}
