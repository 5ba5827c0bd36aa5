package org.paleofield.core.experiment;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import org.paleofield.core.InputException;
import org.paleofield.core.Ledger;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.experiment.Round.Experiment;
import org.paleofield.core.internal.repeat.Repeats;

/**
 * Lets models reconstruct known truths from pseudo-proxies (Weitzel et al. 2019, section 4.1.1). All models get the same
 * pseudo-proxies, so that their differences are not those of the noise.
 */
public final class TwinExperiments {
    /** What an experiment is taken to hold for each true value: some thousand draws of it, and of its prior. */
    private static final double BYTES_PER_VALUE = 40_000;

    private TwinExperiments() {}

    /** The network is as for {@link PseudoProxies#simulate}. The results' findings are raised too. */
    public static TwinResults run(
            List<Twin> twins, Table network, List<Contender> contenders, TwinSettings settings, Monitor monitor) {
        return run(twins, network, contenders, settings, Ledger.NONE, monitor);
    }

    /** Each reconstruction is one experiment of the ledger, named by its model, truth, repeat and share of the sites. */
    public static TwinResults run(
            List<Twin> twins,
            Table network,
            List<Contender> contenders,
            TwinSettings settings,
            Ledger ledger,
            Monitor monitor) {
        Fields first = observed(twins, contenders, monitor);
        // Once aloud, so that what the network loses is reported, and a wrong one is refused at once.

        PseudoProxies.simulate(first, network, settings.noise(), settings.seed(), monitor);

        double values = first.variables().stream()
                .mapToDouble(field -> (double) field.layers() * field.cells())
                .sum();
        List<Experiment> plan = Round.plan(contenders, twins.size(), settings);
        List<Round.Outcome> outcomes = ledger.share(plan.size(), own -> {
            List<List<Experiment>> rounds = List.copyOf(own.stream()
                    .map(plan::get)
                    .collect(groupingBy(each -> List.of(each.contender(), each.truth()), LinkedHashMap::new, toList()))
                    .values());
            return Repeats.map(
                    rounds.size(), BYTES_PER_VALUE * values, monitor, "Running twin experiments", (i, part) -> {
                        Experiment any = rounds.get(i).get(0);
                        return new Round(contenders.get(any.contender()), twins.get(any.truth()), network, settings)
                                .run(rounds.get(i), ledger, part);
                    });
        });
        var maps = new SkillMaps(first.grid());
        outcomes.forEach(outcome -> maps.add(outcome.maps().toParts()));
        var results = new TwinResults(
                outcomes.stream().flatMap(outcome -> outcome.trials().stream()).toList(), maps);
        results.findings().forEach(monitor::raise);
        return results;
    }

    /** What proxies see of the first truth, on which a network can be drawn. Experiments that cannot run are refused. */
    public static Fields observed(List<Twin> twins, List<Contender> contenders, Monitor monitor) {
        if (twins.isEmpty() || contenders.isEmpty()) {
            throw new InputException("There is no experiment to run.", "Choose at least one model and one truth.");
        }
        for (Twin twin : twins) {
            twin.warnOfCopies(monitor);
            try {
                contenders.forEach(contender -> contender.check(twin.ensemble(), monitor));
            } catch (InputException e) {
                throw e.in("With " + twin.name() + " as the truth");
            }
        }
        return contenders.get(0).observe(twins.get(0).truth());
    }
}
