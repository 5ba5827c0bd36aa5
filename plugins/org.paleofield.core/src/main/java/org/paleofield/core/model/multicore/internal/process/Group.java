package org.paleofield.core.model.multicore.internal.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.Counts;
import org.paleofield.core.model.multicore.internal.data.ResponsePrior;
import org.paleofield.core.model.multicore.internal.data.Sample;

/**
 * The posterior of cores that share responses, kappa and a chronology: all of them, or one in the independent mode, or
 * none when the responses are fitted alone. A <em>position</em> holds the responses' coordinates and then each level's
 * departure from its core's modern value. The <em>hyperparameters</em> are log kappa and those of C_S.
 *
 * @param observations the training samples, then the fossil ones
 * @param counts of the observations
 */
public record Group(
        TrainingSet modern,
        ResponsePrior responsePrior,
        List<Core> cores,
        HistoryPrior historyPrior,
        Chronology chronology,
        List<Observation> observations,
        Counts counts,
        Counts fossilCounts) {

    /** A loose walk may wander this many prior sds of an optimum: a stiff one would hold the histories where they are. */
    private static final double LOOSE_SPREAD = 4;

    /**
     * The priors of the histories.
     *
     * @param stepPower a step of dt years has a variance proportional to dt^stepPower
     */
    public record HistoryPrior(
            CoreCovariance covariance, CalibratedRange range, double stepPower, double kappaShape, double kappaScale) {}

    /** A sample whose x is the base, plus its level's departure if it is a fossil; otherwise the level is -1. */
    public record Observation(Sample sample, double base, int level) {}

    /** Hyperparameters with what follows from them. The log density leaves out the cores. */
    public record Hyper(double[] logs, double logDensity, CoreCovariance.Evidence evidence, RandomWalk walk) {}

    public static Group of(
            TrainingSet modern, ResponsePrior responsePrior, List<Core> cores, HistoryPrior historyPrior) {
        var chronology = new Chronology(cores, historyPrior.stepPower());
        List<Observation> observations = new ArrayList<>();
        int[] all = IntStream.range(0, responsePrior.taxa()).toArray();
        for (int i = 0; i < modern.size(); i++) {
            observations.add(new Observation(Sample.of(Matrices.row(modern.shares(), i), all), modern.values()[i], -1));
        }
        for (int c = 0; c < cores.size(); c++) {
            Core core = cores.get(c);
            for (int i = 0; i < core.ages().length; i++) {
                observations.add(new Observation(
                        Sample.of(Matrices.row(core.amounts(), i), core.counted()),
                        core.modern(),
                        chronology.level(c, core.ages()[i])));
            }
        }
        List<Sample> samples = observations.stream().map(Observation::sample).toList();
        return new Group(
                modern,
                responsePrior,
                cores,
                historyPrior,
                chronology,
                List.copyOf(observations),
                Counts.of(samples, all.length),
                Counts.of(samples.subList(modern.size(), samples.size()), all.length));
    }

    /** The responses given the training set alone. */
    public static Group withoutCores(TrainingSet modern, ResponsePrior responsePrior) {
        return Group.of(
                modern,
                responsePrior,
                List.of(),
                new HistoryPrior(new CoreCovariance.Unrelated(0, 1), CalibratedRange.NONE, 1, 1, 1));
    }

    public Group withoutCores() {
        return cores.isEmpty() ? this : withoutCores(modern, responsePrior);
    }

    public List<Observation> fossil() {
        return observations.subList(modern.size(), observations.size());
    }

    /** Each taxon's mean percentage in all the samples, and a trace for one that has none. */
    public double[] meanAbundances() {
        double[] means = Vectors.filled(responsePrior.taxa(), 1e-3);
        observations.forEach(each -> each.sample.addAbundances(1.0 / observations.size(), means));
        return means;
    }

    public int dimension() {
        return responsePrior.coordinates() + chronology.levels();
    }

    public double[] levels(double[] position) {
        return Arrays.copyOfRange(position, responsePrior.coordinates(), dimension());
    }

    /** Takes the evidence on the parameters of C_S from another, if they are the same there. */
    public Hyper hyper(double[] logs, @Nullable Hyper other) {
        double[] spatial = Arrays.copyOfRange(logs, 1, logs.length);
        CoreCovariance.Evidence evidence =
                other != null && Arrays.equals(logs, 1, logs.length, other.logs, 1, logs.length)
                        ? other.evidence
                        : historyPrior.covariance().evidence(spatial);
        return new Hyper(
                logs,
                historyPrior.kappaShape() * logs[0]
                        - Math.exp(logs[0]) / historyPrior.kappaScale()
                        + evidence.logDensity(),
                evidence,
                walk(logs));
    }

    public RandomWalk walk(double[] logs) {
        return new RandomWalk(
                chronology,
                Math.exp(logs[0]),
                historyPrior.covariance().matrix(Arrays.copyOfRange(logs, 1, logs.length)),
                historyPrior.covariance() instanceof SpatialCovariance);
    }

    /** Hyperparameters to start from: a loose walk, and typical parameters of C_S. */
    public double[] looseLogs() {
        double[] typical = historyPrior.covariance().typical();
        double steps = Arrays.stream(chronology.stepVariances(1)).skip(1).sum();
        double kappa = steps == 0
                ? historyPrior.kappaShape() * historyPrior.kappaScale()
                : historyPrior.covariance().variance(typical)
                        * steps
                        / Math.pow(LOOSE_SPREAD * responsePrior.optimumSd(), 2);
        return Vectors.concat(new double[] {Math.log(kappa)}, typical);
    }
}
