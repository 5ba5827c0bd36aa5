package org.paleofield.core.model.multicore.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.transfer.internal.abundance.TrainingSet;

/**
 * The posterior of cores that share responses, kappa and a chronology: all of them, or one in the independent mode, or
 * none when the responses are fitted alone. A <em>position</em> holds the responses' coordinates and then each level's
 * departure from its core's modern value. The <em>hyperparameters</em> are log kappa and those of C_S.
 */
public final class Group {
    private final TrainingSet modern;
    private final ResponsePrior responsePrior;
    private final List<Core> cores;
    private final HistoryPrior historyPrior;
    private final Chronology chronology;
    private final List<Observation> training = new ArrayList<>();
    private final List<Observation> fossil = new ArrayList<>();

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
            training.add(new Observation(Sample.of(Matrices.row(modern.shares(), i), all), modern.values()[i], -1));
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
    }

    /** The responses given the training set alone. */
    public static Group withoutCores(TrainingSet modern, ResponsePrior responsePrior) {
        return new Group(
                modern,
                responsePrior,
                List.of(),
                new HistoryPrior(new CoreCovariance.Unrelated(0, 1), CalibratedRange.NONE, 1, 1, 1));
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

    List<Observation> observations() {
        return Stream.concat(training.stream(), fossil.stream()).toList();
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
                historyPrior.covariance().matrix(Arrays.copyOfRange(logs, 1, logs.length)));
    }

    /** The log posterior of a position given the hyperparameters, up to a term in them alone. Writes its gradient. */
    double logDensity(double[] position, Walk walk, double[] gradient) {
        Responses responses = responsePrior.responses(position);
        Responses slopes = Responses.zeros(responses.taxa());
        double[] levels = levels(position);
        double[] white = walk.factor().solveLower(levels);
        double[] byLevel = new double[levels.length];
        Vectors.addScaled(byLevel, -1, walk.factor().solveUpper(white));
        double sum = logLikelihood(training, responses, levels, slopes, byLevel)
                + logLikelihood(fossil, responses, levels, slopes, byLevel);
        System.arraycopy(byLevel, 0, gradient, responsePrior.coordinates(), levels.length);
        return sum + responsePrior.logDensity(position, slopes, gradient) - Vectors.dot(white, white) / 2;
    }

    /** The log likelihood of the cores, with the factors of the calibrated range. */
    double fossilLogLikelihood(Responses responses, double[] levels) {
        double[] scores = new double[responses.taxa()];
        double sum = 0;
        for (Observation observation : fossil) {
            double x = observation.base + levels[observation.level];
            sum += observation.sample.logLikelihood(responses, x, scores)
                    + historyPrior.range().logFactor(x);
        }
        return sum;
    }

    /** The Gaussian measurements of these precisions whose likelihood has the same slope at these levels. */
    double[] measurements(Responses responses, double[] levels, double[] precisions) {
        double[] slopes = new double[levels.length];
        logLikelihood(fossil, responses, levels, Responses.zeros(responses.taxa()), slopes);
        return IntStream.range(0, levels.length)
                .mapToDouble(i -> levels[i] + slopes[i] / precisions[i])
                .toArray();
    }

    private double logLikelihood(
            List<Observation> observations, Responses responses, double[] levels, Responses slopes, double[] byLevel) {
        double[] scores = new double[responses.taxa()];
        double sum = 0;
        for (Observation observation : observations) {
            int level = observation.level;
            double x = observation.base + (level < 0 ? 0 : levels[level]);
            sum += observation.sample.logLikelihood(responses, x, scores);
            double byX = observation.sample.addSlopes(responses, x, scores, slopes);
            if (level >= 0) {
                sum += historyPrior.range().logFactor(x);
                byLevel[level] += byX + historyPrior.range().slope(x);
            }
        }
        return sum;
    }
}
