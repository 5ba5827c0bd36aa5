package org.paleofield.core.model.multicore.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;

/**
 * The posterior of cores that share responses, kappa and a chronology: all of them, or one in the independent mode, or
 * none when the responses are fitted alone. A <em>position</em> holds the responses' coordinates and then each level's
 * departure from its core's modern value. The <em>hyperparameters</em> are log kappa and those of C_S.
 */
public final class Group {
    /** A loose walk may wander this many prior sds of an optimum: a stiff one would hold the histories where they are. */
    private static final double LOOSE_SPREAD = 4;

    private final TrainingSet modern;
    private final ResponsePrior responsePrior;
    private final List<Core> cores;
    private final HistoryPrior historyPrior;
    private final Chronology chronology;
    /** The training samples, then the fossil ones. */
    private final List<Observation> observations = new ArrayList<>();

    private final List<Observation> fossil = new ArrayList<>();
    private final Counts counts;
    private final Counts fossilCounts;

    /**
     * The priors of the histories.
     *
     * @param stepPower a step of dt years has a variance proportional to dt^stepPower
     */
    public record HistoryPrior(
            CoreCovariance covariance, CalibratedRange range, double stepPower, double kappaShape, double kappaScale) {}

    /** A sample whose x is the base, plus its level's departure if it is a fossil; otherwise the level is -1. */
    record Observation(Sample sample, double base, int level) {}

    /** Hyperparameters with what follows from them. The log density leaves out the cores. */
    record Hyper(double[] logs, double logDensity, CoreCovariance.Evidence evidence, Walk walk) {}

    public Group(TrainingSet modern, ResponsePrior responsePrior, List<Core> cores, HistoryPrior historyPrior) {
        this.modern = modern;
        this.responsePrior = responsePrior;
        this.cores = List.copyOf(cores);
        this.historyPrior = historyPrior;
        chronology = new Chronology(this.cores, historyPrior.stepPower());
        int[] all = IntStream.range(0, responsePrior.taxa()).toArray();
        for (int i = 0; i < modern.size(); i++) {
            observations.add(new Observation(Sample.of(Matrices.row(modern.shares(), i), all), modern.values()[i], -1));
        }
        for (int c = 0; c < cores.size(); c++) {
            Core core = cores.get(c);
            for (int i = 0; i < core.ages().length; i++) {
                fossil.add(new Observation(
                        Sample.of(Matrices.row(core.amounts(), i), core.counted()),
                        core.modern(),
                        chronology.level(c, core.ages()[i])));
            }
        }
        observations.addAll(fossil);
        counts = Counts.of(observations.stream().map(Observation::sample).toList(), all.length);
        fossilCounts = Counts.of(fossil.stream().map(Observation::sample).toList(), all.length);
    }

    /** The responses given the training set alone. */
    public static Group withoutCores(TrainingSet modern, ResponsePrior responsePrior) {
        return new Group(
                modern,
                responsePrior,
                List.of(),
                new HistoryPrior(new CoreCovariance.Unrelated(0, 1), CalibratedRange.NONE, 1, 1, 1));
    }

    Group withoutCores() {
        return cores.isEmpty() ? this : withoutCores(modern, responsePrior);
    }

    TrainingSet modern() {
        return modern;
    }

    ResponsePrior responsePrior() {
        return responsePrior;
    }

    List<Core> cores() {
        return cores;
    }

    HistoryPrior historyPrior() {
        return historyPrior;
    }

    Chronology chronology() {
        return chronology;
    }

    /** The training samples, then the fossil ones. Not to be changed. */
    List<Observation> observations() {
        return observations;
    }

    /** Not to be changed. */
    List<Observation> fossil() {
        return fossil;
    }

    /** Of {@link #observations}. */
    Counts counts() {
        return counts;
    }

    Counts fossilCounts() {
        return fossilCounts;
    }

    /** Each taxon's mean percentage in all the samples, and a trace for one that has none. */
    double[] meanAbundances() {
        List<Observation> all = observations();
        double[] means = Vectors.filled(responsePrior.taxa(), 1e-3);
        all.forEach(observation -> observation.sample.addAbundances(1.0 / all.size(), means));
        return means;
    }

    int dimension() {
        return responsePrior.coordinates() + chronology.levels();
    }

    double[] levels(double[] position) {
        return Arrays.copyOfRange(position, responsePrior.coordinates(), dimension());
    }

    /** Takes the evidence on the parameters of C_S from another, if they are the same there. */
    Hyper hyper(double[] logs, @Nullable Hyper other) {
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

    Walk walk(double[] logs) {
        return new Walk(
                chronology,
                Math.exp(logs[0]),
                historyPrior.covariance().matrix(Arrays.copyOfRange(logs, 1, logs.length)),
                historyPrior.covariance() instanceof SpatialCovariance);
    }

    /** Hyperparameters to start from: a loose walk, and typical parameters of C_S. */
    double[] looseLogs() {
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
