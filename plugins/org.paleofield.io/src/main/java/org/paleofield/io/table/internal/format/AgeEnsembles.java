package org.paleofield.io.table.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Role;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Numbers;
import org.paleofield.io.table.internal.unit.AgeHeader;
import org.paleofield.io.table.internal.unit.Lengths;
import org.paleofield.io.table.internal.unit.Scale;

/** Brings a LiPD file's age ensemble to the depths of its samples, as a median, a spread and chosen members. */
final class AgeEnsembles {
    private AgeEnsembles() {}

    /** Empty if there is no ensemble, or none that can be used. A table's own ensemble comes before the chronology's. */
    static List<Cells> columns(List<Lipd.Variable> samples, List<Lipd.Variable> model, int draws, Monitor monitor) {
        Optional<Lipd.Variable> own = ensemble(samples);
        Optional<Lipd.Variable> found = own.or(() -> ensemble(model));
        if (found.isEmpty()) {
            if (draws > 0) {
                monitor.raise(
                        Finding.warning(Codes.AGES, "Age draws were asked for, but there is no age ensemble.", ""));
            }
            return List.of();
        }
        Lipd.Variable ensemble = found.get();
        AgeHeader header = ensemble.first().asAge();
        boolean placed =
                own.isPresent() || (depth(samples).isPresent() && depth(model).isPresent());
        if (!placed || header.scale().isEmpty() || header.unit().isRadiocarbon()) {
            monitor.raise(Finding.warning(
                    Codes.AGES,
                    "The age ensemble was not used: "
                            + (placed
                                    ? "its unit, '" + ensemble.unit() + "', is not calendar years."
                                    : "it and the samples share no depths."),
                    ""));
            return List.of();
        }
        UnaryOperator<double[]> atSamples = own.isPresent()
                ? UnaryOperator.identity()
                : interpolation(depth(model).orElseThrow(), depth(samples).orElseThrow(), monitor);
        List<double[]> members = ensemble.members().stream()
                .map(texts -> atSamples.apply(header.scale().orElseThrow().apply(numbers(texts))))
                .toList();
        List<double[]> bySample = IntStream.range(0, members.get(0).length)
                .mapToObj(row -> members.stream()
                        .mapToDouble(ages -> ages[row])
                        .filter(Double::isFinite)
                        .sorted()
                        .toArray())
                .toList();
        long outside = bySample.stream().filter(ages -> ages.length == 0).count();
        monitor.raise(Finding.note(
                Codes.AGES,
                "The age ensemble has " + members.size()
                        + " members, whose median is age_ensemble_median and whose spread is age_sd."));
        if (outside > 0) {
            monitor.raise(Finding.warning(
                    Codes.AGES,
                    "The age ensemble does not reach " + outside + " of the " + bySample.size() + " samples.",
                    ""));
        }
        List<Cells> columns = new ArrayList<>();
        columns.add(years(
                "age_ensemble_median",
                bySample.stream()
                        .mapToDouble(a -> a.length == 0 ? Double.NaN : (a[(a.length - 1) / 2] + a[a.length / 2]) / 2)));
        columns.add(years(Role.AGE_SD.column(), bySample.stream().mapToDouble(AgeEnsembles::sd)));
        for (int m = 0; m < Math.min(draws, members.size()); m++) {
            columns.add(years("age_draw_" + (m + 1), Arrays.stream(members.get(m))));
        }
        return columns;
    }

    /** Linear in depth, and never beyond the depths that were modelled. */
    private static UnaryOperator<double[]> interpolation(Cells modelled, Cells sampled, Monitor monitor) {
        double factor = Lengths.centimetres(sampled.unit()) / Lengths.centimetres(modelled.unit());
        if (Double.isNaN(factor)) {
            monitor.raise(
                    Finding.note(
                            Codes.AGES,
                            "The depths of the samples and of the age ensemble do not both state a unit, and were taken to be in the same."));
        }
        double[] from = numbers(modelled.texts());
        var rows = new TreeMap<Double, Integer>();
        IntStream.range(0, from.length)
                .filter(row -> !Double.isNaN(from[row]))
                .forEach(row -> rows.put(from[row], row));
        double[] to = Scale.times(Double.isNaN(factor) ? 1 : factor).apply(numbers(sampled.texts()));
        return ages -> Arrays.stream(to)
                .map(depth -> {
                    Map.Entry<Double, Integer> above = rows.floorEntry(depth);
                    Map.Entry<Double, Integer> below = rows.ceilingEntry(depth);
                    if (above == null || below == null) {
                        return Double.NaN;
                    }
                    double share =
                            above.equals(below) ? 0 : (depth - above.getKey()) / (below.getKey() - above.getKey());
                    return ages[above.getValue()] + share * (ages[below.getValue()] - ages[above.getValue()]);
                })
                .toArray();
    }

    private static Optional<Lipd.Variable> ensemble(List<Lipd.Variable> variables) {
        return variables.stream()
                .filter(v -> v.members().size() > 1 && v.name().matches("(?i)(age|year).*"))
                .findFirst();
    }

    private static Optional<Cells> depth(List<Lipd.Variable> variables) {
        return variables.stream()
                .filter(v -> v.name().equalsIgnoreCase("depth"))
                .findFirst()
                .map(Lipd.Variable::first);
    }

    private static double sd(double[] ages) {
        double mean = Arrays.stream(ages).average().orElse(0);
        return ages.length < 2
                ? Double.NaN
                : Math.sqrt(Arrays.stream(ages)
                                .map(age -> (age - mean) * (age - mean))
                                .sum()
                        / (ages.length - 1));
    }

    private static double[] numbers(List<String> texts) {
        return texts.stream().mapToDouble(Numbers.STORED::parse).toArray();
    }

    private static Cells years(String name, DoubleStream values) {
        return new Cells(name, "yr BP", values.mapToObj(Numbers::text).toList()).stated(name, "the age ensemble");
    }
}
