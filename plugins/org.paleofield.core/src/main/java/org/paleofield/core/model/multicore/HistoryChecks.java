package org.paleofield.core.model.multicore;

import java.util.Arrays;
import java.util.List;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.posterior.Posterior;

/** Holds the reconstructed histories against what is known without the model.  */
record HistoryChecks(MultiCoreProblem problem, Posterior posterior, Monitor monitor) {
    /** The share of samples that may lie beyond the training range without comment, if nothing pulls them back. */
    private static final double TOLERATED_OUTSIDE = 0.05;
    /** The walk is tied to the modern value at the youngest age, which should not be older than this many years BP. */
    private static final double RECENT = 500;

    void run() {
        monitor.raise(range());
        monitor.raise(Check.DUPLICATE_MEMBERS.doesNotApply("The model uses no simulations."));
        anchors();
    }

    private Finding range() {
        TrainingSet training = problem.trainingSet();
        double[] means = problem.cores().stream()
                .flatMapToDouble(core -> Arrays.stream(core.ages()).map(age -> Moments.mean(draws(core, age))))
                .toArray();
        double outside = (double) Arrays.stream(means)
                        .filter(x -> x < training.min() || x > training.max())
                        .count()
                / means.length;
        boolean pulled = problem.settings().extrapolation().isPresent() && !problem.sharesErrors();
        String range = "the training range, " + Text.number(training.min()) + " to " + withUnit(training.max());
        if (outside <= (pulled ? 0 : TOLERATED_OUTSIDE)) {
            return Check.EXTRAPOLATION.passed(
                    Text.percent(1 - outside) + " of the fossil samples lie within " + range + ".");
        }
        return Check.EXTRAPOLATION.failed(
                Text.percent(outside) + " of the samples lie beyond " + range
                        + (pulled ? ", and are pulled towards it." : ", and rest on extrapolated responses."),
                (pulled ? "The allowance for extrapolation biases them inwards. " : "")
                        + "Use a wider training set if there is one.");
    }

    private void anchors() {
        boolean alone = problem.settings().mode() == MultiCoreSettings.Mode.INDEPENDENT;
        List<String> old = problem.cores().stream()
                .filter(core -> core.chronology()[0] > RECENT)
                .map(Core::name)
                .toList();
        if (!old.isEmpty() && (alone || old.size() == problem.cores().size())) {
            monitor.raise(Finding.caveat(
                    "no-core-top",
                    "Without a recent sample, the young end of " + Text.list(old) + " is pulled towards today's value.",
                    "Add a core top if you have one."));
        }
    }

    private String withUnit(double value) {
        return (Text.number(value) + " " + Units.label(problem.trainingSet().unit())).strip();
    }

    private double[] draws(Core core, double age) {
        double[] ages = Core.union(problem.cores());
        return posterior
                .draws()
                .of(problem.variable(), problem.cores().indexOf(core) * ages.length + Arrays.binarySearch(ages, age));
    }
}
