package org.paleofield.core.chronology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.posterior.Convergence;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;

/** The equal mixture of the reconstructions with each age model. */
public record AgePool(List<AgeRun> runs) {
    /** Refuses so many draws of so many values from each run: the runs, their priors and the mixtures are held at once. */
    public static void requireMemory(int runs, int draws, long values) {
        Memory.require(
                4.0 * Float.BYTES * runs * draws * values,
                "Pooling " + runs + " reconstructions",
                "age_models or pooled_draws");
    }

    /** The mixture's own R-hat would hide a run that has not mixed, so the verdict is that of every run. */
    public Posterior posterior(String model, RandomStream random, Monitor monitor) {
        return Posterior.of(model, mix(runs.stream().map(AgeRun::draws).toList(), random), monitor)
                .withPrior(mix(runs.stream().map(AgeRun::prior).toList(), random))
                .withConvergence(convergence())
                .withFindings(findings());
    }

    /** Each run answers a check with its own figures: the first failure stands for all, or else the first answer. */
    private List<Finding> findings() {
        List<Finding> kept = new ArrayList<>();
        runs.stream()
                .flatMap(run -> run.findings().stream())
                .sorted(Comparator.comparing(Finding::severity).reversed())
                .forEach(finding -> {
                    if (Arrays.stream(Check.values())
                            .filter(check -> check.isAnsweredBy(finding))
                            .noneMatch(check -> kept.stream().anyMatch(check::isAnsweredBy))) {
                        kept.add(finding);
                    }
                });
        return kept;
    }

    private Convergence convergence() {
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
    public Fields dating() {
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
                means[r] = Moments.mean(draws);
                double variance = Moments.variance(draws) / means.length;
                within += variance;
                noise += variance / draws.length;
            }
            double between = Math.max(0, Moments.variance(means) - noise);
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
}
