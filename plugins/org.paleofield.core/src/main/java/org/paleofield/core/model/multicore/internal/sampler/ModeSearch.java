package org.paleofield.core.model.multicore.internal.sampler;

import java.util.Comparator;
import java.util.List;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Metric;
import org.paleofield.core.model.multicore.internal.data.ResponsePrior;
import org.paleofield.core.model.multicore.internal.process.Chronology;
import org.paleofield.core.model.multicore.internal.process.Group;
import org.paleofield.core.model.multicore.internal.process.RandomWalk;

/**
 * Where the chains begin. An assemblage can be poor in a taxon for being too cold or too warm, so the posterior can have
 * modes that no chain would leave. Several very different histories are therefore climbed first. The chains start
 * scattered about the highest mode, or about any that comes close to it, and the other modes are reported. If the highest
 * mode overrules the training set, they start about the one that the training set leads to instead.
 */
final class ModeSearch {
    /** How far the straight guesses drift from the modern value by the oldest age, in prior sds of an optimum. */
    private static final double[] DRIFTS = {0, 3, -3};

    /** A mode within this log mass of the largest may start a chain. */
    private static final double COMPARABLE = 3;
    /** Chains start this many approximate posterior sds from a mode. */
    private static final double SCATTER = 2;

    private static final int RESPONSE_ROUNDS = 60;

    private ModeSearch() {}

    /** The modes above some straight histories, and last the one above the training set's own reconstruction. */
    static List<PosteriorMode> climb(
            Group group, TrainingOnlyEstimate calibration, RandomStream random, Monitor monitor) {
        return Parallel.map(
                1 + DRIFTS.length,
                monitor,
                k -> PosteriorMode.above(
                        group,
                        k == DRIFTS.length ? calibration.position() : guess(group, DRIFTS[k], random.child(k)),
                        monitor));
    }

    /** The mode of a group without cores. */
    static double[] ofResponses(Group alone, RandomStream random, Monitor monitor) {
        RandomWalk none = alone.walk(new double[1]);
        FisherScoring top =
                FisherScoring.at(alone, none, guess(alone, 0, random)).upwards(alone, none, RESPONSE_ROUNDS, monitor);
        if (!Double.isFinite(top.height())) {
            throw impossible();
        }
        return top.position();
    }

    /** The modes that the chains take in turn. The last one found is the one that the training set leads to. */
    static List<PosteriorMode> starts(Group group, List<PosteriorMode> found, Monitor monitor) {
        List<PosteriorMode> peaks = found.stream()
                .filter(peak -> Double.isFinite(peak.logMass()))
                .sorted(Comparator.comparingDouble(peak -> -peak.logMass()))
                .toList();
        if (peaks.isEmpty()) {
            throw impossible();
        }
        var secondary = new SecondaryModes(group, peaks.get(0));
        PosteriorMode calibrated = found.get(found.size() - 1);
        if (secondary.overrules(calibrated, monitor)) {
            return List.of(calibrated);
        }
        secondary.report(peaks.subList(1, peaks.size()), monitor);
        return peaks.stream()
                .filter(peak -> peak.logMass() > peaks.get(0).logMass() - COMPARABLE)
                .toList();
    }

    private static InputException impossible() {
        return new InputException(
                "The data are impossible under the priors.",
                "Take the priors from the training set, and check the unit of the variable.");
    }

    /** An overdispersed draw from the normal approximation at a mode, drawn in where that is far from the truth. */
    static double[] scatter(Group group, double[] mode, RandomWalk walk, Metric metric, RandomStream random) {
        double[] offset = metric.solve(metric.momentum(random));
        double floor = FisherScoring.at(group, walk, mode).height() - 2 * SCATTER * SCATTER * mode.length;
        for (double size = SCATTER; size > 1e-3; size *= 0.7) {
            double[] position = Vectors.plus(mode, size, offset);
            if (FisherScoring.at(group, walk, position).height() > floor) {
                return position;
            }
        }
        return mode;
    }

    /** Broad responses about the taxa's centres, and straight histories. */
    private static double[] guess(Group group, double drift, RandomStream random) {
        ResponsePrior prior = group.responsePrior();
        double[] position = new double[group.dimension()];
        double[] abundances = group.meanAbundances();
        for (int j = 0; j < prior.taxa(); j++) {
            prior.place(
                    position,
                    j,
                    prior.lowestPeak() + Math.min(abundances[j] * (0.2 + random.uniform()), 50),
                    prior.centres()[j] + prior.optimumSd() * random.normal() / 3,
                    prior.optimumSd() + prior.toleranceScale() * random.gamma(ResponsePrior.TOLERANCE_SHAPE));
        }
        Chronology chronology = group.chronology();
        for (int i = 0; i < chronology.levels(); i++) {
            position[prior.coordinates() + i] =
                    drift * prior.optimumSd() * chronology.age(i) / chronology.ages().length;
        }
        return position;
    }
}
