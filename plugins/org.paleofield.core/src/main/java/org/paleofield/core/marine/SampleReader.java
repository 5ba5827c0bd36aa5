package org.paleofield.core.marine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.observation.AgeScale;
import org.paleofield.core.proxy.Place;

/** Reads a table of measurements. What a calibration needs and a row lacks is assumed, with an error, and reported. */
final class SampleReader {
    /** An entry of {@link Seawater}: its columns, its possible range, and the error of assuming the typical value. */
    private record Property(
            String label, double least, double most, double typical, double doubt, List<String> columns) {}

    private static final Seawater TYPICAL = Seawater.TYPICAL;
    private static final List<Property> PROPERTIES = List.of(
            new Property("salinity", 5, 55, TYPICAL.salinity(), 1.5, List.of("salinity", "sss")),
            new Property("pH", 7, 9, TYPICAL.ph(), 0.05, List.of("ph")),
            new Property("calcite saturation", 0.3, 10, TYPICAL.omega(), -0.4, List.of("omega")),
            new Property("reductive cleaning", 0, 1, TYPICAL.reductive(), 0.5, List.of("reductive", "cleaning")),
            new Property("δ18O of seawater", -10, 5, TYPICAL.d18o(), 0.7, List.of("d18osw", "d18o_sw")));
    private static final Property MODERN =
            new Property("modern temperature", -3, 40, 0, 0, List.of("modern_sst", "sst"));
    private static final Property SEA_LEVEL =
            new Property("sea level", -200, 100, 0, 0, List.of("sea_level_m", "sea_level"));

    private final Table table;
    private final MarineSettings settings;
    private final Map<Property, Optional<Column>> columns = new HashMap<>();
    private final Map<Property, List<Integer>> assumed = new LinkedHashMap<>();

    private SampleReader(Table table, MarineSettings settings) {
        this.table = table;
        this.settings = settings;
    }

    static void requireColumns(TableSpec spec) {
        Role.VALUE.require(spec);
        if (spec.names().stream().noneMatch("proxy"::equalsIgnoreCase)) {
            throw new InputException(
                    "The table has no column 'proxy'; it has " + Text.list(spec.names()) + ".",
                    "Give one row for each measurement, with proxy (uk37, tex86, mgca or d18o) and value.");
        }
    }

    /** Every row with a value. */
    static List<MarineSample> all(Table table, MarineSettings settings, Monitor monitor) {
        var reader = new SampleReader(table, settings);
        List<MarineSample> samples = reader.read(row -> true, monitor);
        if (samples.isEmpty()) {
            throw new InputException("The table has no values.", "Check the file, and any filter before this node.");
        }
        return samples;
    }

    /** The rows with a modern temperature that are no older than an age, or have none. They need no correction for ice. */
    static List<MarineSample> coreTops(Table table, MarineSettings settings, double oldest, Monitor monitor) {
        var reader = new SampleReader(table, settings.withoutIce());
        return reader.read(
                place -> !(place.age() > oldest) && !Double.isNaN(reader.number(MODERN, place.row())), monitor);
    }

    private List<MarineSample> read(Predicate<Place> wanted, Monitor monitor) {
        requireColumns(table.spec());
        List<Place> places = Place.of(table);
        AgeScale.requireYears(places.stream().mapToDouble(Place::age).toArray(), "samples");
        Column values = Role.VALUE.require(table);
        Column proxies = find(List.of("proxy")).orElseThrow();
        Optional<Column> species = find(List.of("species"));
        List<MarineSample> samples = new ArrayList<>();
        List<Integer> empty = new ArrayList<>();
        for (Place place : places) {
            int row = place.row();
            try {
                if (wanted.test(place) && values.isMissing(row)) {
                    empty.add(row + 1);
                } else if (wanted.test(place)) {
                    MarineProxy proxy = MarineProxy.named(proxies.text(row));
                    String name = species.filter(any -> proxy.isOfShells())
                            .map(names -> names.text(row))
                            .orElse("");
                    samples.add(sample(place, proxy, Species.named(name), values.number(row)));
                }
            } catch (InputException fault) {
                throw fault.in("In " + place.name());
            }
        }
        if (!empty.isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out " + Text.count(empty.size(), "row", "rows") + " with no value: " + Text.list(empty) + ".",
                    ""));
        }
        assumed.forEach((property, rows) -> monitor.raise(Finding.warning(
                "assumed-seawater",
                "The " + property.label + " is missing for " + Text.count(rows.size(), "sample", "samples")
                        + ", first in row "
                        + rows.get(0) + ". It is taken as " + Text.number(property.typical) + ", with an error of "
                        + Text.number(Math.abs(property.doubt)) + " that widens the intervals.",
                "Give it in the column " + property.columns.get(0) + ".")));
        return samples;
    }

    private MarineSample sample(Place place, MarineProxy proxy, Species species, double measured) {
        int row = place.row();
        double scaled = proxy.scaled(measured);
        double ice =
                settings.correctIce() && proxy.isOfShells() ? IceVolume.share(place.age(), number(SEA_LEVEL, row)) : 0;
        double[] given = PROPERTIES.stream()
                .mapToDouble(property -> proxy.isOfShells() ? number(property, row) : property.typical)
                .toArray();
        double[] today = IntStream.range(0, given.length)
                .mapToDouble(p -> Double.isNaN(given[p]) ? PROPERTIES.get(p).typical : given[p])
                .toArray();
        MarineModel model = model(place, proxy, species, today, ice);
        double waterSd = 0;
        for (int p = 0; p < given.length; p++) {
            if (Double.isNaN(given[p])) {
                double[] other = today.clone();
                other[p] += PROPERTIES.get(p).doubt;
                double effect = model(place, proxy, species, other, ice).at(0) - model.at(0);
                if (effect != 0) {
                    assumed.computeIfAbsent(PROPERTIES.get(p), any -> new ArrayList<>())
                            .add(row + 1);
                }
                waterSd = Math.hypot(waterSd, effect);
            }
        }
        double iceError = model(place, proxy, species, today, ice * (1 + IceVolume.RELATIVE_ERROR))
                        .at(0)
                - model.at(0);
        return new MarineSample(place, proxy, species, model, measured, scaled, waterSd, iceError, number(MODERN, row));
    }

    private MarineModel model(Place place, MarineProxy proxy, Species species, double[] today, double ice) {
        var water = new Seawater(today[0], today[1], today[2], today[3], today[4]);
        return proxy.model(species, settings.season(), IceVolume.applied(water, ice, settings), place.lat());
    }

    /** NaN if not given. */
    private double number(Property property, int row) {
        double value = columns.computeIfAbsent(property, any -> find(property.columns))
                .filter(column -> !column.isMissing(row))
                .map(column -> switch (column.type().isNumeric() ? "" : Text.key(column.text(row))) {
                    case "reductive", "yes", "true" -> 1.0;
                    case "oxidative", "no", "false" -> 0.0;
                    default -> column.number(row);
                })
                .orElse(Double.NaN);
        if (value < property.least || value > property.most) {
            throw new InputException(
                    "The " + property.label + " cannot be " + Text.number(value) + ".",
                    "Give a value from " + Text.number(property.least) + " to " + Text.number(property.most)
                            + ", or leave it empty.");
        }
        return value;
    }

    private Optional<Column> find(List<String> names) {
        return names.stream()
                .flatMap(name ->
                        table.columns().stream().filter(column -> column.name().equalsIgnoreCase(name)))
                .findFirst();
    }
}
