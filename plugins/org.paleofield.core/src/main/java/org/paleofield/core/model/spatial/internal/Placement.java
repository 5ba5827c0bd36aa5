package org.paleofield.core.model.spatial.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.presence.FossilSample;
import org.paleofield.core.internal.presence.Marginal;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.proxy.ScaleCheck;
import org.paleofield.core.transfer.internal.FittedResponses;

/** Puts proxies on an ensemble's grid and scale, and says which cannot be used. */
public final class Placement {
    /** A time slice such as 6000 +- 500 years spans less; more suggests that whole cores were given. */
    private static final double WIDE_SLICE_YEARS = 5000;

    private static final double NOTABLE_SHARE = 0.1;

    private final Ensemble ensemble;
    private final Monitor monitor;

    public Placement(Ensemble ensemble, Monitor monitor) {
        this.ensemble = ensemble;
        this.monitor = monitor;
    }

    public List<Proxies.Value> values(Table table) {
        List<Measurement> known = ofKnownVariables(Measurement.read(table, monitor));
        List<Measurement> placed = onGrid(known, Measurement::place, m -> List.of(m.variable()), "proxy values");
        List<Proxies.Value> values = new ArrayList<>();
        for (Measurement given : placed) {
            Field field = ensemble.fields().get(given.variable());
            requireSameKind(given, field);
            Measurement m = given.in(field.unit(), field.isAnomaly());
            if (m.value() != given.value()) {
                monitor.note("Converted the " + field.name() + " proxies from " + given.unit() + " to " + field.unit()
                        + ".");
            }
            values.add(new Proxies.Value(datum(m.place(), field.name(), m.value(), m.sd()), m.correlation()));
        }
        ensemble.variables()
                .forEach(variable -> requireScale(
                        variable,
                        values.stream()
                                .map(Proxies.Value::datum)
                                .filter(datum -> datum.variable().equals(variable))
                                .toList()));
        return values;
    }

    public List<Proxies.Sample> samples(FittedResponses responses, Table fossil) {
        List<Units.Conversion> toCalibration = TaxonData.conversions(ensemble, responses);
        Role.LAT.require(fossil);
        Role.LON.require(fossil);
        List<FossilSample> samples = onGrid(
                responses.read(fossil, monitor),
                FossilSample::place,
                sample -> responses.variables(),
                "fossil samples");
        List<List<Marginal>> local = responses.locally(samples, monitor);
        for (int v = 0; v < toCalibration.size(); v++) {
            String variable =
                    ensemble.fields().get(responses.variables().get(v)).name();
            Units.Conversion conversion = toCalibration.get(v);
            List<Datum> estimates = new ArrayList<>();
            for (int s = 0; s < samples.size(); s++) {
                Marginal marginal = local.get(s).get(v);
                estimates.add(datum(
                        samples.get(s).place(),
                        variable,
                        (marginal.mean() - conversion.offset()) / conversion.scale(),
                        marginal.sd() / conversion.scale()));
            }
            requireScale(variable, estimates);
        }
        return samples.stream()
                .map(sample ->
                        new Proxies.Sample(datum(sample.place(), Datum.TAXA, Double.NaN, Double.NaN), sample.present()))
                .toList();
    }

    /** Presences without absences pull a jointly updated response function up wherever there are fossils. */
    public void warnIfFossilsOutweigh(FittedResponses responses, List<Proxies.Sample> samples) {
        List<String> outweighed = IntStream.range(0, responses.taxa().size())
                .filter(t -> (double) samples.stream()
                                .filter(sample -> sample.present().get(t))
                                .count()
                        > NOTABLE_SHARE * responses.presences(t))
                .mapToObj(responses.taxa()::get)
                .toList();
        if (!responses.settings().absences()) {
            monitor.warn(
                    "The response functions are updated with fossil presences but no fossil absences, which biases them upwards"
                            + (outweighed.isEmpty()
                                    ? ""
                                    : "; the fossils add over a tenth to the presences of " + Text.list(outweighed))
                            + ". Use the modular form, or absences too.");
        }
    }

