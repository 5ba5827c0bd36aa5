package org.paleofield.core.model.reduced.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.model.reduced.internal.process.Hierarchy;
import org.paleofield.core.model.reduced.internal.process.Surface;

/**
 * A {@link State} whose coefficient surfaces are judged by the surrogate, so that moving them or the residuals' range
 * factors none of their covariances.
 *
 * @param densities one for each coefficient
 * @param rest {@link Hierarchy#logDensityWithoutMaps}, which is exact
 */
record SurrogateState(
        Hierarchy model,
        double[] logSd,
        double logRange,
        List<Surface> surfaces,
        List<SurrogateDensity> densities,
        double rest) {

    static SurrogateState of(State state, SpectralApproximation surrogate) {
        return new SurrogateState(
                state.model(),
                state.logSd(),
                state.logRange(),
                state.surfaces(),
                IntStream.range(0, state.marginals().size())
                        .mapToObj(term -> state.surrogateDensity(term, surrogate))
                        .toList(),
                state.model().logDensityWithoutMaps(state.logSd(), state.logRange(), state.logSdSurface()));
    }

    /**
     * Another range, with log s raised by the slope times the change of the log range. The data fix the differences
     * between neighbours, so s and the range can only move together; and if the coefficients are scaled, their delta and
     * tau must then move against s. These shifts have a Jacobian of 1.
     */
    SurrogateState withLogRange(double next, double slope) {
        double rounded = model.dependences().round(next);
        double shift = slope * (rounded - model.dependences().round(logRange));
        double mapShift = model.scaled() ? -shift : 0;
        double[] raised = Hierarchy.shifted(logSd, shift);
        int terms = densities.size();
        return new SurrogateState(
                model,
                raised,
                next,
                IntStream.rangeClosed(0, terms)
                        .mapToObj(i -> i < terms ? surfaces.get(i).rescaled(mapShift) : surfaces.get(i))
                        .toList(),
                densities.stream()
                        .map(density -> density.at(rounded, Math.exp(mapShift), Math.exp(shift + mapShift)))
                        .toList(),
                model.logDensityWithoutMaps(raised, next, surfaces.get(terms)));
    }

    SurrogateState withSurface(int term, double[] position) {
        List<Surface> moved = new ArrayList<>(surfaces);
        moved.set(term, new Surface(model.coefficientLayer(), position));
        return new SurrogateState(model, logSd, logRange, moved, densities, rest);
    }

    /** Stands in for {@link State#logPosterior}, up to a constant. */
    double logDensity() {
        return rest + ofMaps();
    }

    /** Stands in for {@link State#logDensityOfMaps}, up to a constant. */
    double ofMaps() {
        return IntStream.range(0, densities.size())
                .mapToDouble(term ->
                        densities.get(term).applyAsDouble(surfaces.get(term).position()))
                .sum();
    }

    /** This is the costly step: a factor for each coefficient. */
    State exact() {
        return State.of(model, logSd, logRange, surfaces);
    }
}
