package org.paleofield.core.model.reduced.internal.sampler;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.model.reduced.internal.process.SpatialLayer;
import org.paleofield.core.model.reduced.internal.process.Surface;

/**
 * Moves one surface's hyperparameters under a surrogate density. They are nearly independent, and their density hardly changes
 * while a chain runs, so each is mostly drawn afresh from its profile at the pilot's centre. Slices reach what that
 * misses.
 *
 * @param profiles one for each coordinate
 */
record SurfaceProposal(List<PiecewiseDensity> profiles) {
    private static final int MOVES = 3;
    /** How often one of a coordinate's moves is a slice, which costs five evaluations where a jump costs one. */
    private static final double SLICE_SHARE = 0.5;

    private static final double TOLERANCE = 0.3;
    private static final double POWER = 0.8;
    /** A floor under the profiles, which must be finite. */
    private static final double DEEPEST = 1e4;

    static SurfaceProposal trace(ToDoubleFunction<double[]> density, Surface centre) {
        double floor = density.applyAsDouble(centre.position()) - DEEPEST;
        return new SurfaceProposal(IntStream.range(0, SpatialLayer.COORDINATES)
                .mapToObj(c -> {
                    double[] x = centre.position();
                    double[] limits = centre.layer().limits(c, x[c]);
                    return PiecewiseDensity.trace(
                                    value -> {
                                        x[c] = value;
                                        double height = density.applyAsDouble(x);
                                        return height > floor ? height : floor;
                                    },
                                    limits[0],
                                    limits[1],
                                    x[c],
                                    TOLERANCE)
                            .tempered(POWER);
                })
                .toList());
    }

    /**
     * Makes reversible moves in random order. That is reversible for the density too, so as a proposal its Hastings
     * correction is the density's ratio.
     *
     * @param roughening how far the roughness is expected to lie above its profile
     */
    double[] explore(ToDoubleFunction<double[]> density, double[] start, double roughening, RandomStream random) {
        var walk = new CoordinateMoves(density, start, random);
        for (int move : random.permutation(MOVES * start.length)) {
            int c = move % start.length;
            if (move < start.length && random.uniform() < SLICE_SHARE) {
                walk.slice(c);
            } else {
                walk.jump(c, profiles.get(c), c == SpatialLayer.ROUGHNESS ? roughening : 0);
            }
        }
        return walk.position();
    }
}
