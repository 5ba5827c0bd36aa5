package org.paleofield.nodes.internal.reconstruct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.posterior.Convergence;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;

/** The equal mixture of the reconstructions with each age model. */
record AgePool(List<AgeRun> runs) {
    /** The mixture's own R-hat would hide a run that has not mixed, so the verdict is that of every run. */
    Posterior posterior(RandomStream random, Monitor monitor) {
        Posterior pooled = Posterior.of(
                        "Space-Time BHM over age models",
                        mix(runs.stream().map(AgeRun::draws).toList(), random),
                        monitor)
                .withPrior(mix(runs.stream().map(AgeRun::prior).toList(), random))
                .withConvergence(convergence());
        for (String caveat :
                runs.stream().flatMap(run -> run.caveats().stream()).distinct().toList()) {
            pooled = pooled.withCaveat(caveat);
        }
        return pooled;
    }

    Convergence convergence() {
        List<Integer> failed = IntStream.rangeClosed(1, runs.size())
                .filter(number -> !runs.get(number - 1).convergence().converged())
                .boxed()
                .toList();
        return new Convergence(
                failed.isEmpty(),
                (failed.isEmpty()
                                ? "Converged. Each of the " + runs.size() + " reconstructions has converged by itself"
                                : "Not converged. Of the " + runs.size() + " reconstructions, these have not: "
                                        + Text.list(failed))
                        + "; the largest R-hat in any is "
                        + Text.fixed(
                                runs.stream().mapToDouble(AgeRun::rhat).max().orElseThrow(), 3)
                        + ", and the smallest ESS "
                        + Text.fixed(
                                runs.stream().mapToDouble(AgeRun::ess).min().orElseThrow(), 0) + ".");
    }

    /** Each chain takes equally many draws from that chain of every run, in random order. */
    private static Draws mix(List<Draws> parts, RandomStream random) {
        int each = parts.stream().mapToInt(Draws::perChain).min().orElseThrow();
        Draws first = parts.get(0);
        List<float[]> rows = new ArrayList<>();
        for (int chain = 0; chain < first.chains(); chain++) {
            for (int i : random.permutation(each * parts.size())) {
                rows.add(AgeRun.row(parts.get(i / each), chain, i % each, each));
            }
        }
        return Draws.wrap(first.layout(), first.chains(), rows);
    }

    /**
     * V_dating_sd and V_dating_share: the spread between the age models, and its share of the whole variance. By one-way
     * analysis of variance, the spread that the runs' means would show from their finite draws alone is taken off.
     */
    Fields dating() {
        Layout layout = runs.get(0).draws().layout();
        Quantity field = layout.fields().get(0);
        double[] sds = new double[layout.size(field)];
        double[] shares = new double[sds.length];
        for (int i = 0; i < sds.length; i++) {
            double[] means = new double[runs.size()];
            double within = 0;
            double noise = 0;
            for (int r = 0; r < means.length; r++) {
                double[] draws = runs.get(r).draws().of(field.name(), i);
                means[r] = mean(draws);
                double variance = variance(draws) / means.length;
                within += variance;
                noise += variance / draws.length;
            }
            double between = Math.max(0, variance(means) - noise);
            sds[i] = Math.sqrt(between);
            shares[i] = between / (between + within);
        }
        return Fields.of(
                layout.grid().orElseThrow(),
                List.of(
                        Field.of(field.name() + "_dating_sd", field.unit(), field.axes(), sds)
                                .with(
                                        Field.DESCRIPTION,
                                        "Standard deviation of " + field.name() + " between age models"),
                        Field.of(field.name() + "_dating_share", "1", field.axes(), shares)
                                .with(
                                        Field.DESCRIPTION,
                                        "Share of the variance of " + field.name()
                                                + " that is due to the age models")));
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double variance(double[] values) {
        double mean = mean(values);
        return Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (values.length - 1);
    }
}
