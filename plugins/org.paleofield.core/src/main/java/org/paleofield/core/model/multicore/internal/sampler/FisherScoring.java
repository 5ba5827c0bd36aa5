package org.paleofield.core.model.multicore.internal.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Metric;
import org.paleofield.core.model.multicore.internal.process.Group;
import org.paleofield.core.model.multicore.internal.process.RandomWalk;

/** A position on the way to a mode by Fisher scoring, with its log density given the hyperparameters. */
record FisherScoring(double[] position, double height, double[] gradient) {
    /** The most that one of the responses' coordinates may change in a step. */
    private static final double LONGEST_STEP = 1;
    /** The climb ends when a full step promises less than half of this. */
    private static final double TOLERANCE = 0.5;
    /** The curvature costs many gradients, so it serves this many steps. */
    private static final int STEPS_PER_CURVATURE = 2;

    static FisherScoring at(Group group, RandomWalk walk, double[] position) {
        double[] gradient = new double[position.length];
        double height = new JointDensity(group).at(position, walk, gradient);
        boolean finite = Double.isFinite(height + Vectors.dot(gradient, gradient));
        return new FisherScoring(position, finite ? height : Double.NEGATIVE_INFINITY, gradient);
    }

    FisherScoring upwards(Group group, RandomWalk walk, int rounds, Monitor monitor) {
        FisherScoring best = this;
        for (int round = 0; round < rounds && Double.isFinite(height); round++) {
            monitor.checkCancelled();
            List<double[]> here = List.of(best.position);
            Metric metric = group.cores().isEmpty()
                    ? new ResponseMetric(group, here)
                    : JointMetric.of(JointCurvature.at(group, here), walk);
            for (int step = 0; step < STEPS_PER_CURVATURE; step++) {
                Optional<FisherScoring> next = best.step(group, walk, metric);
                if (next.isEmpty()) {
                    return best;
                }
                best = next.get();
            }
        }
        return best;
    }

    private Optional<FisherScoring> step(Group group, RandomWalk walk, Metric metric) {
        double[] direction = metric.solve(gradient);
        double promise = Vectors.dot(direction, gradient);
        double longest = Arrays.stream(direction, 0, group.responsePrior().coordinates())
                .map(Math::abs)
                .max()
                .orElseThrow();
        for (double size = Math.min(1, LONGEST_STEP / longest); promise > TOLERANCE && size > 1e-6; size /= 2) {
            double[] moved = Vectors.plus(position, size, direction);
            FisherScoring next = at(group, walk, moved);
            if (next.height > height + 0.1 * size * promise) {
                return Optional.of(next);
            }
        }
        return Optional.empty();
    }
}
