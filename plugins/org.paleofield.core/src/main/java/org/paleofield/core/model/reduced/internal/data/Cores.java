package org.paleofield.core.model.reduced.internal.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.check.Copies;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.observation.Measurements;
import org.paleofield.core.internal.observation.Placed;
import org.paleofield.core.internal.observation.Variable;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.core.proxy.Place;

/** Reads the proxies, and keeps those that lie in modelled cells. */
public final class Cores {
    private Cores() {}

    /** In the field's unit, one for each core and age. */
    public static List<Datum> read(Table table, Instrumental instrumental, Monitor monitor) {
        Field field = instrumental.field();
        Role.AGE.require(table);
        Table named = Role.VARIABLE.find(table).isPresent()
                ? table
                : table.with(
                        Column.ofTexts(Role.VARIABLE.column(), Collections.nCopies(table.rowCount(), field.name())));
        List<Placed<Measurement>> placed = Measurements.read(
                        named, List.of(new Variable(field.name(), field.unit(), true)), monitor)
                .dated()
                .on(instrumental.grid(), (proxy, cell) -> instrumental.isModelled(cell))
                .placed(monitor);
        Map<String, Integer> homes = new HashMap<>();
        Set<List<Object>> seen = new HashSet<>();
        List<Datum> data = new ArrayList<>();
        for (Placed<Measurement> each : placed) {
            Place place = each.place();
            // Adding zero turns -0.0, which sorts apart, into 0.0.
            double age = place.age() + 0.0;
            if (!seen.add(List.of(place.site(), age))) {
                throw new InputException(
                        "Core " + place.site() + " has several values at " + Text.number(age) + " years BP.",
                        "Bring the cores to common ages with Smooth Records.");
            }
            if (homes.computeIfAbsent(place.site(), site -> each.cell()) != each.cell()) {
                throw new InputException(
                        "Core " + place.site() + " changes its place in row " + (place.row() + 1) + ".",
                        "Correct the coordinates, or give each core its own name.");
            }
            data.add(new Datum(
                    place.site(),
                    place.lat(),
                    place.lon(),
                    each.cell(),
                    age,
                    field.name(),
                    each.proxy().value(),
                    each.proxy().sd()));
        }
        monitor.raise(checkAnomalies(data, instrumental));
        Map<String, List<Datum>> cores = data.stream()
                .sorted(Comparator.comparingDouble(Datum::age))
                .collect(Collectors.groupingBy(Datum::site, TreeMap::new, Collectors.toList()));
        List<String> names = List.copyOf(cores.keySet());
        List<double[]> series = cores.values().stream()
                .map(core -> core.stream().mapToDouble(Datum::value).toArray())
                .toList();
        Copies.report("cores", names, series::get, monitor);
        return List.copyOf(data);
    }

    /** Past climate may lie many instrumental standard deviations away, so only a far greater offset is refused. */
    private static Finding checkAnomalies(List<Datum> data, Instrumental instrumental) {
        double typical = Sorting.median(data.stream().mapToDouble(Datum::value).toArray());
        double spread = Math.sqrt(data.stream()
                .mapToInt(Datum::cell)
                .distinct()
                .mapToDouble(cell -> Moments.variance(instrumental.series(cell)))
                .average()
                .orElseThrow());
        String cause = "The proxies lie near " + Text.number(typical)
                + ", and the instrumental anomalies at their sites have a standard deviation of " + Text.number(spread);
        if (Math.abs(typical) > 20 * spread) {
            throw new InputException(
                    cause + ": probably the proxies are absolute values, or in another unit.",
                    "Take anomalies from a reference age with Smooth Records.");
        }
        return Math.abs(typical) > 5 * spread
                ? Check.PRIOR_CONFLICT.failed(
                        cause + ", so the regression is used far outside its calibration.",
                        "Check that the proxies are anomalies from the same baseline.")
                : Check.PRIOR_CONFLICT.passed(cause + ".");
    }
}
