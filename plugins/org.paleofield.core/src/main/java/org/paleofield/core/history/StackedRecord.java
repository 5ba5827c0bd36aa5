package org.paleofield.core.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.chronology.AgeModels;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.history.internal.Curve;
import org.paleofield.core.history.internal.Dating;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.AgeScale;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.regional.Box;

/**
 * One record of a stack, youngest sample first.
 *
 * @param own the part of each sample's error that no other record shares, and that is not the same throughout this one
 * @param shared by the name of a source of error, what each sample changes by for one standard deviation of it
 */
record StackedRecord(
        String name,
        Place place,
        double[] ages,
        double[] values,
        double[] own,
        Map<String, double[]> shared,
        Dating dating) {

    /** The records of the region that have two ages or more. A record is a site, or the rows of a site with one name in 'record'. */
    static List<StackedRecord> read(Table table, Optional<AgeModels> models, StackSettings settings, Monitor monitor) {
        List<Place> places = Place.of(table);
        double[] ages = Role.AGE.require(table).numbers();
        double[] values = Role.VALUE.require(table).numbers();
        AgeScale.requireYears(ages, "records");
        Optional<Column> names = table.find("record");
        Map<String, List<Integer>> groups = Arrays.stream(Sorting.order(ages))
                .filter(row -> Double.isFinite(ages[row] + values[row])
                        && places.get(row).isLocated())
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> name(
                                places.get(row).site(),
                                names.map(column -> column.text(row)).orElse("")),
                        TreeMap::new,
                        Collectors.toList()));
        int lost =
                table.rowCount() - groups.values().stream().mapToInt(List::size).sum();
        if (lost > 0) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out of the stack " + Text.count(lost, "row", "rows") + " with no age, value or coordinates.",
                    ""));
        }
        List<StackedRecord> records = new ArrayList<>();
        List<String> single = new ArrayList<>();
        groups.forEach((name, rows) -> {
            Place place = places.get(rows.get(0));
            if (ages[rows.get(0)] == ages[rows.get(rows.size() - 1)]) {
                single.add(name);
            } else if (holds(settings.region(), place)) {
                records.add(of(
                        name,
                        place,
                        table.rows(rows.stream().mapToInt(row -> row).toArray()),
                        models,
                        settings));
            }
        });
        if (records.isEmpty() && single.size() < groups.size()) {
            throw new InputException("No record lies in the region.", "Widen it, or check the coordinates.");
        }
        if (!single.isEmpty() && !records.isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out of the stack, as one age shows no change: " + Text.list(single) + ".",
                    ""));
        }
        return records;
    }

    private static String name(String site, String record) {
        return record.startsWith(site + " ") ? record : (site + " " + record).strip();
    }

    private static boolean holds(Box box, Place place) {
        double width = box.east() - box.west() - 360 * (Math.ceil((box.east() - box.west()) / 360) - 1);
        double east = place.lon() - box.west() - 360 * Math.floor((place.lon() - box.west()) / 360);
        return place.lat() >= box.south() && place.lat() <= box.north() && east <= width;
    }

    private static StackedRecord of(
            String name, Place place, Table rows, Optional<AgeModels> models, StackSettings settings) {
        double[] ages = Role.AGE.require(rows).numbers();
        double[] ageSds = numbers(Role.AGE_SD.find(rows), ages.length, i -> settings.ageError() * Math.abs(ages[i]));
        double[] sds = numbers(Role.SD.find(rows), ages.length, i -> 0);
        if (DoubleStream.concat(Arrays.stream(ageSds), Arrays.stream(sds))
                .anyMatch(sd -> sd < 0 || Double.isInfinite(sd))) {
            throw new InputException(
                    "The record " + name + " has a negative or infinite sd or age_sd.",
                    "Correct it, or leave it empty.");
        }
        Map<String, double[]> shared = new TreeMap<>();
        Optional<Column> calibrations = rows.find("calibration");
        for (Column column : rows.columns()) {
            boolean common = column.name().equals("common_error");
            if (common || column.name().startsWith("calibration_error")) {
                for (int i = 0; i < ages.length; i++) {
                    if (!column.isMissing(i) && column.number(i) != 0) {
                        String owner = common || calibrations.isEmpty()
                                ? ""
                                : calibrations.get().text(i);
                        shared.computeIfAbsent(column.name() + " " + owner, any -> new double[ages.length])[i] =
                                column.number(i);
                    }
                }
            }
        }
        double[] level = numbers(rows.find("record_error"), ages.length, i -> 0);
        double[] own = new double[ages.length];
        Arrays.setAll(
                own,
                i -> Math.sqrt(Math.max(
                        0,
                        sds[i] * sds[i]
                                - level[i] * level[i]
                                - shared.values().stream()
                                        .mapToDouble(part -> part[i] * part[i])
                                        .sum())));
        return new StackedRecord(
                name,
                place,
                ages,
                Role.VALUE.require(rows).numbers(),
                own,
                shared,
                new Dating(place.site(), ages, ageSds, models));
    }

    private static double[] numbers(Optional<Column> column, int count, IntToDoubleFunction otherwise) {
        return IntStream.range(0, count)
                .mapToDouble(i -> column.isEmpty() || column.get().isMissing(i)
                        ? otherwise.applyAsDouble(i)
                        : column.get().number(i))
                .toArray();
    }

    double noiseVariance() {
        return Vectors.dot(own, own) / own.length;
    }

    /** One possible history, with these values of the shared errors. */
    Curve draw(int draw, ToDoubleFunction<String> sources, double persistence, RandomStream random) {
        double[] drawn = Dating.wander(ages, persistence, random);
        Arrays.setAll(drawn, i -> values[i] + own[i] * drawn[i]);
        shared.forEach((source, effect) -> Vectors.addScaled(drawn, sources.applyAsDouble(source), effect));
        return Curve.of(dating.draw(draw, random), drawn);
    }
}
