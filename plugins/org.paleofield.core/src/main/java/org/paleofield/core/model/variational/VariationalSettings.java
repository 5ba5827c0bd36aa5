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
 */
public record VariationalSettings(Orbit orbit, Optional<Scales> scales, int draws, int maxIterations, long seed)
        implements Storable {
    public static final VariationalSettings DEFAULT =
            new VariationalSettings(Orbit.TODAY, Optional.empty(), 500, 5000, 1);

    public VariationalSettings {
        if (draws < 2 || maxIterations < 1) {
            throw new InputException(
                    "3D-Var cannot make " + draws + " draws after at most " + maxIterations + " iterations.",
                    "Use at least two draws and one iteration.");
        }
    }

    public VariationalSettings withScales(Scales given) {
        return new VariationalSettings(orbit, Optional.of(given), draws, maxIterations, seed);
    }

    public VariationalSettings withOrbit(Orbit other) {
        return new VariationalSettings(other, scales, draws, maxIterations, seed);
    }

    @Override
    public Parts toParts() {
        return Parts.of("variational-settings", 1)
                .with("eccentricity", orbit.eccentricity())
                .with("obliquity", orbit.obliquity())
                .with("perihelion", orbit.perihelion())
                .with("scales", scales.map(Scales::toArray).orElse(new double[0]))
                .with("draws", draws)
                .with("max_iterations", maxIterations)
                .with("seed", seed);
    }

    public static VariationalSettings fromParts(Parts parts) {
        double[] scales = parts.expect("variational-settings", 1).numbers("scales");
        return new VariationalSettings(
                new Orbit(parts.number("eccentricity"), parts.number("obliquity"), parts.number("perihelion")),
                scales.length == 0 ? Optional.empty() : Optional.of(Scales.of(scales)),
                parts.integer("draws"),
                parts.integer("max_iterations"),
                parts.longInteger("seed"));
    }
}
