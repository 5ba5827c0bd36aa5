package org.paleofield.core.model.variational;

import java.util.Optional;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/**
 * How 3D-Var is run.
 *
 * @param scales empty to choose them by marginal likelihood, again in every fold of a cross-validation
 * @param draws how many to make of the analysis, and of the background
 * @param maxIterations the optimiser's limit
 * @param discrepancy whether a {@link Discrepancy} is chosen with the scales; given scales have none
 */
public record VariationalSettings(
        Orbit orbit, Optional<Scales> scales, int draws, int maxIterations, long seed, boolean discrepancy)
        implements Storable {
    public static final VariationalSettings DEFAULT =
            new VariationalSettings(Orbit.TODAY, Optional.empty(), 500, 5000, 1);

    /** What new nodes use. {@link #DEFAULT} inflates the ensemble's spread alone, which predicts real proxies less well. */
    public static final VariationalSettings RECOMMENDED = DEFAULT.withDiscrepancy(true);

    public VariationalSettings {
        if (draws < 2 || maxIterations < 1) {
            throw new InputException(
                    "3D-Var cannot make " + draws + " draws after at most " + maxIterations + " iterations.",
                    "Use at least two draws and one iteration.");
        }
    }

    /** With no discrepancy. */
    public VariationalSettings(Orbit orbit, Optional<Scales> scales, int draws, int maxIterations, long seed) {
        this(orbit, scales, draws, maxIterations, seed, false);
    }

    public VariationalSettings withDiscrepancy(boolean wanted) {
        return new VariationalSettings(orbit, scales, draws, maxIterations, seed, wanted);
    }

    public VariationalSettings withScales(Scales given) {
        return new VariationalSettings(orbit, Optional.of(given), draws, maxIterations, seed, discrepancy);
    }

    public VariationalSettings withOrbit(Orbit other) {
        return new VariationalSettings(other, scales, draws, maxIterations, seed, discrepancy);
    }

    @Override
    public Parts toParts() {
        return Parts.of("variational-settings", 2)
                .with("eccentricity", orbit.eccentricity())
                .with("obliquity", orbit.obliquity())
                .with("perihelion", orbit.perihelion())
                .with("scales", scales.map(Scales::toArray).orElse(new double[0]))
                .with("draws", draws)
                .with("max_iterations", maxIterations)
                .with("seed", seed)
                .with("discrepancy", discrepancy);
    }

    public static VariationalSettings fromParts(Parts parts) {
        double[] scales = parts.expect("variational-settings", 2).numbers("scales");
        return new VariationalSettings(
                new Orbit(parts.number("eccentricity"), parts.number("obliquity"), parts.number("perihelion")),
                scales.length == 0 ? Optional.empty() : Optional.of(Scales.of(scales)),
                parts.integer("draws"),
                parts.integer("max_iterations"),
                parts.longInteger("seed"),
                parts.version() > 1 && parts.flag("discrepancy"));
    }
}
