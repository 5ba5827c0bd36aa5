package org.paleofield.core.model.multicore.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.GridLikelihood;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.data.Sample;
import org.paleofield.core.model.multicore.internal.process.Group;

/** Where a group's likelihood is computed for a {@link LikelihoodSplines}: evenly spaced values about the training range. */
final class Tabulation {
    /** The values reach this many sds of the training values beyond them and beyond the cores' modern values. */
    private static final double MARGIN = 3;

    private static final int FEWEST_VALUES = 24;
    static final int MOST_VALUES = 1000;
    /** The error allowed in a level's log likelihood, wherever that is within {@link #RELEVANT} of its highest. */
    private static final double TOLERANCE = 0.005;

    private static final double RELEVANT = 10;

    private final Group group;
    /** By core: where its precision is held, if it is. */
    private final List<OptionalDouble> anchors;

    private final double[] values;
    /** By level. */
    private final List<List<Sample>> samples = new ArrayList<>();

    /** With {@code held}, a sample's lambdas sum to what they do at its core's modern value, or the nearest trained one. */
    Tabulation(Group group, boolean held, int count) {
        this.group = group;
        TrainingSet training = group.modern();
        anchors = group.cores().stream()
                .map(core -> held ? OptionalDouble.of(core.anchor(training)) : OptionalDouble.empty())
                .toList();
        double low = group.cores().stream().mapToDouble(Core::modern).reduce(training.min(), Math::min)
                - MARGIN * training.sd();
        double high = group.cores().stream().mapToDouble(Core::modern).reduce(training.max(), Math::max)
                + MARGIN * training.sd();
        values = IntStream.range(0, count)
                .mapToDouble(g -> low + (high - low) * g / (count - 1))
                .toArray();
        for (int level = 0; level < group.chronology().levels(); level++) {
            samples.add(new ArrayList<>());
        }
        group.fossil().forEach(observation -> samples.get(observation.level()).add(observation.sample()));
    }

    /** With as few values as will do for these responses. */
    static Tabulation accurate(Group group, boolean held, Responses typical, Monitor monitor) {
        for (int count = FEWEST_VALUES; count <= MOST_VALUES; count += count / 3) {
            monitor.checkCancelled();
            var tabulation = new Tabulation(group, held, count);
            if (tabulation.error(typical) <= TOLERANCE) {
                return tabulation;
            }
        }
        throw new InputException(
                "The taxa's responses are too narrow for a fit in two stages, against the range of "
                        + group.modern().variable() + ".",
                "Take the priors from the training set, look for outliers in the variable, or choose the joint fit.");
    }

    Group group() {
        return group;
    }

    double low() {
        return values[0];
    }

    double high() {
        return values[values.length - 1];
    }

    int samplesAt(int level) {
        return samples.get(level).size();
    }

    /** The log likelihood by level and value. */
    double[][] tabulate(Responses responses) {
        return tabulate(responses, values);
    }

    /** One level's log likelihood at any values. */
    double[] exact(Responses responses, int level, double... at) {
        return sum(level, curves(responses, group.chronology().core(level), at));
    }

    /** The largest error that matters, midway between the values. */
    double error(Responses responses) {
        double[] between = IntStream.range(1, values.length)
                .mapToDouble(g -> (values[g - 1] + values[g]) / 2)
                .toArray();
        double[][] exact = tabulate(responses, between);
        var table = new LikelihoodSplines(this, responses);
        double worst = 0;
        for (int level = 0; level < exact.length; level++) {
            double floor = Arrays.stream(exact[level]).max().orElseThrow() - RELEVANT;
            for (int g = 0; g < between.length; g++) {
                double found = table.interpolate(level, between[g]);
                if (Math.max(found, exact[level][g]) > floor) {
                    worst = Math.max(worst, Math.abs(found - exact[level][g]));
                }
            }
        }
        return worst;
    }

    private double[][] tabulate(Responses responses, double[] at) {
        List<GridLikelihood> byCore = IntStream.range(0, group.cores().size())
                .mapToObj(c -> curves(responses, c, at))
                .toList();
        double[][] table = new double[samples.size()][];
        Arrays.setAll(table, level -> sum(level, byCore.get(group.chronology().core(level))));
        return table;
    }

    private GridLikelihood curves(Responses responses, int index, double[] at) {
        return new GridLikelihood(responses, group.cores().get(index).counted(), at, anchors.get(index));
    }

    private double[] sum(int level, GridLikelihood curves) {
        List<Sample> tied = samples.get(level);
        double[] sum = curves.logLikelihoods(tied.get(0));
        for (int k = 1; k < tied.size(); k++) {
            Vectors.addScaled(sum, 1, curves.logLikelihoods(tied.get(k)));
        }
        return sum;
    }
}
