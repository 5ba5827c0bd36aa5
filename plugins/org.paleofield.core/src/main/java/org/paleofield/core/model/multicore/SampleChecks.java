package org.paleofield.core.model.multicore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.assemblage.WithheldEstimates;
import org.paleofield.core.internal.check.ResidualChecks;
import org.paleofield.core.internal.check.ResidualChecks.Misfit;
import org.paleofield.core.internal.check.ResidualChecks.Residual;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.error.Estimate;
import org.paleofield.core.model.multicore.internal.error.LastingError;
import org.paleofield.core.model.multicore.internal.error.SharedError;

/**
 * Judges single samples by what withheld training samples show of their errors.
 *
 * @param lasting one for each core
 */
record SampleChecks(MultiCoreProblem problem, SharedError error, List<LastingError> lasting, Monitor monitor) {
    /** A sample up to this many years BP should agree with the modern value. */
    private static final double MODERN = 100;
    /** Errors this many times the stated ones leave 90 % intervals with under 70 %. */
    private static final double UNDERSTATED = 1.6;
    /** The half width of a normal 90 % interval. */
    private static final double NINETY = 1.645;

    /** The sd of a normal variable over its median size. */
    private static final double NORMAL_PER_MEDIAN = 1.483;

    /** Without withheld samples. */
    static void skip(Monitor monitor) {
        Stream.of(Check.OUTLIERS, Check.PRIOR_CONFLICT)
                .forEach(check ->
                        monitor.raise(check.doesNotApply("The training set is too small to tell a sample's error.")));
    }

    void run() {
        List<Residual> residuals = new ArrayList<>(trainingResiduals());
        List<Misfit> tops = new ArrayList<>();
        for (Core core : problem.cores()) {
            int[] order = Sorting.order(core.ages());
            List<Estimate> estimates =
                    Arrays.stream(order).mapToObj(error.of(core).atMode()::get).toList();
            residuals.addAll(spikes(core.name(), Sorting.gather(core.ages(), order), estimates));
            if (core.ages()[order[0]] <= MODERN) {
                tops.add(new Misfit(
                        core.name(),
                        estimates.get(0).value() - core.modern(),
                        Math.max(error.error(), estimates.get(0).sd()),
                        unit()));
            }
        }
        monitor.raise(ResidualChecks.outliers(residuals));
        monitor.raise(modernValues(tops));
        reportNoSkill();

        if (problem.sharesErrors()) {
            monitor.raise(Finding.note(
                    "shared-error",
                    "A withheld training sample errs by " + Text.number(error.error())
                            + ". The error that lasts along a core has a scale of up to " + Text.list(largestLasting(0))
                            + "."));
        } else {
            reportOmittedErrors();
        }
        if (problem.holdsPrecision()) {
            reportMissingTaxa();
        }
    }

    /**
     * A wild training value spoils the responses of the other folds, and so hides among their errors. The worst is therefore
     * judged by a calibration without it, and its influence is how far it moves the end of every interval.
     */
    private List<Residual> trainingResiduals() {
        TrainingSet training = problem.trainingSet();
        List<Residual> residuals = new ArrayList<>();
        IntStream.range(0, training.size()).forEach(i -> residuals.add(residual(i, error.withheld(i), error)));
        int worst = Vectors.argMax(residuals.stream()
                .mapToDouble(each ->
                        Math.abs(each.misfit().difference()) / each.misfit().sd())
                .toArray());
        if (IntStream.range(0, training.size())
                        .filter(i -> i != worst)
                        .mapToDouble(i -> training.values()[i])
                        .distinct()
                        .count()
                > 1) {
            TrainingSet rest = training.where(i -> i != worst);
            double[] amounts = WaPlsBaseline.shares(training, new int[] {worst}, rest).data;
            problem.learnError(rest, monitor)
                    .ifPresent(without -> residuals.set(
                            worst, residual(worst, without.of(amounts).atMode().get(0), without)));
        }
        return residuals;
    }

    private Residual residual(int sample, Estimate estimate, SharedError judge) {
        TrainingSet training = problem.trainingSet();
        String name =
                training.variable() + " in " + training.places().get(sample).name() + " of the training set";
        return new Residual(
                new Misfit(
                        name,
                        training.values()[sample] - estimate.value(),
                        Math.max(estimate.sd(), judge.error()),
                        unit()),
                NINETY * (error.error() / judge.error() - 1));
    }

