package org.paleofield.core.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.InputException;
import org.paleofield.core.Ledger;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Table;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.score.ScoreSettings;
import org.paleofield.core.score.Scorecard;
import org.paleofield.core.score.Verification;

/** One contender's experiments on one truth. They share a prior, which is built only if one of them has to be run. */
final class Round {
    /**
     * What a ledger keeps as one.
     *
     * @param truth its position among the twins, whose names need not differ
     * @param model empty for all the models of a contender that does not name them
     */
    record Experiment(int contender, int truth, int repeat, double share, Optional<String> model) {}

    /** The scores of some experiments. */
    record Outcome(List<Trial> trials, SkillMaps maps) {}

    private final Contender contender;
    private final Twin twin;
    private final Table network;
    private final TwinSettings settings;
    private @Nullable Map<String, Reconstructor> prepared;

    Round(Contender contender, Twin twin, Table network, TwinSettings settings) {
        this.contender = contender;
        this.twin = twin;
        this.network = network;
        this.settings = settings;
    }

    /** Every experiment, round after round, in the order of the results. */
    static List<Experiment> plan(List<Contender> contenders, int truths, TwinSettings settings) {
        List<Double> shares =
                Stream.concat(Stream.of(1.0), settings.thinned().stream()).toList();
        List<Experiment> plan = new ArrayList<>();
        IntStream.range(0, contenders.size() * truths).forEach(round -> {
            List<String> names = contenders.get(round / truths).names();
            List<Optional<String>> models = names.isEmpty()
                    ? List.of(Optional.empty())
                    : names.stream().map(Optional::of).toList();
            for (int repeat = 0; repeat < settings.repeats(); repeat++) {
                for (double share : shares) {
                    for (Optional<String> model : models) {
                        plan.add(new Experiment(round / truths, round % truths, repeat, share, model));
                    }
                }
            }
        });
        return plan;
    }

    Outcome run(List<Experiment> experiments, Ledger ledger, Monitor monitor) {
        try {
            Fields truth = contender.observe(twin.truth());
            var outcome = new Outcome(new ArrayList<>(), new SkillMaps(truth.grid()));
            for (int i = 0; i < experiments.size(); i++) {
                Experiment experiment = experiments.get(i);
                double done = (double) i / experiments.size();
                Parts result = ledger.obtain(name(experiment), () -> run(experiment, truth, monitor.part(done, done)));
                outcome.trials().addAll(result.all("trials", Trial::fromParts));
                outcome.maps().add(result.child("maps"));
            }
            return outcome;
        } catch (InputException e) {
            throw e.in("With " + twin.name() + " as the truth");
        }
    }

    private String name(Experiment experiment) {
        return experiment.model().orElse("contender " + (experiment.contender() + 1)) + " on truth "
                + (experiment.truth() + 1) + " (" + twin.name() + "), repeat " + (experiment.repeat() + 1)
                + (experiment.share() == 1 ? "" : ", with " + experiment.share() + " of the sites");
    }

    private Parts run(Experiment experiment, Fields truth, Monitor monitor) {
        if (prepared == null) {
            prepared = contender.prepare(twin.ensemble(), monitor);
        }
        if (!contender.names().isEmpty() && !contender.names().equals(List.copyOf(prepared.keySet()))) {
            throw new IllegalStateException(
                    "A contender named " + contender.names() + " and prepared " + prepared.keySet());
        }
        RandomStream random =
                RandomStream.of(settings.seed()).child(twin.name()).child(experiment.repeat());
        Table all = PseudoProxies.simulate(truth, network, settings.noise(), random.nextSeed(), monitor)
                .without("true_value")
                .without("true_age_bp");
        Table proxies = PseudoProxies.thin(all, experiment.share(), random.nextSeed());
        long seed = random.nextSeed();
        ScoreSettings scoring =
                ScoreSettings.DEFAULT.withAreaWeights(settings.areaWeights()).withSeed(seed);
        int sites = (int) proxies.column("site").texts().stream().distinct().count();
        List<Trial> trials = new ArrayList<>();
        var maps = new SkillMaps(truth.grid());
        prepared.forEach((model, reconstructor) -> {
            if (experiment.model().orElse(model).equals(model)) {
                Posterior posterior = reconstructor.reconstruct(proxies, seed, monitor);
                Scorecard scorecard = Verification.of(posterior, truth, scoring, monitor);
                trials.add(new Trial(
                        model,
                        twin.name(),
                        experiment.share(),
                        experiment.repeat(),
                        sites,
                        posterior.convergence().converged(),
                        scorecard.byVariable(),
                        scorecard.findings()));
                if (experiment.share() == 1) {
                    maps.add(model, scorecard.scores());
                }
            }
        });
        return Parts.of("twin-experiment", 1).withAll("trials", trials).with("maps", maps);
    }
}
