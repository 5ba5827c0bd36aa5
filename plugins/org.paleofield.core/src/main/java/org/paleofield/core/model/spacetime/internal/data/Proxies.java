package org.paleofield.core.model.spacetime.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.observation.Measurements;
import org.paleofield.core.internal.observation.Observations;
import org.paleofield.core.internal.observation.Variable;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.likelihood.SiteEstimate;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.model.spacetime.DatedAssemblages;
import org.paleofield.core.model.spacetime.SpaceTimeInputs;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.core.proxy.Place;

/** The values and the assemblages of one variable, before they are placed. */
final class Proxies {

    /** The column of the values that names their kind, such as uk37. */
    private static final String KIND = "proxy";

    /** Sea-surface values under this name also tell of the annual mean of the air, under the names that follow. */
    private static final String SEA = "sst";

    private static final Set<String> ANNUAL_AIR = Set.of("mat", "tann", "tas", "tas_ann");

    private final String variable;
    private final Table table;
    private final List<Measurement> values;
    private final Optional<SiteEstimates> estimates;
    private final double[] ageSds;

    /**
     * A value in the model's unit, or an assemblage's estimate.
     *
     * @param today the present climate at its site; NaN if not known
     */
    record Proxy(Measurement measurement, Source source, double today) {
        Place place() {
            return measurement.place();
        }
    }

    /** Only a model that gives each kind of proxy its own errors can take the sea for the air. */
    Proxies(SpaceTimeInputs inputs, String variable, boolean byKind, Monitor monitor) {
        this.variable = variable;
        table = inputs.proxies();
        List<Measurement> all = List.of();
        if (hasValues(inputs)) {
            Role.AGE.require(table);
            all = Measurement.read(table, monitor);
        }
        boolean withSea = byKind && ANNUAL_AIR.contains(variable);
        values = all.stream()
                .filter(each -> each.variable().equals(variable)
                        || (withSea && each.variable().equals(SEA)))
                .toList();
        int marine = (int) values.stream()
                .filter(each -> !each.variable().equals(variable))
                .count();
        if (marine > 0) {
            monitor.raise(Finding.note(
                    "converted",
                    "Took " + Text.count(marine, "value", "values") + " of " + SEA + " as " + variable
                            + ", with an unknown offset for each record."));
        }
        if (values.size() < all.size()) {
            String text = "Left out " + Text.count(all.size() - values.size(), "value", "values")
                    + " of variables other than " + variable + ".";
            monitor.raise(
                    values.isEmpty()
                            ? Finding.warning(
                                    Finding.LEFT_OUT, text, "Give the values the variable's name to use them.")
                            : Finding.note("other-variables", text));
        }
        ageSds = inputs.assemblages().map(DatedAssemblages::ageSds).orElse(new double[0]);
        estimates = inputs.assemblages().map(DatedAssemblages::estimates).map(this::ownEstimates);
        if (values.isEmpty() && estimates.isEmpty()) {
            throw new InputException("The proxies have no values of " + variable + ".", "Check the table.");
        }
    }

    private static boolean hasValues(SpaceTimeInputs inputs) {
        return inputs.assemblages().isEmpty() || !inputs.proxies().columns().isEmpty();
    }

    /** The variables that could be reconstructed: those of the assemblages, or else those of the values. */
    static List<String> variables(SpaceTimeInputs inputs) {
        if (hasValues(inputs)) {
            Measurement.requireColumns(inputs.proxies().spec());
        }
        return inputs
                .assemblages()
                .map(samples -> samples.estimates().variables())
                .orElseGet(() -> Role.VARIABLE.require(inputs.proxies()).texts())
                .stream()
                .map(Text::key)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    private SiteEstimates ownEstimates(SiteEstimates all) {
        SiteEstimates own = all.only(all.variables().stream()
                .filter(name -> Text.key(name).equals(variable))
                .toList());
        if (own.scales().get(0) != VariableScale.LINEAR) {
            throw new InputException(
                    "The assemblages are calibrated for " + variable
                            + " on a log or root scale, and the space-time model" + " has only the linear one.",
                    "Reconstruct a temperature, or map one period at a time with Run Spatial BHM.");
        }
        return own;
    }

    /** Those that are stated. */
    Stream<String> units() {
        return Stream.concat(
                estimates.stream().map(own -> own.units().get(0)),
                values.stream().map(Measurement::unit));
    }

    /** Whether each is an anomaly. Assemblages never are. */
    Stream<Boolean> anomalies() {
        return Stream.concat(
                estimates.stream().map(own -> false), values.stream().map(Measurement::anomaly));
    }

    List<Place> places() {
        return Stream.concat(
                        estimates.stream()
                                .flatMap(own -> own.samples().stream())
                                .map(SiteEstimate::place),
                        values.stream().map(Measurement::place))
                .filter(Place::isLocated)
                .toList();
    }

    /** Each table's proxies in the model's unit. Estimates are noisy by design, so only values can be impossible. */
    List<Observations<Proxy>> in(Variable modelled, Monitor monitor) {
        List<Observations<Proxy>> tables = new ArrayList<>();
        estimates.ifPresent(own -> {
            if (modelled.anomaly()) {
                throw new InputException(
                        "Assemblages give absolute values, and the simulations are anomalies.",
                        "Add the reference to the simulations with Compute Anomalies.");
            }
            tables.add(Observations.of(
                    IntStream.range(0, own.samples().size())
                            .mapToObj(i -> assemblage(own, i, modelled))
                            .toList(),
                    Proxy::place,
                    "fossil samples"));
        });
        if (!values.isEmpty()) {
            Optional<Column> kinds = table.find(KIND);
            tables.add(Observations.of(
                    Measurements.of(
                                    values.stream()
                                            .map(value -> value.named(variable))
                                            .toList(),
                                    List.of(modelled),
                                    monitor)
                            .placed(monitor)
                            .stream()
                            .map(placed -> value(placed.proxy(), kinds))
                            .toList(),
                    Proxy::place,
                    "proxy values"));
        }
        return tables;
    }

    private Proxy value(Measurement value, Optional<Column> kinds) {
        boolean marine = !Text.key(
                        Role.VARIABLE.require(table).text(value.place().row()))
                .equals(variable);
        String kind = kinds.map(column -> Text.key(column.text(value.place().row())))
                .filter(name -> !name.isEmpty())
                .orElse(marine ? SEA : Source.VALUES);
        Source source = Source.ofValue(kind, value.place().name(), value.sd());
        return new Proxy(value, marine ? source.forAir() : source, Double.NaN);
    }

    private Proxy assemblage(SiteEstimates own, int index, Variable modelled) {
        SiteEstimate estimate = own.samples().get(index);
        Place place = estimate.place();
        double sd = own.covariance(index, index).sd(0);
        DoubleFunction<Measurement> converted = value -> new Measurement(
                        place, variable, value, sd, false, own.units().get(0), ageSds[place.row()], 0)
                .in(modelled.unit(), false);
        Measurement measurement = converted.apply(estimate.value()[0]);
        double factor = measurement.sd() / sd;
        ErrorBudget errors = own.errors();
        return new Proxy(
                measurement,
                new Source(
                        Source.ASSEMBLAGES,
                        place.name(),
                        factor * estimate.commonFactor() * errors.common().sd(0),
                        0,
                        factor * estimate.widening() * errors.regional().sd(0),
                        errors.rangeKm(),
                        Double.NaN),
                converted.apply(estimate.today()[0]).value());
    }
}
