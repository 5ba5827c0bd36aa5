package org.paleofield.core.model.multicore.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.mcmc.Nuts;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.Model;
import org.paleofield.core.mcmc.Sampler;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.error.LastingError;
import org.paleofield.core.model.multicore.internal.output.Quantities;
import org.paleofield.core.model.multicore.internal.process.Chronology;
import org.paleofield.core.model.multicore.internal.process.Group;
import org.paleofield.core.model.multicore.internal.process.SpatialCovariance;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;

/** One run of the sampler over some {@link Group}s. A state is theirs, one after the other. */
public final class MultiCoreModel implements Model {
    public static final String NAME = "Multi-Core BHM";
    /** Above this share of divergent transitions, every figure made from the draws says so. */
    private static final double TOLERATED_DIVERGENCES = 0.01;

    private final List<Group> groups;
    private final String variable;
    private final Fitting fitting;
    private final List<LastingError> lasting;
    private final Layout layout;
    private final double[] ages;
    private final SamplerSettings settings;
    private final Monitor monitor;

    /** @param lasting one for each core, to be added to its history; or none */
    public MultiCoreModel(
            List<Group> groups,
            Fitting fitting,
            List<LastingError> lasting,
            SamplerSettings settings,
            Monitor monitor) {
        this.groups = groups;
        this.fitting = fitting;
        this.lasting = lasting;
        this.settings = settings;
        this.monitor = monitor;
        TrainingSet training = groups.get(0).modern();
        variable = training.variable();
        layout = Quantities.layout(training, groups);
        ages = Core.union(
                groups.stream().flatMap(group -> group.cores().stream()).toList());
    }

    public Posterior sample() {
        Posterior posterior = Sampler.run(this, settings, monitor);
        fitting.check(levelMeans(posterior.draws()));
        Nuts.Statistics statistics = fitting.statistics();
        if (!posterior.convergence().converged() && statistics.cutShort() > 0) {
            monitor.raise(Finding.note(
                    "cut-short",
                    statistics.cutShort() + " of " + statistics.transitions()
                            + " trajectories were cut short at the longest length allowed, which slows the chains."));
        }
        String count = statistics.divergences() + " of " + statistics.transitions() + " transitions diverged";
        if ((double) statistics.divergences() > TOLERATED_DIVERGENCES * (double) statistics.transitions()) {
            monitor.raise(Finding.caveat(
                    "divergences",
                    count + ", so the draws may miss part of the posterior.",
                    "Lengthen the warm-up, and leave out taxa that occur in very few samples."));
        } else if (statistics.divergences() > 0) {
            monitor.raise(Finding.note("divergences", count + "."));
        }
        return posterior;
    }

    private List<double[]> levelMeans(Draws draws) {
        List<double[]> all = new ArrayList<>();
        for (int g = 0; g < groups.size(); g++) {
            Chronology chronology = groups.get(g).chronology();
            double[] means = new double[chronology.levels()];
            for (int i = 0; i < means.length; i++) {
                int age = Arrays.binarySearch(ages, chronology.ages()[chronology.age(i)]);
                means[i] = Moments.mean(draws.of(variable, (g + chronology.core(i)) * ages.length + age));
            }
            all.add(means);
        }
        return all;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Chain start(int chain, RandomStream random) {
        return fitting.start(chain, random);
    }

    @Override
    public List<float[]> complete(List<double[]> states, RandomStream random) {
        return states.stream().map(state -> complete(state, random)).toList();
    }

    private float[] complete(double[] state, RandomStream random) {
        double[] draw = Vectors.filled(layout.size(), Double.NaN);
        int from = 0;
        for (int g = 0; g < groups.size(); g++) {
            Group group = groups.get(g);
            double[] position = Arrays.copyOfRange(state, from, from + group.dimension());
            from += position.length;
            writeResponses(group.responsePrior().responses(position), g, draw);
            if (group.cores().isEmpty()) {
                continue;
            }
            double[] logs = Arrays.copyOfRange(
                    state, from, from + 1 + group.historyPrior().covariance().typical().length);
            from += logs.length;
            writeHistories(group, g, group.walk(logs).fill(group.levels(position), random), draw);
            draw[layout.offset(Quantities.KAPPA) + g] = Math.exp(logs[0]);
            if (group.historyPrior().covariance() instanceof SpatialCovariance) {
                for (int k = 0; k < 3; k++) {
                    draw[layout.offset(Quantities.SPATIAL.get(k))] = Math.exp(logs[1 + k]);
                    draw[layout.offset(Quantities.TREND) + k] = state[from++];
                }
            }
        }
        if (!lasting.isEmpty()) {
            double[] factors =
                    LastingError.drawFactors(groups.get(0).responsePrior().taxa(), random);
            Vectors.addScaled(
                    draw,
                    1,
                    Vectors.concat(
                            lasting.stream().map(core -> core.at(ages, factors)).toArray(double[][]::new)));
        }
        return Vectors.toFloats(draw);
    }

    private void writeResponses(Responses responses, int group, double[] draw) {
        int first = group * responses.taxa();
        int peak = layout.offset(Quantities.PEAK) + first;
        int optimum = layout.offset(Quantities.OPTIMUM) + first;
        int tolerance = layout.offset(Quantities.TOLERANCE) + first;
        for (int j = 0; j < responses.taxa(); j++) {
            draw[peak + j] = Math.exp(responses.logPeak()[j]);
            draw[optimum + j] = responses.optimum()[j];
            draw[tolerance + j] = 1 / responses.narrowness()[j];
        }
    }

    /** The histories come first in a draw. Ages outside the group's chronology stay NaN. */
    private void writeHistories(Group group, int firstCore, double[][] departures, double[] draw) {
        for (int t = 0; t < departures.length; t++) {
            int age = Arrays.binarySearch(ages, group.chronology().ages()[t]);
            for (int c = 0; c < departures[t].length; c++) {
                draw[(firstCore + c) * ages.length + age] = group.cores().get(c).modern() + departures[t][c];
            }
        }
    }
}
