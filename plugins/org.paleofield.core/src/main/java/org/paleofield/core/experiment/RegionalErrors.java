package org.paleofield.core.experiment;

import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Memory;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.proxy.Place;

/** Draws standard normal errors at places, with the correlation exp(-distance / range) on the sphere. */
final class RegionalErrors {
    /** Keeps the correlation matrix positive definite where places all but coincide. */
    private static final double JITTER = 1e-9;

    private final Splitter positions;
    private final Cholesky factor;

    RegionalErrors(List<Place> places, double rangeKm) {
        positions = Splitter.by(
                places.size(), i -> List.of(places.get(i).lat(), places.get(i).lon()));
        List<Place> distinct = positions.each().stream()
                .map(unit -> places.get(unit.scored()[0]))
                .toList();
        int n = distinct.size();
        Memory.require(2.0 * Double.BYTES * n * n, "A regional error at " + n + " places", "their number");
        factor = Cholesky.of(Matrices.of(n, n, (i, j) -> {
            Place a = distinct.get(i);
            Place b = distinct.get(j);
            return i == j ? 1 + JITTER : Math.exp(-Grid.distanceKm(a.lat(), a.lon(), b.lat(), b.lon()) / rangeKm);
        }));
    }

    /** One error for each place. */
    double[] draw(RandomStream random) {
        double[] errors = factor.times(random.normals(factor.size()));
        return IntStream.range(0, positions.size())
                .mapToDouble(i -> errors[positions.unitOf(i)])
                .toArray();
    }
}
