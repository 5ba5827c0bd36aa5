package org.paleofield.core.internal.observation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.check.PhysicalRange;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.core.proxy.ScaleCheck;

/** Brings measured values to a model's variables, units and scale. */
public final class Measurements {
    private Measurements() {}

    /**
     * The values of the model's variables, under the model's names and in its units. Those of other variables are left out,
     * and impossible ones are refused.
     */
    public static Observations<Measurement> read(Table table, List<Variable> variables, Monitor monitor) {
        return of(Measurement.read(table, monitor), variables, monitor);
    }

    /** As {@link #read}, for a model that had to see the values to know its variables. */
    public static Observations<Measurement> of(List<Measurement> given, List<Variable> variables, Monitor monitor) {
        Map<String, Variable> known = new HashMap<>();
        variables.forEach(variable -> known.put(Text.key(variable.name()), variable));
        List<String> others = given.stream()
                .map(Measurement::variable)
                .filter(name -> !known.containsKey(Text.key(name)))
                .distinct()
                .toList();
        String modelled = Text.list(variables.stream().map(Variable::name).toList());
        if (given.stream().allMatch(value -> others.contains(value.variable()))) {
            throw new InputException(
                    "The proxies are of " + Text.list(others) + ", but the model has only " + modelled + ".",
                    "Use the same variable names in the proxies and the fields.");
        }
        List<Measurement> converted = new ArrayList<>();
        for (Measurement value : given) {
            Variable variable = known.get(Text.key(value.variable()));
            converted.add(
                    variable == null
                            ? value
                            : value.in(variable.unit(), variable.anomaly()).named(variable.name()));
        }
        for (Variable variable : variables) {
            given.stream()
                    .filter(value -> Text.key(value.variable()).equals(Text.key(variable.name()))
                            && value.in(variable.unit(), variable.anomaly()).value() != value.value())
                    .map(Measurement::unit)
                    .distinct()
                    .forEach(unit -> monitor.raise(Finding.note(
                            "converted",
                            "Converted the " + variable.name() + " proxies from " + unit + " to " + variable.unit()
                                    + ".")));
            List<Measurement> own = converted.stream()
                    .filter(value -> value.variable().equals(variable.name()))
                    .toList();
            PhysicalRange.require(
                    variable.name(),
                    variable.unit(),
                    own.stream().mapToDouble(Measurement::value).toArray(),
                    i -> own.get(i).place().name());
        }
        return Observations.of(converted, Measurement::place, "proxy values")
                .keep(
                        each -> !others.contains(each.proxy().variable()),
                        "as the model has no " + Text.list(others),
                        "It has " + modelled + ".");
    }

    /**
     * Refuses those data of a variable that are not on the prior's scale, as {@link ScaleCheck} says.
     *
     * @param mean the prior's, at a datum
     * @param spread the prior's standard deviation there
     */
    public static void requireScale(
            Variable variable,
            List<Datum> data,
            ToDoubleFunction<Datum> mean,
            ToDoubleFunction<Datum> spread,
            Monitor monitor) {
        List<Datum> own = data.stream()
                .filter(datum -> datum.variable().equals(variable.name()))
                .toList();
        if (!own.isEmpty()) {
            ScaleCheck.require(
                    variable.name(),
                    variable.unit(),
                    own.stream().mapToDouble(Datum::value).toArray(),
                    own.stream().mapToDouble(mean).toArray(),
                    own.stream()
                            .mapToDouble(datum -> Math.hypot(datum.sd(), spread.applyAsDouble(datum)))
                            .toArray(),
                    monitor);
        }
    }
}
