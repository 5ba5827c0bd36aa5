package org.paleofield.io.netcdf;

import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.io.netcdf.FieldOptions.Stamps;

/** The one time or age axis of a load, and where each file's steps lie on it. */
final class Timeline {
    private static final double SLACK = 1e-6;

    private final IdentityHashMap<Piece, double[]> steps = new IdentityHashMap<>();
    private final Map<Double, Integer> positions = new HashMap<>();
    private final List<Piece> pieces;
    private Optional<Axis> axis = Optional.empty();

    private enum Spacing {
        YEARLY,
        MONTHLY,
        FINER
    }

    Timeline(List<Piece> all, FieldOptions options, Monitor monitor) {
        pieces = all.stream().filter(piece -> piece.steps().isPresent()).toList();
        if (pieces.isEmpty()) {
            if (options.from().isPresent() || options.to().isPresent()) {
                throw new InputException(
                        "A period is set, but the data have no time or age axis.", "Empty the period.");
            }
            return;
        }
        Axis first = pieces.get(0).steps().orElseThrow();
        for (Piece piece : pieces) {
            Axis own = piece.steps().orElseThrow();
            requireAlike(piece, own.name().equals(first.name()), "one has dates and the other ages");
            steps.put(piece, own.values());
        }
        boolean dated = first.name().equals(Axis.TIME);
        boolean monthlyAges =
                Axis.of(first.name(), "", kept(pieces).distinct().toArray()).hasMonthlyAges();
        if (dated) {
            snap(options.stamps(), monitor);
        } else if (monthlyAges) {
            replace(pieces, Axis::yearOf);
            snap(options.stamps(), monitor);
            replace(pieces, Axis::ageOf);
        }
        keepPeriod(options, dated, dated ? Math::floor : monthlyAges ? Math::ceil : age -> age);
        if (dated) {
            alignModelYears(monitor);
        }
        boolean same = pieces.stream().allMatch(piece -> Arrays.equals(of(piece), of(pieces.get(0))));
        double[] values =
                (same ? kept(pieces).distinct() : kept(pieces).distinct().sorted()).toArray();
        IntStream.range(0, values.length).forEach(i -> positions.put(values[i], i));
        axis = Optional.of(Axis.of(first.name(), first.unit(), values));
    }

    Optional<Axis> axis() {
        return axis;
    }

    /** For each of the piece's steps its position on the axis, or -1 outside the period. */
    int[] positions(Piece piece) {
        return Arrays.stream(of(piece))
                .mapToInt(step -> positions.getOrDefault(step, -1))
                .toArray();
    }

    /** Monthly values go to the middle of their month and yearly ones to their year, whatever day each model stamps. */
    private void snap(Stamps stamps, Monitor monitor) {
        Optional<Spacing> common = Optional.empty();
        for (List<Piece> series : grouped(piece -> List.of(piece.simulation(), piece.name()))) {
            double[] sorted = kept(series).sorted().distinct().toArray();
            double least = IntStream.range(1, sorted.length)
                    .mapToDouble(i -> sorted[i] - sorted[i - 1])
                    .min()
                    .orElse(series.get(0).file().stepYears());
            // A member with one step and no bounds holds a long-term mean, whichever day it is stamped with.
            boolean mean = Double.isNaN(least) && !series.get(0).simulation().isEmpty();
            Spacing spacing =
                    mean || least > 0.98 ? Spacing.YEARLY : least > 0.85 / 12 ? Spacing.MONTHLY : Spacing.FINER;
            requireAlike(series.get(0), common.orElse(spacing) == spacing, "their time steps differ in length");
            common = Optional.of(spacing);
            boolean unbounded = series.stream()
                    .noneMatch(piece -> piece.file().ours() || piece.file().stepYears() > 0);
            if (unbounded && spacing == Spacing.MONTHLY) {
                double shift = MonthStamps.shift(sorted, series.get(0), stamps, monitor);
                replace(series, year -> year + shift);
            } else if (unbounded && stamps == Stamps.END) {
                replace(series, year -> year - 10 * SLACK);
            }
            for (Piece piece : series) {
                replace(List.of(piece), year -> piece.file().ours() ? exact(year) : snapped(year, spacing));
            }
        }
    }

