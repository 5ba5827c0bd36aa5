package org.paleofield.io.internal.netcdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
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
    private final CfTimes times;
    private final Monitor monitor;
    private final Map<String, Axis> known = new HashMap<>();

    CfAxes(Dataset dataset, boolean ours, CfTimes times, Monitor monitor) {
        this.times = times;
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

    private Axis read(Variable user, String dimension, int length) throws IOException {
        if (length == 0) {
            throw new InputException(
                    "The axis '" + dimension + "' is empty.", "Check that the file was written completely.");
        }
        String key = Text.key(dimension);
        Optional<Variable> coordinate = dataset.find(dimension)
                .filter(v -> v.type() != Variable.Type.TEXT && v.dimensions().equals(List.of(dimension)));
        boolean member = key.equals(Axis.MEMBER)
                || (!ours && MEMBER.matcher(key).matches())
                || coordinate
                        .filter(v -> v.text("standard_name").equals("realization"))
                        .isPresent();
        String name = member ? Axis.MEMBER : dimension;
        List<Variable> labels = CfLabels.candidates(dataset, user, dimension);
        if (!labels.isEmpty() && (coordinate.isEmpty() || member) && !key.matches("months?|time")) {
            if (labels.size() > 1) {
                monitor.note("The positions along '" + dimension + "' are named by '"
                        + labels.get(0).name() + "'.");
            }
            return Axis.labelled(name, distinct(dataset.texts(labels.get(0)), length));
        }
        double[] values = coordinate.isPresent()
                ? Packing.coordinates(dataset, coordinate.get())
                : IntStream.rangeClosed(1, length).asDoubleStream().toArray();
        String unit = coordinate.map(CfUnits::stated).orElse("");
        if (Arrays.stream(values).anyMatch(value -> !Double.isFinite(value))) {
            throw missing(dimension, unit);
        }
        if (member && !ours) {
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
        if (key.equals(Axis.AGE) && (ours || unit.matches("years?|yrs?"))) {
            return Axis.of(Axis.AGE, ours ? unit : "years BP", values);
        }
        Optional<Axis> time = coordinate.isPresent() && (!ours || key.equals(Axis.TIME))
                ? times.of(coordinate.get(), values)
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
            monitor.raise(Finding.warning(
                    "undated-months",
                    "The 12 steps of '" + dimension + "' have no dates and were taken as January to December.",
                    "If they are not, give the coordinate a unit such as 'days since 1850-01-01'."));
            return Axis.of(
                    Axis.MONTH,
                    "",
                    IntStream.rangeClosed(1, 12).asDoubleStream().toArray());
        }
        throw new InputException(
                "The axis '" + dimension + "' has "
                        + (unit.isEmpty() ? "no unit." : "the unit '" + unit + "', which gives no dates."),
                "Set its units attribute, for example to 'days since 1850-01-01', 'years BP' or 'ka BP'.");
    }

    /** xarray writes the smallest integer for a date that nanoseconds cannot hold. */
    private static InputException missing(String dimension, String unit) {
        return unit.startsWith("nanoseconds since")
                ? new InputException(
                        "The coordinate '" + dimension
                                + "' has missing dates (NaT). Nanoseconds hold only the years 1678 to 2262.",
                        "Write the file again with cftime dates, as in xarray's use_cftime=True, or in days since a date.")
                : new InputException(
                        "The coordinate '" + dimension + "' has missing values.",
                        "Check that the file was written completely.");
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
                monitor.raise(Finding.warning(
                        "repeated-label",
                        "More than one position is labelled '" + name + "'; the repeats are marked (#2) and so on.",
                        "Check that they are not the same simulation."));
            }
            names.add(count == 1 ? name : name + " (#" + count + ")");
        }
        return names;
    }
}
