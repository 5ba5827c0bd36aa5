package org.paleofield.core.model.variational.internal.background;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;

/** Reads the variables of an ensemble or a reference in the units that 3D-Var works in. Arrays are by member, month and cell. */
final class Climatology {
    private static final double WARMER_THAN_ANY_CELSIUS = 150;

    private final Fields fields;
    private final String role;
    private final Monitor monitor;

    /** The role is "ensemble" or "reference". */
    Climatology(Fields fields, String role, Monitor monitor) {
        this.fields = fields;
        this.role = role;
        this.monitor = monitor;
    }

    double[][][] temperature() {
        Field field = require("tas");
        double[][][] values = read(field, Units.CELSIUS, true);
        if (Arrays.stream(values[0][0]).anyMatch(value -> value > WARMER_THAN_ANY_CELSIUS)) {
            throw new InputException(
                    "The " + role + "'s tas is far too warm for degrees Celsius, and is probably in kelvin.",
                    "State its unit in the file.");
        }
        return values;
    }

    /** One value a year, by member and cell; monthly rates are averaged. */
    double[][] precipitation() {
        Field field = fields.find("pr").or(() -> fields.find("map")).orElseGet(() -> require("pr"));
        return Arrays.stream(
                        read(field, Units.MM_PER_YEAR, field.axis(Axis.MONTH).isPresent()))
                .map(months -> months.length == 1
                        ? months[0]
                        : IntStream.range(0, field.cells())
                                .mapToDouble(cell -> Bioclimate.annualMean(
                                        Arrays.stream(months)
                                                .mapToDouble(month -> month[cell])
                                                .toArray(),
                                        0))
                                .toArray())
                .toArray(double[][]::new);
    }

    /** The fields of the state. */
    Fields used() {
        return fields.only(Stream.of("tas", "pr", "map")
                .flatMap(name -> fields.find(name).stream())
                .map(Field::name)
                .toList());
    }

    boolean isAnomaly(String... names) {
        return Stream.of(names).flatMap(name -> fields.find(name).stream()).anyMatch(Field::isAnomaly);
    }

    /** One minus the cloud fraction, by cell and month, averaged over any members. */
    Optional<double[][]> sunshine() {
        return fields.find("clt").filter(field -> !field.isAnomaly()).map(field -> {
            boolean percent =
                    field.unit().isEmpty() && Arrays.stream(field.values()).anyMatch(value -> value > 1);
            double[][][] cloud = read(percent ? field.withUnit("%") : field, "1", true);
            if (Arrays.stream(cloud)
                    .flatMap(Arrays::stream)
                    .flatMapToDouble(Arrays::stream)
                    .anyMatch(value -> value < -0.01 || value > 1.01)) {
                throw new InputException(
                        "The " + role + "'s cloud cover clt is not between 0 and 100 %.",
                        "Check its unit, and that it is not an anomaly.");
            }
            return IntStream.range(0, field.cells())
                    .mapToObj(cell -> IntStream.range(0, 12)
                            .mapToDouble(m -> 1
                                    - Arrays.stream(cloud)
                                            .mapToDouble(member -> member[m][cell])
                                            .average()
                                            .orElseThrow())
                            .toArray())
                    .toArray(double[][]::new);
        });
    }

    /** In metres. */
    Optional<double[]> elevation() {
        return fields.find("elevation").or(() -> fields.find("orog")).map(field -> read(field, "m", false)[0][0]);
    }

    private Field require(String name) {
        return fields.find(name)
                .orElseThrow(() -> new InputException(
                        "The " + role + " has no '" + name + "'; it has " + Text.list(fields.names()) + ".",
                        "3D-Var needs monthly temperature as tas and annual precipitation as pr."));
    }

    private double[][][] read(Field field, String unit, boolean monthly) {
        for (Axis axis : field.axes()) {
            boolean expected = (axis.name().equals(Axis.MEMBER) && role.equals("ensemble"))
                    || (axis.name().equals(Axis.MONTH) && monthly);
            if (axis.size() > 1 && !expected) {
                throw new InputException(
                        "The " + role + "'s " + field.name() + " has " + axis.size() + " steps of " + axis.name() + ".",
                        "Reduce it with Derive Climate Variables.");
            }
        }
        double[] months = field.axis(Axis.MONTH).map(Axis::values).orElse(new double[0]);
        if (monthly
                && !Arrays.equals(
                        Sorting.sorted(months),
                        IntStream.rangeClosed(1, 12).asDoubleStream().toArray())) {
            throw new InputException(
                    "The " + role + "'s " + field.name() + " does not have the months 1 to 12.",
                    "Make a monthly climatology with Derive Climate Variables.");
        }
        Units.Conversion conversion = field.unit().isEmpty()
                ? Units.Conversion.NONE
                : Units.conversion(field.unit(), unit)
                        .orElseThrow(() -> new InputException(
                                "The " + role + "'s " + field.name() + " is in '" + field.unit()
                                        + "', which cannot be converted to '" + unit + "'.",
                                "Correct its unit."));
        if (field.unit().isEmpty()) {
            monitor.raise(Finding.note(
                    "assumed-unit",
                    "The " + role + "'s " + field.name() + " states no unit, and is taken to be in '" + unit + "'."));
        }
        int[] order = monthly ? Sorting.order(months) : new int[1];
        return IntStream.range(0, field.axis(Axis.MEMBER).map(Axis::size).orElse(1))
                .mapToObj(k -> field.slice(Axis.MEMBER, k))
                .map(member -> Arrays.stream(order)
                        .mapToObj(m -> Arrays.stream(member.layer(m))
                                .map(value ->
                                        field.isAnomaly() ? conversion.difference(value) : conversion.value(value))
                                .toArray())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }
}