    private List<Measurement> ofKnownVariables(List<Measurement> all) {
        List<Measurement> known =
                all.stream().filter(m -> ensemble.indexOf(m.variable()) >= 0).toList();
        List<String> others = all.stream()
                .map(Measurement::variable)
                .filter(name -> ensemble.indexOf(name) < 0)
                .distinct()
                .toList();
        if (known.isEmpty()) {
            throw new InputException(
                    "The proxies are of " + Text.list(others) + ", but the ensemble has only "
                            + Text.list(ensemble.variables()) + ".",
                    "Use the same variable names in both.");
        }
        if (!others.isEmpty()) {
            monitor.warn("Left out " + (all.size() - known.size()) + " of " + all.size()
                    + " proxy values, as the ensemble has no " + Text.list(others) + ".");
        }
        return known;
    }

    private <T> List<T> onGrid(
            List<T> proxies, Function<T, Place> place, Function<T, List<String>> variables, String noun) {
        Predicate<T> usable =
                proxy -> ensemble
                        .grid()
                        .locate(place.apply(proxy).lat(), place.apply(proxy).lon())
                        .stream()
                        .anyMatch(cell -> variables.apply(proxy).stream()
                                .allMatch(name -> ensemble.value(ensemble.indexOf(name), cell) >= 0));
        List<T> kept = proxies.stream().filter(usable).toList();
        if (kept.isEmpty()) {
            throw new InputException(
                    "None of the " + noun + " lies in an unmasked cell of the grid (" + ensemble.grid() + ").",
                    "Check that latitude and longitude are not swapped, and that the ensemble covers the sites.");
        }
        if (kept.size() < proxies.size()) {
            monitor.warn("Left out " + (proxies.size() - kept.size()) + " of " + proxies.size() + " " + noun
                    + ", which lie outside the grid, in a masked cell or have no coordinates: "
                    + Text.list(proxies.stream()
                            .filter(usable.negate())
                            .map(place)
                            .map(Place::site)
                            .distinct()
                            .toList())
                    + ".");
        }
        var ages = kept.stream()
                .map(place)
                .mapToDouble(Place::age)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (ages.getMax() - ages.getMin() > WIDE_SLICE_YEARS) {
            monitor.warn(
                    "The " + noun + " date from " + Text.number(ages.getMin()) + " to " + Text.number(ages.getMax())
                            + " years BP, but are all taken as one period. Keep only the period wanted, or use Run Space-Time BHM.");
        }
        return kept;
    }

    /** Absolute fields that lie near zero are rare enough for the scale check alone to judge an unlabelled ensemble. */
    private void requireSameKind(Measurement measurement, Field field) {
        if (!measurement.anomaly() || field.isAnomaly()) {
            return;
        }
        double level = Moments.rootMeanSquare(
                Arrays.stream(field.values()).filter(Double::isFinite).toArray());
        monitor.warn("The " + field.name()
                + " proxies are anomalies, so the ensemble, whose values have a size of about " + Text.number(level)
                + ", is taken to hold anomalies too. If it does not, convert it with Compute Anomalies.");
    }

    private void requireScale(String variable, List<Datum> data) {
        if (data.isEmpty()) {
            return;
        }
        int[] values = data.stream()
                .mapToInt(datum -> ensemble.value(ensemble.indexOf(variable), datum.cell()))
                .toArray();
        double[] spread = Sorting.gather(ensemble.sd(), values);
        Arrays.setAll(spread, i -> Math.hypot(spread[i], data.get(i).sd()));
        ScaleCheck.require(
                variable,
                ensemble.fields().get(variable).unit(),
                data.stream().mapToDouble(Datum::value).toArray(),
                Sorting.gather(ensemble.mean(), values),
                spread,
                monitor);
    }

    private Datum datum(Place place, String variable, double value, double sd) {
        return new Datum(
                place.site(),
                place.lat(),
                place.lon(),
                ensemble.grid().locate(place.lat(), place.lon()).orElseThrow(),
                place.age(),
                variable,
                value,
                sd);
    }
}
