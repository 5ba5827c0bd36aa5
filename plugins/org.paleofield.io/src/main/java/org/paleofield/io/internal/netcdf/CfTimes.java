package org.paleofield.io.internal.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Axis;

/** Dates a file's steps, by their bounds where it has them, since some models stamp a mean with the end of its period. */
final class CfTimes {
    private final Dataset dataset;
    private final Monitor monitor;
    private double stepYears = Double.NaN;
    private String monthLengths = "";

    CfTimes(Dataset dataset, Monitor monitor) {
        this.dataset = dataset;
        this.monitor = monitor;
    }

    /** The length of a time step by its bounds; NaN if there are none. */
    double stepYears() {
        return stepYears;
    }

    /** Empty unless the file defines a calendar of its own. */
    String monthLengths() {
        return monthLengths;
    }

    /** Empty if the coordinate's unit is not one of time. */
    Optional<Axis> of(Variable coordinate, double[] values) throws IOException {
        Optional<Axis> stamps = TimeUnits.decode(coordinate, values, monitor);
        PaleoCalendar.of(coordinate).ifPresent(calendar -> monthLengths = calendar.meanLengths());
        if (stamps.isEmpty() || !stamps.get().name().equals(Axis.TIME) || TimeUnits.isPerpetual(coordinate)) {
            return stamps;
        }
        if (!coordinate.text("climatology").isEmpty() && values.length == 12) {
            return Optional.of(climatology(coordinate, stamps.get().values()));
        }
        double[] ends = bounds(coordinate, "bounds");
        boolean sound = ends.length > 0
                && IntStream.range(0, values.length)
                        .allMatch(i -> ends[2 * i] <= values[i] && values[i] <= ends[2 * i + 1]);
        if (!sound) {
            return stamps;
        }
        double[] years = years(coordinate, ends);
        // Long means, such as the months of a climatology, span more than a step: their stamps say more.
        if (values.length > 1 && years[2] < years[1] - 0.01) {
            return stamps;
        }
        stepYears = years[1] - years[0];
        return Optional.of(Axis.of(
                Axis.TIME,
                "year",
                IntStream.range(0, values.length)
                        .mapToDouble(i -> (years[2 * i] + years[2 * i + 1]) / 2)
                        .toArray()));
    }

    /** Each month's lower bound is its first day in the first year, unless the file gives all months the same. */
    private Axis climatology(Variable coordinate, double[] stamps) throws IOException {
        double[] ends = bounds(coordinate, "climatology");
        boolean onEdges = Arrays.stream(stamps).allMatch(year -> Math.abs(12 * year - Math.rint(12 * year)) < 1e-4);
        if (onEdges && ends.length > 0 && Arrays.stream(ends).allMatch(Double::isFinite)) {
            double[] years = years(coordinate, ends);
            Axis bounded = months(IntStream.range(0, 12).mapToDouble(i -> years[2 * i] + 0.5 / 12));
            if (Arrays.stream(bounded.values()).distinct().count() == 12) {
                return bounded;
            }
        }
        return months(Arrays.stream(stamps));
    }

    private static Axis months(DoubleStream years) {
        return Axis.of(
                Axis.MONTH,
                "",
                years.map(year -> Math.floorMod((long) Math.floor(12 * year + 1e-6), 12) + 1)
                        .toArray());
    }

    /** Two for each step, or none. Tools that cut files may keep the variable and lose the attribute that names it. */
    private double[] bounds(Variable coordinate, String attribute) throws IOException {
        Optional<Variable> bounds = Stream.of(
                        coordinate.text(attribute), coordinate.name() + "_bnds", coordinate.name() + "_bounds")
                .flatMap(name -> dataset.find(name).stream())
                .filter(v -> v.type() != Variable.Type.TEXT
                        && v.shape().equals(List.of(coordinate.shape().get(0), 2)))
                .findFirst();
        return bounds.isPresent() ? Packing.coordinates(dataset, bounds.get()) : new double[0];
    }

    private double[] years(Variable coordinate, double[] values) {
        return TimeUnits.decode(coordinate, values, monitor).orElseThrow().values();
    }
}
