package org.paleofield.core.model.multicore.internal.sampler;

import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.model.multicore.internal.process.Group;

/**
 * A mode of the posterior.
 *
 * @param logs the hyperparameters: its own kappa, and typical parameters of C_S
 * @param logMass Laplace's approximation to the posterior mass around it, up to a constant. Heights alone would not do,
 *     as modes differ in kappa
 */
record PosteriorMode(double[] position, double[] logs, double logMass) {
    /** Rounds of climbing before each new estimate of kappa, and the most after the last, which ends at the top. */
    private static final int[] ROUNDS = {8, 4, 4, 40};

    /** Climbs from a guess. The mass is not finite if the guess is impossible. */
    static PosteriorMode above(Group group, double[] guess, Monitor monitor) {
        double[] logs = group.looseLogs();
        FisherScoring climb = FisherScoring.at(group, group.walk(logs), guess);
        if (!Double.isFinite(climb.height())) {
            return new PosteriorMode(guess, logs, Double.NEGATIVE_INFINITY);
        }
        Group.Hyper hyper = group.hyper(logs, null);
        for (int stage = 0; stage < ROUNDS.length; stage++) {
            if (stage > 0) {
                hyper = likeliestKappa(group, climb.position(), hyper);
            }
            climb = FisherScoring.at(group, hyper.walk(), climb.position())
                    .upwards(group, hyper.walk(), ROUNDS[stage], monitor);
        }
        JointMetric metric = JointMetric.of(JointCurvature.at(group, List.of(climb.position())), hyper.walk());
        return new PosteriorMode(
                climb.position(), hyper.logs(), climb.height() + hyper.logDensity() + metric.logVolume());
    }

    /** On a coarse grid, with the likelihood taken as Gaussian in the levels. */
    private static Group.Hyper likeliestKappa(Group group, double[] position, Group.Hyper from) {
        double[] precisions = JointCurvature.at(group, List.of(position)).levels();
        double[] measured =
                HyperMove.measurements(new JointDensity(group).ofLevels(position), group.levels(position), precisions);
        Group.Hyper best = from;
        double highest = Double.NEGATIVE_INFINITY;
        for (int step = -16; step <= 16; step++) {
            double[] logs = from.logs().clone();
            logs[0] += step / 6.0;
            Group.Hyper tried = group.hyper(logs, from);
            double height = tried.logDensity()
                    + new KalmanSmoother(tried.walk(), precisions)
                            .measurements()
                            .logDensity(measured);
            if (height > highest) {
                best = tried;
                highest = height;
            }
        }
        return best;
    }
}
