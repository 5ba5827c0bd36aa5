package org.paleofield.core.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.Text;
import org.paleofield.core.compare.MisfitTest.Outcome;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.check.MemberChecks;
import org.paleofield.core.internal.observation.Measurements;
import org.paleofield.core.internal.observation.Observations;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.internal.observation.Variable;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.proxy.Measurement;

/**
 * Which simulations agree with the proxies, given the errors of both. Each variable is judged by itself, and so is each
 * step of a transient simulation. The simulations' mean, and today's climate where it is known, are judged beside them.
 */
public final class SimulationScores {
    public static final String MEAN = "Mean of the simulations";
    public static final String NO_CHANGE = "No change";

    public static final TableSpec COLUMNS = TableSpec.of(
                    ColumnSpec.text("simulation"),
                    ColumnSpec.text("variable"),
                    ColumnSpec.number("age_bp"),
                    ColumnSpec.integer("agrees"))
            .plus(Stream.of(
                            "p_value",
                            "log_likelihood",
                            "bias",
                            "bias_sd",
                            "rmse",
                            "misfit",
                            "misfit_low",
                            "misfit_high",
                            "simulation_sd",
                            "site_sd")
                    .map(ColumnSpec::number)
                    .toArray(ColumnSpec[]::new))
            .plus(ColumnSpec.integer("cells"), ColumnSpec.text("unit"));
    public static final TableSpec RANKING_COLUMNS = TableSpec.of(
            ColumnSpec.text("simulation"),
            ColumnSpec.integer("agrees"),
            ColumnSpec.number("p_value"),
            ColumnSpec.number("log_likelihood"),
            ColumnSpec.number("behind_best"));

    /** Of the simulations' spread, the share that is taken as each one's own error if none is given. */
    private static final double OWN_SPREAD = 0.5;

    /** One variable at one age, with the outcomes by simulation. */
    private record Case(
            Variable variable, double age, CellMeans proxies, double simulationSd, Map<String, Outcome> outcomes) {}

    private final List<Case> cases;
    private final double level;

    private SimulationScores(List<Case> cases, double level) {
        this.cases = cases;
        this.level = level;
    }

    /**
     * Scores simulations against a table of values.
     *
     * @param simulations maps by member, and optionally by age
     * @param proxies site, lat, lon, variable, value or anomaly, and sd; age_bp for simulations by age
     * @param reference today's climate, on any grid
     */
    public static SimulationScores of(
            Fields simulations,
            Table proxies,
            Optional<Fields> reference,
            AgreementSettings settings,
            Monitor monitor) {
        List<Measurement> given = Measurement.read(proxies, monitor);
        List<String> wanted = given.stream().map(Measurement::variable).toList();
        Map<String, Simulated> variables = new LinkedHashMap<>();
        simulations.variables().stream()
                .filter(field -> wanted.contains(Text.key(field.name())))
                .forEach(field -> variables.put(field.name(), Simulated.of(simulations, field, reference, monitor)));
        requireKnown(settings, simulations);
        MemberChecks.requireOneScale(simulations);
        // With a reference, the column 'value' is absolute whatever the simulations hold.
        Observations<Measurement> observations = Measurements.of(
                given,
                simulations.variables().stream()
                        .map(field ->
                                new Variable(field.name(), field.unit(), field.isAnomaly() && reference.isEmpty()))
                        .toList(),
                monitor);
        Function<Measurement, Simulated> own = proxy -> Objects.requireNonNull(variables.get(proxy.variable()));
        ToIntFunction<Measurement> layer =
                proxy -> own.apply(proxy).layer(proxy.place().age());
        List<Placed<Measurement>> placed = (variables.values().stream().anyMatch(each -> each.ages().length > 1)
                        ? observations.dated()
                        : observations.ofOnePeriod())
                .keep(
                        each -> layer.applyAsInt(each.proxy()) >= 0,
                        "whose ages the simulations do not reach",
                        "Load a longer simulation.")
                .on(simulations.grid(), (proxy, cell) -> own.apply(proxy).has(layer.applyAsInt(proxy), cell))
                .placed(monitor);
        List<Supplier<Case>> work = new ArrayList<>();
        variables.forEach((name, simulated) -> {
            List<Datum> data = placed.stream()
                    .filter(each -> each.proxy().variable().equals(name))
                    .map(each -> each.datum(
                            name,
                            simulated.onScale(each.proxy().value(), each.proxy().anomaly(), each.cell()),
                            each.proxy().sd()))
                    .toList();
            Measurements.requireScale(
                    simulated.variable(),
                    data,
                    datum -> simulated.mean(simulated.layer(datum.age()), datum.cell()),
                    datum -> Math.sqrt(simulated.variance(simulated.layer(datum.age()), datum.cell())),
                    monitor);
            data.stream()
                    .collect(Collectors.groupingBy(
                            datum -> simulated.layer(datum.age()), TreeMap::new, Collectors.toList()))
                    .forEach((step, then) -> work.add(() -> judge(simulated, step, then, settings)));
        });
        return new SimulationScores(
                Parallel.map(work.size(), monitor, "Scoring the simulations", i -> work.get(i)
                        .get()),
                settings.level());
    }

