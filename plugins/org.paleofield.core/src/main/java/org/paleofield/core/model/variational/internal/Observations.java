package org.paleofield.core.model.variational.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.proxy.ScaleCheck;

/** Turns a table of proxies into absolute observations on the background's grid, and says which cannot be used. */
public final class Observations {
    /** A value beyond its physical range by no more than this many standard errors can still be a fair measurement. */
    private static final double TOLERATED_ERRORS = 3;

    private final Background background;
    private final Monitor monitor;
    /** By reason, the observations that it applies to. */
    private final Map<String, List<String>> remarks = new LinkedHashMap<>();

    public Observations(Background background, Monitor monitor) {
        this.background = background;
        this.monitor = monitor;
    }

    public List<Datum> read(Table proxies) {
        List<Measurement> measurements = Measurement.read(proxies, monitor);
        List<Datum> placed = measurements.stream()
                .flatMap(measurement -> place(measurement).stream())
                .toList();
        background
                .observables()
                .forEach(variable -> requireScale(
                        variable,
                        placed.stream()
                                .filter(datum -> datum.variable().equals(variable.key()))
                                .toList()));
        List<Datum> data = placed.stream().filter(this::isPhysical).toList();
        List<String> warnings = remarks.entrySet().stream()
                .map(remark -> remark.getValue().size() + " of " + measurements.size() + " observations "
                        + remark.getKey() + ": " + Text.list(remark.getValue()) + ".")
                .toList();
        if (data.isEmpty()) {
            throw new InputException(
                    "No observation can be used. " + String.join(" ", warnings),
                    "Check the variables' names, the coordinates and the units.");
        }
        warnings.forEach(monitor::warn);
        return data;
    }

    private Optional<Datum> place(Measurement given) {
        Place place = given.place();
        Optional<Observable> known = Observable.named(given.variable());
        if (known.isEmpty()) {
            remark(
                    "are left out, as their variable is not one of "
                            + Text.list(Arrays.stream(Observable.values())
                                    .map(Observable::key)
                                    .toList()),
                    given.variable(),
                    place.site());
            return Optional.empty();
        }
        Observable variable = known.get();
        if (!background.observables().contains(variable)) {
            throw new InputException(
                    "There are observations of " + variable.key() + ", but no cloud cover to derive it with.",
                    "Add monthly clt to the ensemble or the reference, or remove those rows.");
        }
        if (given.anomaly() && !background.hasReference()) {
            throw new InputException(
                    "The proxies are anomalies, but there is no reference to add them to.",
                    "Connect today's monthly tas and annual pr.");
        }
        Measurement measurement = given.in(variable.unit(), false);
        int cell = background.grid.locate(place.lat(), place.lon()).orElse(-1);
        double value = cell < 0 || Double.isNaN(expected(variable, cell)) || !background.has(cell)
                ? Double.NaN
                : measurement.value() + (given.anomaly() ? variable.in(background.today(cell)) : 0);
        if (Double.isNaN(value)) {
            remark("are left out, as they lie outside the grid or in a masked cell", given.variable(), place.site());
            return Optional.empty();
        }
        return Optional.of(new Datum(
                place.site(), place.lat(), place.lon(), cell, place.age(), variable.key(), value, measurement.sd()));
    }

    private double expected(Observable variable, int cell) {
        return variable.in(background.operator(cell).all(background.mean[cell]));
    }

    private void requireScale(Observable variable, List<Datum> data) {
        if (data.isEmpty()) {
            return;
        }
        double[] prior = new double[data.size()];
        double[] sds = new double[data.size()];
        double[] gradient = new double[Bioclimate.STATE];
        for (int i = 0; i < prior.length; i++) {
            int cell = data.get(i).cell();
            prior[i] = background.operator(cell).at(variable, background.mean[cell], 0, gradient);
            sds[i] = Math.hypot(
                    data.get(i).sd(),
                    Vectors.dot(Arrays.stream(gradient).map(Math::abs).toArray(), background.sd[cell]));
        }
        ScaleCheck.require(
                variable.key(),
                variable.unit(),
                data.stream().mapToDouble(Datum::value).toArray(),
                prior,
                sds,
                monitor);
    }

    private boolean isPhysical(Datum datum) {
        Observable variable = Observable.named(datum.variable()).orElseThrow();
        double excess = Math.max(variable.least - datum.value(), datum.value() - variable.most);
        // Precipitation is compared as a logarithm, which zero does not have.
        boolean usable = excess <= TOLERATED_ERRORS * datum.sd() && !(variable == Observable.MAP && datum.value() <= 0);
        if (excess > 0 || !usable) {
            remark(
                    usable
                            ? "are kept, although they lie just outside their physical range"
                            : "are left out, as they lie outside their physical range",
                    datum.variable() + " " + Text.number(datum.value()),
                    datum.site());
        }
        return usable;
    }

    private void remark(String reason, String what, String site) {
        remarks.computeIfAbsent(reason, key -> new ArrayList<>()).add(what + " at " + site);
    }
}