    /**
     * How far each sample lies beyond both its neighbours, so that a trend or a step is no spike, against the core's usual
     * change between samples. The history follows a spike by about a third.
     */
    private List<Residual> spikes(String core, double[] ages, List<Estimate> estimates) {
        double[] values = estimates.stream().mapToDouble(Estimate::value).toArray();
        if (values.length < 3) {
            return List.of();
        }
        double usual = NORMAL_PER_MEDIAN
                * Sorting.median(IntStream.range(1, values.length)
                        .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
                        .toArray());
        return IntStream.range(1, values.length - 1)
                .mapToObj(i -> {
                    double spike = values[i] - Sorting.median(Arrays.copyOfRange(values, i - 1, i + 2));
                    double sd = Math.max(error.error(), estimates.get(i).sd());
                    return new Residual(
                            new Misfit(
                                    "the sample of " + core + " at " + Text.number(ages[i]) + " BP",
                                    spike,
                                    Math.max(usual, Math.sqrt(2) * sd),
                                    unit()),
                            Math.abs(spike) / (3 * sd));
                })
                .toList();
    }

    /** A core's top and its modern value are one more training sample, and should differ no more than those do. */
    private Finding modernValues(List<Misfit> tops) {
        if (tops.isEmpty()) {
            return Check.PRIOR_CONFLICT.doesNotApply("No core has a sample as young as its modern value.");
        }
        double limit = ResidualChecks.limit(tops.size());
        List<String> missed = tops.stream()
                .filter(top -> Math.abs(top.difference()) > limit * top.sd())
                .map(top -> top.name() + " (by " + Text.number(top.difference()) + ")")
                .toList();
        return missed.isEmpty()
                ? Check.PRIOR_CONFLICT.passed(
                        "Each core's top lies within " + Text.number(limit) + " standard errors of its modern value.")
                : Check.PRIOR_CONFLICT.failed(
                        "The modern value is missed at " + Text.list(missed) + ".",
                        "Check that value. If it is right, the history is biased, and so is any change measured from its top.");
    }

    /** Cross-Validate has the last word on skill; only a failure is worth saying here, on the histories themselves. */
    private void reportNoSkill() {
        TrainingSet training = problem.trainingSet();
        var prior = new Estimate(training.mean(), Math.pow(training.sd(), 2));
        double[] estimates = IntStream.range(0, training.size())
                .mapToDouble(i -> error.withheld(i).times(prior).value())
                .toArray();
        Finding skill = new WithheldEstimates(training.variable(), unit(), training.values(), estimates)
                .skill("The response model");
        if (skill.severity() == Finding.Severity.CAVEAT) {
            monitor.raise(skill);
        }
    }

    private void reportOmittedErrors() {
        String remedy = "Choose the fit with a shared error.";
        if (error.understatement() > UNDERSTATED) {
            monitor.raise(Check.COVERAGE.failed(
                    "Withheld training samples err " + Text.number(error.understatement())
                            + " times as much as this fit states, so its intervals are too narrow.",
                    remedy));
        }
        List<String> poor = largestLasting(error.error());
        if (!poor.isEmpty()) {
            monitor.raise(Finding.caveat(
                    "poor-fit",
                    "The responses fit long runs of samples poorly, and the intervals leave out the error that this brings: up to "
                            + Text.list(poor) + ".",
                    "Migration, land use or another cause may be read as the variable. " + remedy));
        }
    }

    /** Of the cores in which it exceeds this size. */
    private List<String> largestLasting(double least) {
        List<String> named = new ArrayList<>();
        for (int c = 0; c < lasting.size(); c++) {
            double largest = Arrays.stream(lasting.get(c).sds()).max().orElseThrow();
            if (largest >= least) {
                named.add(Text.number(largest) + " at " + problem.cores().get(c).name());
            }
        }
        return named;
    }

    /** Names the cores whose own taxa have under half of the precision at the value where it is held. */
    private void reportMissingTaxa() {
        Responses responses = error.mode();
        int[] all = IntStream.range(0, responses.taxa()).toArray();
        List<String> loose = problem.cores().stream()
                .filter(core -> {
                    double anchor = core.anchor(problem.trainingSet());
                    return responses.logTotal(all, anchor) - responses.logTotal(core.counted(), anchor) > Math.log(2);
                })
                .map(Core::name)
                .toList();
        if (!loose.isEmpty()) {
            monitor.raise(Finding.caveat(
                    "missing-taxa",
                    "Most of the taxa expected at today's value are missing from " + Text.list(loose)
                            + ", so the abundances there carry little weight.",
                    "That can bias a history: check the modern value, and compare with fit=cut."));
        }
    }

    private String unit() {
        return problem.trainingSet().unit();
    }
}
