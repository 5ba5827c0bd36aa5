package org.paleofield.core.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.proxy.Place;

/** Reads a table of sites into the samples that can be taken of a truth. */
final class Network {
    /**
     * One value to be simulated.
     *
     * @param age as it will be reported; NaN if there is none
     */
    record Sample(Place place, int cell, Truth truth, double age, double sd, double ageSd, double correlation) {}

    private final Table table;
    private final Fields fields;
    private final Noise noise;
    private final List<Place> places;
    private final double[] sds;
    private final double[] ageSds;
    private final double[] correlations;
    private final Optional<Column> variables;
    private final Optional<Column> units;
    private final Map<String, Truth> truths = new HashMap<>();
    private final Set<String> unknownVariables = new LinkedHashSet<>();
    private final Set<String> missedSites = new LinkedHashSet<>();
    private int missed;

    private Network(Table table, Fields fields, Noise noise) {
        this.table = table;
        this.fields = fields;
        this.noise = noise;
        Role.LAT.require(table);
        Role.LON.require(table);
        places = Place.of(table);
        sds = numbers(Role.SD);
        ageSds = numbers(Role.AGE_SD);
        correlations = numbers(Role.CORRELATION);
        variables = Role.VARIABLE.find(table);
        units = Role.UNIT.find(table);
        refuse(row -> !places.get(row).isLocated(), "The latitude or longitude is missing");
        refuse(row -> sds[row] <= 0 || Double.isInfinite(sds[row]), "The standard error (sd) is not a positive number");
        refuse(
                row -> ageSds[row] < 0 || Double.isInfinite(ageSds[row]),
                "The age error (age_sd) is negative or infinite");
        refuse(row -> Math.abs(correlations[row]) >= 1, "The correlation is not between -1 and 1");
        refuse(row -> variables.filter(column -> column.text(row).isBlank()).isPresent(), "The variable is missing");
    }

    /** A row without a variable stands for every variable, and one without an age for every age. */
    static List<Sample> samples(Table table, Fields truth, Noise noise, Monitor monitor) {
        var network = new Network(table, truth, noise);
        List<Sample> samples = IntStream.range(0, table.rowCount())
                .boxed()
                .flatMap(row -> network.samples(row).stream())
                .toList();
        if (samples.isEmpty()) {
            throw new InputException(
                    "No site of the network has a true value. The truth has " + Text.list(truth.names()) + " on "
                            + truth.grid() + ".",
                    "Check the network's variables, coordinates and ages.");
        }
        network.report(samples, monitor);
        return samples;
    }

    private List<Sample> samples(int row) {
        Place place = places.get(row);
        OptionalInt cell = fields.grid().locate(place.lat(), place.lon());
        List<Sample> samples = new ArrayList<>();
        for (String name :
                variables.map(column -> List.of(column.text(row).strip())).orElse(fields.names())) {
            Optional<Field> field = fields.find(name);
            if (field.isEmpty()) {
                unknownVariables.add(name);
                continue;
            }
            Truth truth = truths.computeIfAbsent(field.get().name(), any -> new Truth(field.get()));
            boolean everyAge = truth.changes() && Double.isNaN(place.age());
            for (double age : everyAge ? truth.ages() : new double[] {place.age()}) {
                if (cell.isPresent() && Double.isFinite(truth.at(cell.getAsInt(), age))) {
                    samples.add(new Sample(
                            place,
                            cell.getAsInt(),
                            truth,
                            age,
                            Double.isNaN(sds[row])
                                    ? noise.sd()
                                    : conversion(row, truth).difference(sds[row]),
                            Double.isNaN(ageSds[row]) ? noise.ageSd() : ageSds[row],
                            Double.isNaN(correlations[row]) ? 0 : correlations[row]));
                } else {
                    missed++;
                    missedSites.add(place.site());
                }
            }
        }
        return samples;
    }

    private Units.Conversion conversion(int row, Truth truth) {
        String unit = units.map(column -> column.text(row).strip()).orElse("");
        return unit.isEmpty() || truth.unit().isEmpty()
                ? Units.Conversion.NONE
                : Units.conversion(unit, truth.unit())
                        .orElseThrow(() -> new InputException(
                                "Row " + (row + 1) + " of the network is in '" + unit
                                        + "', which cannot be converted to the truth's '" + truth.unit() + "'.",
                                "State both in the same unit."));
    }

    private void report(List<Sample> samples, Monitor monitor) {
        if (!unknownVariables.isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out the network's " + Text.list(unknownVariables) + ", which the truth lacks.",
                    "Use the truth's names for the variables."));
        }
        if (missed > 0) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out " + Text.count(missed, "sample", "samples")
                            + " outside the truth's grid or ages, or in a masked cell, at " + Text.list(missedSites)
                            + ".",
                    "Check their coordinates and ages."));
        }
        if (samples.stream().anyMatch(sample -> Double.isNaN(sds[sample.place().row()]))) {
            monitor.raise(Finding.note(
                    "default-error",
                    "Where the network gives no standard error, it is " + Text.number(noise.sd()) + "."));
        }
        if (noise.ageSd() > 0
                && samples.stream().noneMatch(sample -> sample.truth().changes())) {
            monitor.raise(Finding.warning(
                    "no-effect",
                    "The truth does not change in time, so age errors have no effect.",
                    "Set the age error to 0, or use a transient simulation."));
        }
    }

    private double[] numbers(Role role) {
        return role.find(table).map(Column::numbers).orElseGet(() -> Vectors.filled(table.rowCount(), Double.NaN));
    }

    private void refuse(IntPredicate atFault, String fault) {
        List<Integer> rows = IntStream.range(0, table.rowCount())
                .filter(atFault)
                .mapToObj(row -> row + 1)
                .toList();
        if (!rows.isEmpty()) {
            throw new InputException(
                    fault + (rows.size() == 1 ? " in row " : " in rows ") + Text.list(rows) + " of the network.",
                    "Correct or remove those rows.");
        }
    }
}
