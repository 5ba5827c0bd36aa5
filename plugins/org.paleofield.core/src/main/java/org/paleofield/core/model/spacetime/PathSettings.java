package org.paleofield.core.model.spacetime;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/**
 * The choices of the simulated-path model, in which the climate is a path of simulations plus a discrepancy. Start from
 * {@link #DEFAULT}.
 */
public final class PathSettings implements Storable {

    public static final PathSettings DEFAULT = new PathSettings(1, 1, OptionalDouble.empty(), 150, 1000);

    private final double simulationError;
    private final double sharedBias;
    private final OptionalDouble rangeKm;
    private final int rank;
    private final double lag;

    private PathSettings(double simulationError, double sharedBias, OptionalDouble rangeKm, int rank, double lag) {
        if (!(simulationError > 0 && sharedBias >= 0 && rangeKm.orElse(1) > 0 && rank > 0 && lag >= 0)) {
            throw new InputException(
                    "The simulations' error, the range and the rank must be positive, and the shared bias and the lag not negative.",
                    "Correct that setting.");
        }
        this.simulationError = simulationError;
        this.sharedBias = sharedBias;
        this.rangeKm = rangeKm;
        this.rank = rank;
        this.lag = lag;
    }

    /** In kelvin, the error of an end map that all its simulations share, where they show no change from today. */
    public double simulationError() {
        return simulationError;
    }

    /** A factor on the common and the regional errors of the proxies; 0 for none. */
    public double sharedBias() {
        return sharedBias;
    }

    /** Of the regional discrepancy; empty for a fifth of the map's diameter, and at least 1,000 km. */
    public OptionalDouble rangeKm() {
        return rangeKm;
    }

    /** The most spatial basis functions. With as many as there are cells, nothing is left unresolved. */
    public int rank() {
        return rank;
    }

    /** In years, the time that the slow part of an assemblage takes to follow a transient simulation; 0 for none. */
    public double lag() {
        return lag;
    }

    public PathSettings withSimulationError(double value) {
        return new PathSettings(value, sharedBias, rangeKm, rank, lag);
    }

    public PathSettings withSharedBias(double value) {
        return new PathSettings(simulationError, value, rangeKm, rank, lag);
    }

    public PathSettings withRangeKm(OptionalDouble value) {
        return new PathSettings(simulationError, sharedBias, value, rank, lag);
    }

    public PathSettings withRank(int value) {
        return new PathSettings(simulationError, sharedBias, rangeKm, value, lag);
    }

    public PathSettings withLag(double value) {
        return new PathSettings(simulationError, sharedBias, rangeKm, rank, value);
    }

    @Override
    public Parts toParts() {
        return Parts.of("path-settings", 1)
                .with("simulation_error", simulationError)
                .with("shared_bias", sharedBias)
                .with("range_km", rangeKm.stream().toArray())
                .with("rank", rank)
                .with("lag", lag);
    }

    public static PathSettings fromParts(Parts parts) {
        return new PathSettings(
                parts.expect("path-settings", 1).number("simulation_error"),
                parts.number("shared_bias"),
                Arrays.stream(parts.numbers("range_km")).findFirst(),
                parts.integer("rank"),
                parts.entries().containsKey("lag") ? parts.number("lag") : 0);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PathSettings that
                && simulationError == that.simulationError
                && sharedBias == that.sharedBias
                && rangeKm.equals(that.rangeKm)
                && rank == that.rank
                && lag == that.lag;
    }

    @Override
    public int hashCode() {
        return Objects.hash(simulationError, sharedBias, rangeKm, rank, lag);
    }
}
