package org.paleofield.core.network;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.observation.Observations;
import org.paleofield.core.internal.observation.Variable;
import org.paleofield.core.internal.validation.Coordinates;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.proxy.Place;

/** An existing record. It counts as one value with its samples' mean error variance, as they share much of their error. */
record Site(String name, double lat, double lon, int cell, String variable, double errorVariance) {
    private record Row(Place place, String variable, double sd) {}

    /** The records that have a sample for one step of a posterior's axes. */
    static List<Site> of(List<Datum> data, List<Axis> axes, int step, Source maps, Monitor monitor) {
        List<Datum> dated =
                data.stream().filter(datum -> informs(datum.age(), axes, step)).toList();
        List<String> mapped = maps.variables().stream().map(Variable::name).toList();
        List<Datum> usable = dated.stream()
                .filter(datum -> datum.sd() > 0 && datum.cell() >= 0 && mapped.contains(datum.variable()))
                .toList();
        if (usable.size() < dated.size()) {
            monitor.raise(Finding.note(
                    "unranked",
                    (dated.size() - usable.size()) + " of the " + dated.size()
                            + " samples are not ranked, as they are not values of a map with an error. To rank samples"
                            + " of taxa, connect the table of Reconstruct Locally as the sites."));
        }
        return grouped(usable);
    }

    /** From lat, lon and sd, and optionally site, variable, unit and age_bp. A row without a variable is of the index's. */
    static List<Site> of(
            Table table,
            Source maps,
            String index,
            List<Axis> axes,
            int step,
            BiPredicate<String, Integer> unmasked,
            Monitor monitor) {
        Role.LAT.require(table);
        Role.LON.require(table);
        Column sds = Role.SD.require(table);
        Optional<Column> names = Role.VARIABLE.find(table);
        Optional<Column> units =
                Role.UNIT.find(table).filter(column -> sds.unit().isEmpty());
        List<Row> rows = Place.of(table).stream()
                .filter(place -> informs(place.age(), axes, step))
                .map(place -> {
                    double sd = sds.number(place.row());
                    if (sd <= 0 || Double.isInfinite(sd)) {
                        throw new InputException(
                                "The error (sd) in " + place.name() + " is not a positive number.",
                                "Correct it, or leave it empty to skip the row.");
                    }
                    String name = names.map(column -> column.text(place.row()))
                            .filter(text -> !text.isBlank())
                            .orElse(index);
                    String unit = units.map(column -> column.text(place.row())).orElse(sds.unit());
                    return maps.variables().stream()
                            .filter(variable -> Text.key(variable.name()).equals(Text.key(name)))
                            .findFirst()
                            .map(variable -> new Row(
                                    place,
                                    variable.name(),
                                    conversion(variable, unit).difference(sd)))
                            .orElse(new Row(place, "", sd));
                })
                .toList();
        if (rows.isEmpty()) {
            return List.of();
        }
        return grouped(Observations.of(rows, Row::place, "sites")
                .keep(each -> !each.proxy().variable.isEmpty(), "whose variable is not mapped", "Use the maps' names.")
                .keep(each -> each.proxy().sd > 0, "which have no error", "Fill the column sd.")
                .on(maps.grid(), (row, cell) -> unmasked.test(row.variable, cell))
                .placed(monitor)
                .stream()
                .map(each -> each.datum(each.proxy().variable, Double.NaN, each.proxy().sd))
                .toList());
    }

    private static Units.Conversion conversion(Variable variable, String unit) {
        return Coordinates.conversion(variable.name(), unit, variable.unit(), true, "The sites' error of");
    }

    /** Whether no neighbouring step is nearer, and the age is not beyond half a step from the end. */
    private static boolean informs(double age, List<Axis> axes, int step) {
        if (axes.isEmpty() || axes.get(0).size() == 1 || Double.isNaN(age)) {
            return true;
        }
        Axis axis = axes.get(0);
        double here = axis.age(step);
        double before = step > 0 ? axis.age(step - 1) : 2 * here - axis.age(1);
        double after = step + 1 < axis.size() ? axis.age(step + 1) : 2 * here - before;
        return age >= (here + Math.min(before, after)) / 2 && age < (here + Math.max(before, after)) / 2;
    }

    private static List<Site> grouped(List<Datum> data) {
        return data.stream()
                .collect(Collectors.groupingBy(
                        datum -> List.of(datum.site(), datum.variable(), datum.cell()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(own -> new Site(
                        own.get(0).site(),
                        own.get(0).lat(),
                        own.get(0).lon(),
                        own.get(0).cell(),
                        own.get(0).variable(),
                        own.stream()
                                .mapToDouble(datum -> datum.sd() * datum.sd())
                                .average()
                                .orElseThrow()))
                .toList();
    }
}