    /** The proxies that a reconstruction used, as a table for {@link #of}. Presences have no value, and are not in it. */
    public static Table proxies(Posterior posterior) {
        List<Datum> data = posterior
                .problem()
                .filter(any -> posterior.layout().grid().isPresent())
                .map(Problem::data)
                .orElse(List.of())
                .stream()
                .filter(datum -> !Double.isNaN(datum.value()))
                .toList();
        if (data.isEmpty()) {
            throw new InputException(
                    "This posterior of the " + posterior.model() + " holds no proxy values of a map.",
                    "Connect a table of values instead.");
        }
        Table.Builder table = Table.builder(
                TableSpec.of(ColumnSpec.text("site"), ColumnSpec.text("variable"), ColumnSpec.text("unit"))
                        .plus(Stream.of("lat", "lon", "age_bp", "value", "anomaly", "sd")
                                .map(ColumnSpec::number)
                                .toArray(ColumnSpec[]::new)));
        for (Datum datum : data) {
            Optional<Quantity> quantity = posterior.layout().find(datum.variable());
            boolean anomaly = quantity.map(Quantity::anomaly).orElse(false);
            table.add(
                    datum.site(),
                    datum.variable(),
                    quantity.map(Quantity::unit).orElse(""),
                    datum.lat(),
                    datum.lon(),
                    datum.age(),
                    anomaly ? Double.NaN : datum.value(),
                    anomaly ? datum.value() : Double.NaN,
                    datum.sd());
        }
        return table.build();
    }

    /** One row for each variable, age and simulation. */
    public Table table() {
        Table.Builder table = Table.builder(COLUMNS);
        for (Case each : cases) {
            each.outcomes.forEach((name, own) -> table.add(
                    name,
                    each.variable.name(),
                    each.age,
                    own.chance() >= level ? 1 : 0,
                    own.chance(),
                    own.logLikelihood(),
                    own.bias(),
                    own.biasSd(),
                    own.rmse(),
                    own.misfit(),
                    own.misfitLow(),
                    own.misfitHigh(),
                    each.simulationSd,
                    each.proxies.siteSd(),
                    each.proxies.size(),
                    each.variable.unit()));
        }
        return table.build();
    }

    /**
     * One row for each simulation, by falling sum of its log likelihoods. Its p-value is the smallest of its own times
     * their number (Bonferroni's rule), which holds however variables and ages depend on each other.
     */
    public Table ranking() {
        Map<String, List<Outcome>> all = new LinkedHashMap<>();
        cases.forEach(each -> each.outcomes.forEach((name, own) ->
                all.computeIfAbsent(name, any -> new ArrayList<>()).add(own)));
        all.values().removeIf(own -> own.size() < cases.size());
        ToDoubleFunction<List<Outcome>> total =
                own -> own.stream().mapToDouble(Outcome::logLikelihood).sum();
        double best = all.values().stream().mapToDouble(total).max().orElseThrow();
        Table.Builder table = Table.builder(RANKING_COLUMNS);
        all.entrySet().stream()
                .sorted(Comparator.comparingDouble(own -> -total.applyAsDouble(own.getValue())))
                .forEach(own -> {
                    double chance = Math.min(
                            1,
                            cases.size()
                                    * own.getValue().stream()
                                            .mapToDouble(Outcome::chance)
                                            .min()
                                            .orElseThrow());
                    double sum = total.applyAsDouble(own.getValue());
                    table.add(own.getKey(), chance >= level ? 1 : 0, chance, sum, best - sum);
                });
        return table.build();
    }

    private static Case judge(Simulated simulated, int layer, List<Datum> data, AgreementSettings settings) {
        List<IntToDoubleFunction> members = simulated.maps(layer);
        var proxies = new CellMeans(data, members, settings.sharedErrors());
        double sd = settings.simulationSds()
                .getOrDefault(
                        Text.key(simulated.variable().name()),
                        OWN_SPREAD
                                * Math.sqrt(IntStream.range(0, proxies.size())
                                        .mapToDouble(i -> simulated.variance(layer, proxies.cell(i)))
                                        .average()
                                        .orElseThrow()));
        var test = new MisfitTest(proxies, sd, settings.rangeKm());
        Map<String, Outcome> outcomes = new LinkedHashMap<>();
        BiConsumer<String, IntToDoubleFunction> score = (name, map) -> outcomes.put(
                outcomes.containsKey(name) ? name + " (" + (outcomes.size() + 1) + ")" : name,
                test.of(IntStream.range(0, proxies.size())
                        .mapToDouble(i -> map.applyAsDouble(proxies.cell(i)) - proxies.value(i))
                        .toArray()));
        IntStream.range(0, members.size())
                .forEach(k -> score.accept(simulated.names().get(k), members.get(k)));
        if (members.size() > 1) {
            score.accept(MEAN, cell -> simulated.mean(layer, cell));
        }
        simulated.noChange().ifPresent(map -> score.accept(NO_CHANGE, map));
        return new Case(simulated.variable(), simulated.ages()[layer], proxies, sd, outcomes);
    }

    private static void requireKnown(AgreementSettings settings, Fields simulations) {
        List<String> unknown = settings.simulationSds().keySet().stream()
                .filter(name -> simulations.find(name).isEmpty())
                .toList();
        if (!unknown.isEmpty()) {
            throw new InputException(
                    "An error is given for " + Text.list(unknown) + ", which the simulations lack.",
                    "Choose from: " + Text.list(simulations.names()) + ".");
        }
    }
}
