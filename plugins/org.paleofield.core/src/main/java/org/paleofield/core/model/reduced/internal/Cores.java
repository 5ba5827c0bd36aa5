package org.paleofield.core.model.reduced.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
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
        List<Datum> data = new ArrayList<>();
        Set<String> outside = new TreeSet<>();
        Set<String> masked = new TreeSet<>();
        Map<String, Integer> homes = new HashMap<>();
        Set<List<Object>> seen = new HashSet<>();
        for (Measurement given : ofVariable(Measurement.read(named, monitor), field.name(), monitor)) {
            Measurement measurement = given.in(field.unit(), true);
            Place place = measurement.place();
            if (!Double.isFinite(place.age())) {
                throw new InputException(
                        "Core " + place.site() + " has no age in row " + (place.row() + 1) + ".",
                        "Add the age, or remove the row.");
            }
            if (!seen.add(List.of(place.site(), place.age() + 0.0))) {
                throw new InputException(
                        "Core " + place.site() + " has several values at " + Text.number(place.age()) + " years BP.",
                        "Bring the cores to common ages with Smooth Records.");
            }
            int cell = instrumental.grid().locate(place.lat(), place.lon()).orElse(-1);
            if (homes.computeIfAbsent(place.site(), site -> cell) != cell) {
                throw new InputException(
                        "Core " + place.site() + " changes its place in row " + (place.row() + 1) + ".",
                        "Correct the coordinates, or give each core its own name.");
            }
            if (instrumental.isModelled(cell)) {
                data.add(new Datum(
                        place.site(),
                        place.lat(),
                        place.lon(),
                        cell,
                        place.age() + 0.0,
                        field.name(),
                        measurement.value(),
                        measurement.sd()));
            } else {
                (cell < 0 ? outside : masked)
                        .add(place.site() + " (lat " + Text.number(place.lat()) + ", lon " + Text.number(place.lon())
                                + ")");
            }
        }
        List<String> reports = new ArrayList<>();
        if (!outside.isEmpty()) {
            reports.add("Left out " + Text.count(outside.size(), "core", "cores") + " outside the grid: "
                    + Text.list(outside) + ".");
        }
        if (!masked.isEmpty()) {
            reports.add("Left out " + Text.count(masked.size(), "core", "cores")
                    + " on land, or in another cell without instrumental data: " + Text.list(masked) + ".");
        }
        if (data.isEmpty()) {
            throw new InputException(
                    "No core lies in a cell with instrumental data. " + String.join(" ", reports),
                    "Check the coordinates against the grid, which has " + instrumental.grid() + ".");
        }
        reports.forEach(monitor::warn);
        requireAnomalies(data, instrumental, monitor);
        return List.copyOf(data);
    }

    private static List<Measurement> ofVariable(List<Measurement> all, String variable, Monitor monitor) {
        List<Measurement> matching = all.stream()
                .filter(each -> each.variable().equals(Text.key(variable)))
                .toList();
        List<String> others = all.stream()
                .map(Measurement::variable)
                .filter(name -> !name.equals(Text.key(variable)))
                .distinct()
                .toList();
        if (matching.isEmpty()) {
            throw new InputException(
                    "The proxies measure " + Text.list(others) + ", and the instrumental field is '" + variable + "'.",
                    "Choose the same variable in both, or give them one name.");
        }
        if (!others.isEmpty()) {
            monitor.warn("Left out the proxies of " + Text.list(others) + ", since the instrumental field is '"
                    + variable + "'.");
        }
        return matching;
    }

    /** Past climate may lie many instrumental standard deviations away, so only a far greater offset is refused. */
    private static void requireAnomalies(List<Datum> data, Instrumental instrumental, Monitor monitor) {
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
        if (Math.abs(typical) > 5 * spread) {
            monitor.warn(cause
                    + ", so the regression is used far outside its calibration. Check that the proxies are anomalies.");
        }
    }
}
