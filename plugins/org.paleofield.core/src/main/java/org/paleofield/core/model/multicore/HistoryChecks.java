package org.paleofield.core.model.multicore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.model.multicore.internal.Core;
import org.paleofield.core.model.multicore.internal.Intervals;
import org.paleofield.core.posterior.Posterior;

/** Holds the reconstructed histories against what is known without the model. Each failure is a warning and a caveat. */
record HistoryChecks(MultiCoreProblem problem, Posterior posterior, Monitor monitor) {
    /** The share of samples that may lie beyond the training range without comment, if nothing pulls them back. */
    private static final double TOLERATED_OUTSIDE = 0.05;
    /** The walk is tied to the modern value at the youngest age, which should not be older than this many years BP. */
    private static final double RECENT = 500;
    /** A sample up to this many years BP should agree with the modern value. */
    private static final double MODERN = 100;

    Posterior withCaveats() {
        Posterior checked = posterior;
        for (Optional<String> caveat : List.of(range(), tops(), anchors())) {
            checked = caveat.map(checked::withCaveat).orElse(checked);
        }
        return checked;
    }

    private Optional<String> range() {
        TrainingSet training = problem.trainingSet();
        double[] means = problem.cores().stream()
                .flatMapToDouble(core -> Arrays.stream(core.ages()).map(age -> Moments.mean(draws(core, age))))
                .sorted()
                .toArray();
        double outside = (double) Arrays.stream(means)
                        .filter(x -> x < training.min() || x > training.max())
                        .count()
                / means.length;
        boolean pulled = problem.settings().extrapolation().isPresent();
        if (outside <= (pulled ? 0 : TOLERATED_OUTSIDE)) {
            return Optional.empty();
        }
        String range = Text.number(training.min()) + " to " + withUnit(training.max());
        monitor.warn(Text.percent(outside)
                + " of the fossil samples are reconstructed outside the training set's range of "
                + range + " (they span " + Text.number(means[0]) + " to " + withUnit(means[means.length - 1]) + "). "
                + (pulled
                        ? "The allowance for extrapolation biases them inwards, the more so the more of them there are, and their intervals may miss the truth."
                        : "No training sample checks the responses there, so those values may be far off.")
                + " Use a wider training set if there is one.");
        return Optional.of("Values beyond the training range, " + range
                + (pulled ? ", are pulled towards it." : ", rest on extrapolated responses."));
    }

    private Optional<String> tops() {
        List<String> missed = new ArrayList<>();
        for (Core core : problem.cores()) {
            double age = core.chronology()[0];
            double[] hdi = Intervals.highestDensity(Sorting.sorted(draws(core, age)));
            if (age <= MODERN && (core.modern() < hdi[0] || core.modern() > hdi[1])) {
                missed.add(core.name());
                monitor.warn("The top of " + core.name() + " (" + Text.number(age) + " BP) is reconstructed as "
                        + Text.number(hdi[0]) + " to " + withUnit(hdi[1]) + " (95 %), and its modern value is "
                        + withUnit(core.modern())
                        + ". Chance does this to one core in 20. Otherwise the modern value"
                        + " is wrong, or the history is biased, and so is any change measured from its top.");
            }
        }
        return missed.isEmpty()
                ? Optional.empty()
                : Optional.of("The modern value is missed at " + Text.list(missed) + ".");
    }

    private Optional<String> anchors() {
        boolean alone = problem.settings().mode() == MultiCoreSettings.Mode.INDEPENDENT;
        List<Core> old = problem.cores().stream()
                .filter(core -> core.chronology()[0] > RECENT)
                .toList();
        if (old.isEmpty() || (!alone && old.size() < problem.cores().size())) {
            return Optional.empty();
        }
        String names = Text.list(old.stream().map(Core::name).toList());
        monitor.warn(
                "The youngest sample of " + names + " is from " + Text.number(Core.union(old)[0])
                        + " BP, and the model ties the history to the modern value at its youngest age. Add a core top if you have one.");
        return Optional.of("Without a recent sample, the young end of " + names + " is pulled towards today's value.");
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
