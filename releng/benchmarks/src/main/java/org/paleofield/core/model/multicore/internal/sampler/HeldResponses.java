package org.paleofield.core.model.multicore.internal.sampler;

import java.util.Arrays;
import java.util.List;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.mcmc.Model;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.data.Responses;
import org.paleofield.core.model.multicore.internal.error.Estimate;
import org.paleofield.core.model.multicore.internal.error.LastingError;
import org.paleofield.core.model.multicore.internal.process.Group;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Quantity;

/**
 * The second stage of the default fit by itself, which is what Stan can sample: the responses are held.
 *
 * @param estimates what those responses make of each fossil sample
 * @param lasting by core
 */
public record HeldResponses(Group group, Responses responses, List<Estimate> estimates, List<LastingError> lasting)
        implements Model {
    public static final String HISTORY = "history";
    public static final List<String> PARAMETERS = List.of("kappa", "sill", "range", "nugget");

    @Override
    public String name() {
        return MultiCoreModel.NAME;
    }

    @Override
    public Layout layout() {
        Axis sites =
                Axis.labelled("site", group.cores().stream().map(Core::name).toList());
        return Layout.of(List.of(
                Quantity.series(HISTORY, "", sites, Axis.ages(Core.union(group.cores()))),
                Quantity.parameter("parameter", "", "Of the histories' prior", Axis.labelled("name", PARAMETERS))));
    }

    @Override
    public Chain start(int chain, RandomStream random) {
        var stage = new NormalHistoryChain(group, any -> estimates, random, Monitor.silent());
        return new Chain() {
            @Override
            public void step() {
                stage.step(responses);
            }

            @Override
            public void warmUp(int iteration, int iterations) {
                stage.warmUp(responses, iteration, iterations);
            }

            @Override
            public double[] state() {
                return stage.state();
            }
        };
    }

    @Override
    public List<float[]> complete(List<double[]> states, RandomStream random) {
        return states.stream().map(state -> complete(state, random)).toList();
    }

    private float[] complete(double[] state, RandomStream random) {
        int levels = group.chronology().levels();
        double[] ages = group.chronology().ages();
        double[] logs = Arrays.copyOfRange(state, levels, levels + PARAMETERS.size());
        double[][] departures = group.walk(logs).fill(Arrays.copyOf(state, levels), random);
        double[] factors = LastingError.drawFactors(responses.taxa(), random);
        double[][] pieces = new double[lasting.size() + 1][];
        for (int c = 0; c < lasting.size(); c++) {
            pieces[c] = lasting.get(c).at(ages, factors);
            for (int t = 0; t < ages.length; t++) {
                pieces[c][t] += group.cores().get(c).modern() + departures[t][c];
            }
        }
        pieces[lasting.size()] = Arrays.stream(logs).map(Math::exp).toArray();
        return Vectors.toFloats(Vectors.concat(pieces));
    }
}
