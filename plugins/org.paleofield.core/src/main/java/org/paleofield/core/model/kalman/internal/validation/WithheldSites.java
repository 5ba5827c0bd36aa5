package org.paleofield.core.model.kalman.internal.validation;

import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.validation.Fold;
import org.paleofield.core.internal.validation.Regions;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.model.kalman.Tuning;
import org.paleofield.core.model.kalman.internal.Study;
import org.paleofield.core.model.kalman.internal.data.Proxies;
import org.paleofield.core.model.kalman.internal.data.Source;
import org.paleofield.core.model.kalman.internal.data.Steps;
import org.paleofield.core.model.kalman.internal.output.WithheldValues;
import org.paleofield.core.score.NormalForecast;

/**
 * Withholds the proxies of some cells at a time, and predicts them from the climate that the others give. Errors that neighbours
 * share are not used, as they would flatter the maps. Records are scored outside their calibration years, each in units of its
 * spread under the prior, so that a weak record counts like any other.
 */
public final class WithheldSites {
    public static final TableSpec COLUMNS = TableSpec.of(
                    ColumnSpec.text("site"),
                    ColumnSpec.number("lat"),
                    ColumnSpec.number("lon"),
                    ColumnSpec.text("variable"),
                    ColumnSpec.integer("count"))
            .plus(Stream.of("correlation", "ce", "crps", "coverage_90", "prior_ce", "prior_crps", "prior_coverage_90")
                    .map(ColumnSpec::number)
                    .toArray(ColumnSpec[]::new));

    private final Study study;
    private final NormalForecast[] posterior;
    private final List<NormalForecast> prior;

    private WithheldSites(Study study, NormalForecast[] posterior, List<NormalForecast> prior) {
        this.study = study;
        this.posterior = posterior;
        this.prior = prior;
    }

    /** Empty if the proxies lie in one cell. */
    public static Optional<WithheldSites> of(
            Study study, Tuning tuning, int folds, RandomStream random, Monitor monitor) {
        Proxies proxies = study.proxies();
        Splitter cells =
                Splitter.by(proxies.size(), i -> proxies.source(i).probe().cell());
        if (cells.units() < 2) {
            return Optional.empty();
        }
        var values = new WithheldValues(study, study.ofProxies(tuning, monitor).throughClimateAlone());
        var posterior = new NormalForecast[proxies.size()];
        List<Fold> dealt = cells.dealt(folds, random);
        for (int f = 0; f < dealt.size(); f++) {
            monitor.progress((double) f / dealt.size(), "Predicting withheld proxies");
            BitSet withheld = dealt.get(f).withheld(proxies.size());
            Iterator<NormalForecast> forecasts =
                    values.without(withheld, monitor).iterator();
            withheld.stream().forEach(i -> posterior[i] = forecasts.next());
        }
        return Optional.of(new WithheldSites(study, posterior, values.fromPrior(monitor)));
    }

    /** One for each variable. A row for each site and variable is added to the table. */
    public List<Contest> contests(Table.Builder table) {
        Proxies proxies = study.proxies();
        Map<Integer, Map<String, List<Integer>>> groups = IntStream.range(0, proxies.size())
                .filter(study.unfitted())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> proxies.source(i).probe().variable(),
                        TreeMap::new,
                        Collectors.groupingBy(i -> proxies.source(i).site(), LinkedHashMap::new, Collectors.toList())));
        return groups.entrySet().stream()
                .map(group -> contest(
                        study.simulations().fields().names().get(group.getKey()),
                        List.copyOf(group.getValue().values()),
                        table))
                .toList();
    }

    private Contest contest(String variable, List<List<Integer>> sites, Table.Builder table) {
        List<Skill> ours =
                sites.stream().map(values -> skill(values, i -> posterior[i])).toList();
        List<Skill> theirs =
                sites.stream().map(values -> skill(values, prior::get)).toList();
        List<Source> sources = sites.stream()
                .map(values -> study.proxies().source(values.get(0)))
                .toList();
        for (int k = 0; k < sites.size(); k++) {
            Skill own = ours.get(k);
            Skill other = theirs.get(k);
            table.add(
                    sources.get(k).site(),
                    sources.get(k).probe().lat(),
                    sources.get(k).probe().lon(),
                    variable,
                    own.count(),
                    own.correlation(),
                    own.efficiency(),
                    own.crps(),
                    own.coverage(),
                    other.efficiency(),
                    other.crps(),
                    other.coverage());
        }
        Contest contest = Contest.of(
                variable,
                "proxies",
                ours,
                theirs,
                k -> 1,
                Regions.of(sites.size(), k -> sources.get(k).probe().lat(), k -> sources.get(k)
                        .probe()
                        .lon()));
        if (study.steps().kind() != Steps.Kind.SLICE) {
            return contest;
        }
        // A time slice has no series, so its correlation and efficiency are of the pattern.
        List<Integer> all = sites.stream().flatMap(List::stream).toList();
        return contest.with(skill(all, i -> posterior[i]), skill(all, prior::get));
    }

    private Skill skill(List<Integer> values, IntFunction<NormalForecast> forecast) {
        double unit = study.regressions().isPresent() ? prior.get(values.get(0)).sd() : 1;
        return Skill.of(
                values.stream()
                        .mapToDouble(i -> study.proxies().values()[i] / unit)
                        .toArray(),
                values.stream()
                        .map(forecast::apply)
                        .map(own -> new NormalForecast(own.mean() / unit, own.sd() / unit))
                        .toList());
    }
}