    private static double snapped(double year, Spacing spacing) {
        return switch (spacing) {
            case YEARLY -> Math.floor(year + SLACK);
            case MONTHLY -> midMonth(Math.floor(12 * year + SLACK));
            case FINER -> year;
        };
    }

    /** Takes off the rounding that days since a date have added. */
    private static double exact(double year) {
        double middle = midMonth(Math.floor(12 * year));
        return Math.abs(year - middle) < 1e-9 ? middle : Math.rint(year * 1e9) / 1e9;
    }

    private static double midMonth(double months) {
        double year = Math.floor(months / 12);
        return year + (months - 12 * year + 0.5) / 12;
    }

    /** The function gives the year, or the age, by which a step is chosen. */
    private void keepPeriod(FieldOptions options, boolean dated, DoubleUnaryOperator whole) {
        double from = options.from().orElse(Double.NEGATIVE_INFINITY);
        double to = options.to().orElse(Double.POSITIVE_INFINITY);
        DoublePredicate inside = step -> {
            double value = whole.applyAsDouble(step);
            return value >= Math.min(from, to) && value <= Math.max(from, to);
        };
        for (List<Piece> run : grouped(Piece::simulation)) {
            if (kept(run).noneMatch(inside)) {
                DoubleSummaryStatistics span = kept(run).map(whole).summaryStatistics();
                throw new InputException(
                        "The period is outside the data"
                                + (run.get(0).simulation().isEmpty()
                                        ? ""
                                        : " of " + run.get(0).simulation()) + ", which span "
                                + (dated ? "the years " : "") + Text.number(span.getMin()) + " to "
                                + Text.number(span.getMax()) + (dated ? "." : " years BP."),
                        "Choose a period within that.");
            }
        }
        replace(pieces, step -> inside.test(step) ? step : Double.NaN);
    }

    /** Equilibrium runs number their years as they please; side by side they would be mostly gaps. */
    private void alignModelYears(Monitor monitor) {
        Collection<List<Piece>> runs = grouped(Piece::simulation);
        double latestStart = runs.stream()
                .mapToDouble(run -> kept(run).min().orElseThrow())
                .max()
                .orElseThrow();
        if (runs.stream().allMatch(run -> kept(run).max().orElseThrow() >= latestStart)) {
            return;
        }
        monitor.note("The members have no year in common, so each one's years were numbered from 1.");
        for (List<Piece> run : runs) {
            double shift = Math.floor(kept(run).min().orElseThrow()) - 1;
            replace(run, year -> exact(year - shift));
        }
    }

    private void replace(List<Piece> some, DoubleUnaryOperator change) {
        some.forEach(
                piece -> steps.put(piece, Arrays.stream(of(piece)).map(change).toArray()));
    }

    private void requireAlike(Piece piece, boolean alike, String difference) {
        if (!alike) {
            throw new InputException(
                    "'" + pieces.get(0).name() + "' in " + pieces.get(0).fileName() + " and '" + piece.name() + "' in "
                            + piece.fileName() + " do not fit on one axis: " + difference + ".",
                    "Load them separately, choosing with 'Variables' (variables) or 'File names' (pattern).");
        }
    }

    private Collection<List<Piece>> grouped(Function<Piece, Object> key) {
        return pieces.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private DoubleStream kept(List<Piece> some) {
        return some.stream().flatMapToDouble(piece -> Arrays.stream(of(piece))).filter(step -> !Double.isNaN(step));
    }

    private double[] of(Piece piece) {
        return Objects.requireNonNull(steps.get(piece));
    }
}
