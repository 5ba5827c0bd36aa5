package org.paleofield.core.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.repeat.Repeats;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.score.ScoreSettings;
import org.paleofield.core.score.Scorecard;
import org.paleofield.core.score.Verification;

/**
 * Lets models reconstruct known truths from pseudo-proxies (Weitzel et al. 2019, section 4.1.1). All models get the same
 * pseudo-proxies, so that their differences are not those of the noise.
 */
public final class TwinExperiments {
    /** What an experiment is taken to hold for each true value: some thousand draws of it, and of its prior. */
    private static final double BYTES_PER_VALUE = 40_000;

    private final Table network;
    private final TwinSettings settings;

    /** One contender's experiments on one truth. */
    private record Round(List<Trial> trials, SkillMaps maps) {}

    private TwinExperiments(Table network, TwinSettings settings) {
        this.network = network;
        this.settings = settings;
    }

    /** The network is as for {@link PseudoProxies#simulate}. The caller must report runs that did not converge. */
    public static TwinResults run(
            List<Twin> twins, Table network, List<Contender> contenders, TwinSettings settings, Monitor monitor) {
        if (twins.isEmpty() || contenders.isEmpty()) {
            throw new InputException("There is no experiment to run.", "Choose at least one model and one truth.");
        }
        for (Twin twin : twins) {
            twin.warnOfCopies(monitor);
            try {
                contenders.forEach(contender -> contender.check(twin.ensemble()));
            } catch (InputException e) {
                throw e.in("With " + twin.name() + " as the truth");
            }
        }
        // Once aloud, so that what the network loses is reported, and a wrong one is refused at once.
        Fields first = contenders.get(0).observe(twins.get(0).truth());
        PseudoProxies.simulate(first, network, settings.noise(), settings.seed(), monitor);

        var experiments = new TwinExperiments(network, settings);
        double values = first.variables().stream()
                .mapToDouble(field -> (double) field.layers() * field.cells())
                .sum();
        List<Round> rounds = Repeats.map(
                contenders.size() * twins.size(),
                BYTES_PER_VALUE * values,
                monitor,
                "Running twin experiments",
                (i, own) -> experiments.round(contenders.get(i / twins.size()), twins.get(i % twins.size()), own));
        var maps = new SkillMaps(first.grid());
        rounds.forEach(round -> maps.add(round.maps()));
        return new TwinResults(
                rounds.stream().flatMap(round -> round.trials().stream()).toList(), maps);
    }

    private Round round(Contender contender, Twin twin, Monitor monitor) {
        try {
            Fields truth = contender.observe(twin.truth());
            Map<String, Reconstructor> models = contender.prepare(twin.ensemble(), monitor.part(0, 0));
            var round = new Round(new ArrayList<>(), new SkillMaps(truth.grid()));
            for (int repeat = 0; repeat < settings.repeats(); repeat++) {
                repeat(
                        round,
                        models,
                        twin.name(),
                        truth,
                        repeat,
                        monitor.part((double) repeat / settings.repeats(), (double) repeat / settings.repeats()));
            }
            return round;
        } catch (InputException e) {
            throw e.in("With " + twin.name() + " as the truth");
        }
    }

    private void repeat(
            Round round, Map<String, Reconstructor> models, String name, Fields truth, int repeat, Monitor monitor) {
        RandomStream random = RandomStream.of(settings.seed()).child(name).child(repeat);
        Table all = PseudoProxies.simulate(truth, network, settings.noise(), random.nextSeed(), monitor)
                .without("true_value")
                .without("true_age_bp");
        long thinning = random.nextSeed();
        long seed = random.nextSeed();
        ScoreSettings scoring =
                ScoreSettings.DEFAULT.withAreaWeights(settings.areaWeights()).withSeed(seed);
        for (double share :
                Stream.concat(Stream.of(1.0), settings.thinned().stream()).toList()) {
            Table proxies = PseudoProxies.thin(all, share, thinning);
            int sites = (int) proxies.column("site").texts().stream().distinct().count();
            models.forEach((model, reconstructor) -> {
                Posterior posterior = reconstructor.reconstruct(proxies, seed, monitor);
                Scorecard scorecard = Verification.of(posterior, truth, scoring, monitor);
                boolean converged = posterior.convergence().converged();
                round.trials().add(new Trial(model, name, share, repeat, sites, converged, scorecard.byVariable()));
                if (share == 1) {
                    round.maps().add(model, scorecard.scores());
                }
            });
        }
    }
}
