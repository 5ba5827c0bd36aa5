package org.paleofield.core.model.multicore.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.GridLikelihood;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.process.Chronology;
import org.paleofield.core.model.multicore.internal.process.Group;

/**
 * The reconstruction that the cores have no say in: the responses of the training set alone, and each level where its own
 * samples fit them best within the training range.
 */
final class TrainingOnlyEstimate {
    private static final int GRID_STEPS = 60;
    /** Over this many levels in a row, the noise of single samples falls to a third. */
    private static final int STRETCH = 10;

    private final Group group;
    private final double[] mode;
    /** Departures from the modern values. */
    private final double[] levels;
    /** The root mean square error of the same estimate for the training samples. */
    private final double error;

    /** From the mode of the responses alone. */
    TrainingOnlyEstimate(Group group, double[] mode, Monitor monitor) {
        this.group = group;
        this.mode = mode;
        TrainingSet modern = group.modern();
        Responses responses = group.responsePrior().responses(mode);
        double[] grid = IntStream.rangeClosed(0, GRID_STEPS)
                .mapToDouble(k -> modern.min() + k * (modern.max() - modern.min()) / GRID_STEPS)
                .toArray();
        Function<int[], GridLikelihood> curves =
                taxa -> new GridLikelihood(responses, taxa, grid, OptionalDouble.empty());
        GridLikelihood ofTraining =
                curves.apply(IntStream.range(0, responses.taxa()).toArray());
        List<GridLikelihood> ofCores =
                group.cores().stream().map(Core::counted).map(curves).toList();
        levels = new double[group.chronology().levels()];
        double squares = 0;
        for (Group.Observation observation : group.observations()) {
            monitor.checkCancelled();
            GridLikelihood its = observation.level() < 0
                    ? ofTraining
                    : ofCores.get(group.chronology().core(observation.level()));
            double departure = grid[Vectors.argMax(its.logLikelihoods(observation.sample()))] - observation.base();
            if (observation.level() < 0) {
                squares += departure * departure;
            } else {
                levels[observation.level()] = departure;
            }
        }
        error = Math.sqrt(squares / modern.size());
    }

    double[] position() {
        return Vectors.concat(mode, levels);
    }

    /**
     * Reports how far the joint fit is from this one, and the cores in which a stretch has moved by more than
     * the calibration's error. Values beyond the training range count as on its edge.
     *
     * @param means the posterior mean of the variable at each level
     */
    void compare(double[] means, Monitor monitor) {
        Chronology chronology = group.chronology();
        double low = group.modern().min();
        double high = group.modern().max();
        List<String> shifts = new ArrayList<>();
        List<String> sizes = new ArrayList<>();
        for (Core core : group.cores()) {
            int c = group.cores().indexOf(core);
            double[] ages = core.chronology();
            double[] differences = Arrays.stream(ages)
                    .mapToInt(age -> chronology.level(c, age))
                    .mapToDouble(i -> Math.max(low, Math.min(high, means[i])) - core.modern() - levels[i])
                    .toArray();
            sizes.add(core.name() + " " + Text.number(Moments.rootMeanSquare(differences)));
            IntToDoubleFunction shift = from -> Moments.mean(Arrays.copyOfRange(differences, from, from + STRETCH));
            IntStream.rangeClosed(0, ages.length - STRETCH)
                    .boxed()
                    .max(Comparator.comparingDouble(from -> Math.abs(shift.applyAsDouble(from))))
                    .filter(from -> Math.abs(shift.applyAsDouble(from)) > error)
                    .ifPresent(from -> {
                        shifts.add(core.name() + " by " + Text.number(shift.applyAsDouble(from)) + " ("
                                + Text.number(ages[from]) + " to " + Text.number(ages[from + STRETCH - 1]) + " BP)");
                    });
        }
        monitor.raise(Finding.note(
                "joint-difference",
                "Root mean square difference from what the training set's own responses give: " + Text.list(sizes)
                        + "."));
        if (!shifts.isEmpty()) {
            monitor.raise(
                    Finding.caveat(
                            "bent-responses",
                            "The cores bend the responses, which moves " + Text.list(shifts)
                                    + ", more than the calibration's error of " + Text.number(error) + ".",
                            "The intervals do not allow for this. Fit in two stages, or trust only what WA-PLS or the analogues show too."));
        }
    }
}
