package org.paleofield.io.internal.netcdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;

/** Works out what each dimension of a file means, other than latitude and longitude. */
final class CfAxes {
    private static final Pattern MEMBER = Pattern.compile(
            "(members?|models?|reali[sz]ations?|ensemble|ens|number|source|run|simulation)(_id|_member)?");

    private final Dataset dataset;
    private final boolean ours;
    private final Monitor monitor;
    private final Map<String, Axis> known = new HashMap<>();
    private double stepYears = Double.NaN;

    CfAxes(Dataset dataset, boolean ours, Monitor monitor) {
        this.dataset = dataset;
        this.ours = ours;
        this.monitor = monitor;
    }

    /** Empty for a dimension that adds nothing, such as a single depth. */
    Optional<Axis> of(Variable user, int position) throws IOException {
        String dimension = user.dimensions().get(position);
        Axis axis = known.get(dimension);
        if (axis == null) {
            axis = read(user, dimension, user.shape().get(position));
            known.put(dimension, axis);
        }
        boolean meaningful = ours
                || axis.size() > 1
                || Set.of(Axis.MEMBER, Axis.TIME, Axis.AGE, Axis.MONTH).contains(axis.name());
        if (!meaningful) {
            monitor.note("The axis '" + dimension + "' has one position and was dropped.");
        }
        return meaningful ? Optional.of(axis) : Optional.empty();
    }

    /** The length of a time step by its bounds; NaN if there are none. */
    double stepYears() {
        return stepYears;
    }

    private Axis read(Variable user, String dimension, int length) throws IOException {
        if (length == 0) {
            throw new InputException(
                    "The axis '" + dimension + "' is empty.", "Check that the file was written completely.");
        }
        String key = Text.key(dimension);
        String name = key.equals(Axis.MEMBER) || (!ours && MEMBER.matcher(key).matches()) ? Axis.MEMBER : dimension;
        Optional<Variable> coordinate = dataset.find(dimension)
                .filter(v -> v.type() != Variable.Type.TEXT && v.dimensions().equals(List.of(dimension)));
        Optional<Variable> labels = labels(user, dimension);
        double[] values = coordinate.isPresent()
                ? Packing.coordinates(dataset, coordinate.get())
                : IntStream.rangeClosed(1, length).asDoubleStream().toArray();
        if (labels.isPresent() && (coordinate.isEmpty() || name.equals(Axis.MEMBER)) && !key.matches("months?|time")) {
            return Axis.labelled(name, distinct(dataset.texts(labels.get()), length));
        }
        if (Arrays.stream(values).anyMatch(value -> !Double.isFinite(value))) {
            throw new InputException(
                    "The coordinate '" + dimension + "' has missing values.",
                    "Check that the file was written completely.");
        }
        String unit = coordinate.map(v -> v.text("units")).orElse("");
        if (name.equals(Axis.MEMBER) && !ours) {
            return Axis.labelled(name, distinct(Axis.of(name, "", values).labels(), length));
        }
        if (key.matches("months?") && !unit.contains(" since ")) {
            return Axis.of(
                    Axis.MONTH,
                    ours ? unit : "",
                    Arrays.stream(values)
                            .map(month -> values[0] == 0 ? month + 1 : month)
                            .toArray());
        }
        if (key.equals(Axis.AGE) && (ours ? !unit.equals("years BP") : unit.matches("years?|yrs?"))) {
            return Axis.of(Axis.AGE, ours ? unit : "years BP", values);
        }
        Optional<Axis> time = coordinate.isPresent() && (!ours || key.matches("time|age"))
                ? time(coordinate.get(), values)
                : Optional.empty();
        if (time.isPresent() || ours) {
            return time.orElseGet(() -> Axis.of(name, unit, values));
        }
        if (key.matches("years?")) {
            return Axis.of(Axis.TIME, "year", values);
        }
        if (key.matches("time|age") && length > 1) {
            return undated(dimension, unit, length);
        }
        return Axis.of(key.matches("time|age") ? "step" : name, unit, values);
    }

    private Axis undated(String dimension, String unit, int length) {
        if (length == 12 && Text.key(dimension).equals(Axis.TIME)) {
            monitor.warn("The 12 steps of '" + dimension + "' have no dates and were taken as January to December.");
            return months(IntStream.rangeClosed(1, 12).asDoubleStream());
        }
        throw new InputException(
                "The axis '" + dimension + "' has "
                        + (unit.isEmpty() ? "no unit." : "the unit '" + unit + "', which gives no dates."),
                "Set its units attribute, for example to 'days since 1850-01-01', 'years BP' or 'ka BP'.");
    }

    /** A step is dated by the middle of its bounds, since some models stamp a mean with the end of its period. */
    private Optional<Axis> time(Variable coordinate, double[] values) throws IOException {
        String unit = coordinate.text("units");
        String calendar = coordinate.text("calendar");
        Optional<Axis> stamps = TimeUnits.decode(unit, calendar, values, monitor);
        if (stamps.isEmpty() || !stamps.get().name().equals(Axis.TIME)) {
            return stamps;
        }
        if (!coordinate.text("climatology").isEmpty() && values.length == 12) {
            return Optional.of(months(Arrays.stream(stamps.get().values())
                    .map(year -> Math.floorMod((long) Math.floor(12 * year + 1e-6), 12) + 1)));
        }
        Optional<Variable> bounds =
                dataset.find(coordinate.text("bounds")).filter(v -> v.shape().equals(List.of(values.length, 2)));
        double[] ends = bounds.isPresent() ? Packing.coordinates(dataset, bounds.get()) : new double[0];
        boolean sound = ends.length > 0
                && IntStream.range(0, values.length)
                        .allMatch(i -> ends[2 * i] <= values[i] && values[i] <= ends[2 * i + 1]);
        if (!sound) {
            return stamps;
        }
        double[] years =
                TimeUnits.decode(unit, calendar, ends, monitor).orElseThrow().values();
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

    private static Axis months(DoubleStream months) {
        return Axis.of(Axis.MONTH, "", months.toArray());
    }

    private Optional<Variable> labels(Variable user, String dimension) {
        List<String> preferred = List.of((dimension + " " + user.text("coordinates")).split("\\s+", -1));
        return dataset.variables().stream()
                .filter(v -> v.type() == Variable.Type.TEXT
                        && v.dimensions().indexOf(dimension) == 0
                        && v.dimensions().size() <= 2)
                .min(Comparator.comparingInt(
                        v -> preferred.contains(v.name()) ? preferred.indexOf(v.name()) : preferred.size()));
    }

    private List<String> distinct(List<String> labels, int length) throws IOException {
        if (labels.size() != length) {
            throw new IOException("an axis and its labels differ in length");
        }
        Map<String, Integer> seen = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (String label : labels) {
            String name = ours ? label : label.strip();
            int count = seen.merge(name, 1, Integer::sum);
            if (count > 1) {
                monitor.warn(
                        "More than one position is labelled '" + name + "'; the repeats are marked (#2) and so on.");
            }
            names.add(count == 1 ? name : name + " (#" + count + ")");
        }
        return names;
    }
}
