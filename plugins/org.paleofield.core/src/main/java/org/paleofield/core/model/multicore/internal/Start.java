package org.paleofield.core.model.multicore.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Metric;
import org.paleofield.core.transfer.internal.abundance.TrainingSet;

/**
 * Where the chains begin. An assemblage can be poor in a taxon for being too cold or too warm, so the posterior can have
 * modes that no chain would leave. Several very different histories are therefore climbed first. The chains start
 * scattered about the highest mode, or about any that comes close to it, and the other modes are reported.
 */
final class Start {
    /** How far the straight guesses drift from the modern value by the oldest age, in prior sds of an optimum. */
    private static final double[] DRIFTS = {0, 3, -3};

    /** A mode within this log mass of the largest may start a chain. */
    private static final double COMPARABLE = 3;
    /** Chains start this many approximate posterior sds from a mode. */
    private static final double SCATTER = 2;

    private static final int GRID_STEPS = 30;

    private final List<Peak> peaks;
    private final Optional<String> caveat;

    private Start(List<Peak> peaks, Optional<String> caveat) {
        this.peaks = peaks;
        this.caveat = caveat;
    }

    /** What every figure made from chains that start here must say. */
    Optional<String> caveat() {
        return caveat;
    }

    static Start search(Group group, RandomStream random, Monitor monitor) {
        List<Peak> found = Parallel.map(group.cores().isEmpty() ? 1 : 1 + DRIFTS.length, monitor, k -> {
            RandomStream own = random.child(k);
            return Peak.above(
                    group,
                    k == DRIFTS.length ? calibrated(group, own, monitor) : guess(group, DRIFTS[k], own),
                    monitor);
        });
        List<Peak> peaks = found.stream()
                .filter(peak -> Double.isFinite(peak.logMass()))
                .sorted(Comparator.comparingDouble(peak -> -peak.logMass()))
                .toList();
        if (peaks.isEmpty()) {
            throw new InputException(
                    "The data are impossible under the priors.",
                    "Take the priors from the training set, and check the unit of the variable.");
        }
        var rivals = new Rivals(group, peaks.get(0));
        Optional<String> caveat = rivals.checkCalibrated(found.get(found.size() - 1), monitor);
        if (caveat.isEmpty()) {
            rivals.reportBest(peaks.subList(1, peaks.size()), monitor);
        }
        return new Start(
                peaks.stream()
                        .filter(peak -> peak.logMass() > peaks.get(0).logMass() - COMPARABLE)
                        .toList(),
                caveat);
    }

    /** The chains take the comparable modes in turn. */
    Peak peak(int chain) {
        return peaks.get(chain % peaks.size());
    }

    /** An overdispersed draw from the normal approximation at a mode, drawn in where that is far from the truth. */
    static double[] scatter(Group group, double[] mode, Walk walk, Metric metric, RandomStream random) {
        double[] offset = metric.solve(metric.momentum(random));
        double floor = Climb.at(group, walk, mode).height() - 2 * SCATTER * SCATTER * mode.length;
        for (double size = SCATTER; size > 1e-3; size *= 0.7) {
            double[] position = mode.clone();
            Vectors.addScaled(position, size, offset);
            if (Climb.at(group, walk, position).height() > floor) {
                return position;
            }
        }
        return mode;
    }

    /** The responses of the training set alone, and each level where its own samples fit them best. */
    private static double[] calibrated(Group group, RandomStream random, Monitor monitor) {
        TrainingSet modern = group.modern();
        Group alone = Group.withoutCores(modern, group.responsePrior());
        double[] position = Arrays.copyOf(
                Peak.above(alone, guess(alone, 0, random), monitor).position(), group.dimension());
        Responses responses = group.responsePrior().responses(position);
        double[] scores = new double[responses.taxa()];
        for (Group.Observation observation : group.observations()) {
            double highest = Double.NEGATIVE_INFINITY;
            for (int k = 0; k <= GRID_STEPS && observation.level() >= 0; k++) {
                double x = modern.min() + (modern.max() - modern.min()) * k / GRID_STEPS;
                double height = observation.sample().logLikelihood(responses, x, scores);
                if (height > highest) {
                    highest = height;
                    position[group.responsePrior().coordinates() + observation.level()] = x - observation.base();
                }
            }
        }
        return position;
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
