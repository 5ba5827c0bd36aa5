package org.paleofield.core.model.variational.internal.observation;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.observation.Measurements;
import org.paleofield.core.internal.observation.Observations;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.internal.observation.Variable;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.model.variational.internal.forward.Observable;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.proxy.Measurement;

/** Turns a table of proxies into absolute observations on the background's grid. */
public record ProxyReader(Background background, Monitor monitor) {
    /** A value beyond its physical range by no more than this many standard errors can still be a fair measurement. */
    private static final double TOLERATED_ERRORS = 3;

    public ProxyData read(Table proxies) {
        List<Measurement> given = Measurement.read(proxies, monitor);
        given.forEach(measurement -> Observable.named(measurement.variable())
                .ifPresent(variable -> require(variable, measurement.anomaly())));
        Observations<Measurement> onGrid = Measurements.of(
                        given,
                        Stream.of(Observable.values()).map(ProxyReader::held).toList(),
                        monitor)
                .ofOnePeriod()
                .on(
                        background.grid,
                        (measurement, cell) -> !Double.isNaN(
                                background.expected(observable(measurement), cell) + today(measurement, cell)));
        // The scale is checked first, or values in another unit would merely be left out as impossible.
        List<Datum> all =
                onGrid.placed(monitor.quiet()).stream().map(this::absolute).toList();
        for (Observable variable : background.observables()) {
            Measurements.requireScale(
                    held(variable),
                    all,
                    datum -> background.expected(variable, datum.cell()),
                    datum -> background.spread(variable, datum.cell()),
                    monitor);
        }
        List<Placed<Measurement>> placed = onGrid.keep(
                        each -> isUsable(absolute(each)),
                        "which lie outside their physical range",
                        "Check their unit, and whether they are anomalies.")
                .placed(monitor);
        List<Datum> data = placed.stream().map(this::absolute).toList();
        List<String> beyond = data.stream()
                .filter(datum -> excess(datum) > 0)
                .map(datum -> datum.variable() + " " + Text.number(datum.value()) + " at " + datum.site())
                .toList();
        if (!beyond.isEmpty()) {
            monitor.raise(Finding.warning(
                    "beyond-range",
                    beyond.size() + " of " + given.size()
                            + " observations are kept, although they lie just outside their physical range: "
                            + Text.list(beyond) + ".",
                    ""));
        }
        return new ProxyData(
                data, placed.stream().mapToInt(each -> each.place().row()).toArray(), Optional.empty(), new int[0]);
    }

    private void require(Observable variable, boolean anomaly) {
        if (!background.observables().contains(variable)) {
            throw new InputException(
                    "There are observations of " + variable.key() + ", but no cloud cover to derive it with.",
                    "Add monthly clt to the ensemble or the reference, or remove those rows.");
        }
        if (anomaly && !background.hasReference()) {
            throw new InputException(
                    "The proxies are anomalies, but there is no reference to add them to.",
                    "Connect today's monthly tas and annual pr.");
        }
    }

    private Datum absolute(Placed<Measurement> placed) {
        Measurement measurement = placed.proxy();
        return placed.datum(
                measurement.variable(), measurement.value() + today(measurement, placed.cell()), measurement.sd());
    }

    private double today(Measurement measurement, int cell) {
        return measurement.anomaly() ? observable(measurement).in(background.today(cell)) : 0;
    }

    /** Precipitation is compared as a logarithm, which zero does not have. */
    private static boolean isUsable(Datum datum) {
        return excess(datum) <= TOLERATED_ERRORS * datum.sd()
                && !(Observable.of(datum) == Observable.MAP && datum.value() <= 0);
    }

    private static double excess(Datum datum) {
        return Observable.of(datum).excess(datum.value());
    }

    private static Observable observable(Measurement measurement) {
        return Observable.named(measurement.variable()).orElseThrow();
    }

    private static Variable held(Observable variable) {
        return new Variable(variable.key(), variable.unit(), false);
    }
}
