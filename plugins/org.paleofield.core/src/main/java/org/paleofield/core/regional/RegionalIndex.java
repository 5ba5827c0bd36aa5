package org.paleofield.core.regional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Years;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.validation.Coordinates;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.regional.AreaMeans.Index;

/** Area-weighted means of a posterior's maps. A cell counts with the part of its area that lies in the box. */
public final class RegionalIndex {

    /** The column {@code layer} names the position on any axis other than age or time, such as the month. The
     * column {@code year_ce} is filled for maps that are dated in years of the common era. */
    public static final TableSpec SERIES = columns("age_bp").plus(ColumnSpec.number(Years.COLUMN));

    /** The change is the value at {@code to_age_bp} less that at {@code from_age_bp}. */
    public static final TableSpec CHANGES = columns("from_age_bp", "to_age_bp", "p_increase");

    private final Posterior posterior;
    private final List<Quantity> quantities;
    private final List<Region> regions;
    private final boolean sameCells;

    private RegionalIndex(Posterior posterior, List<Quantity> quantities, List<Region> regions, boolean sameCells) {
        this.sameCells = sameCells;
        this.posterior = posterior;
        this.quantities = quantities;
        this.regions = List.copyOf(regions);
    }

    /** For the named variables, or for every reconstructed map if none is named. */
    public static RegionalIndex of(Posterior posterior, List<String> variables, List<Region> regions) {
        List<Quantity> chosen = maps(posterior, variables);
        requireDistinct(regions);
        return new RegionalIndex(posterior, chosen, regions, false);
    }

    static List<Quantity> maps(Posterior posterior, List<String> variables) {
        List<Quantity> chosen = variables.isEmpty()
                ? posterior.layout().fields().stream().filter(Quantity::gridded).toList()
                : variables.stream().map(posterior.layout()::get).toList();
        if (chosen.isEmpty() || !chosen.stream().allMatch(Quantity::gridded)) {
            throw new InputException(
                    "The " + posterior.model() + " posterior has no maps"
                            + (variables.isEmpty() ? "" : " of " + Text.list(variables)) + " to average.",
                    "Connect a reconstruction on a grid.");
        }
        return chosen;
    }

    /** Its series average only the cells that have values in every map, so that they stay comparable as a mask changes. */
    public RegionalIndex overSameCells() {
        return new RegionalIndex(posterior, quantities, regions, true);
    }

    /** Refuses an empty list, and two regions of one name. */
    public static void requireDistinct(List<Region> regions) {
        if (regions.isEmpty()) {
            throw new InputException("No region is chosen.", "Choose a preset or give a box.");
        }
        Set<String> names = new HashSet<>();
        for (Region region : regions) {
            if (!names.add(Text.key(region.name()))) {
                throw new InputException("Two regions are named '" + region.name() + "'.", "Rename one.");
            }
        }
    }

    /** One row for each region, variable and map. */
    public Table series(Monitor monitor) {
        Table.Builder table = Table.builder(SERIES);
        for (Region region : regions) {
            for (Quantity quantity : quantities) {
                var means = new AreaMeans(posterior.draws(), quantity, region);
                double[] covered = new double[Axis.combinations(quantity.axes())];
                if (sameCells) {
                    means.keepCellsOfAll(covered.length);
                }
                boolean inYears =
                        quantity.axes().stream().anyMatch(axis -> axis.name().equals(Axis.TIME));
                for (int layer = 0; layer < covered.length; layer++) {
                    monitor.checkCancelled();
                    Index index = means.at(layer);
                    covered[layer] = index.covered();
                    double age = Coordinates.age(quantity.axes(), layer);
                    List<Object> row = row(region, quantity, layer, index, age);
                    row.add(inYears ? Axis.yearOf(age) : Double.NaN);
                    table.add(row.toArray());
                }
                checkCover(region, quantity, covered, monitor);
            }
        }
        return withUnit(table.build());
    }

    /**
     * The change from one age to another, over the cells that have values at both. It has no rows for maps without ages.
     *
     * @param from years BP; empty for the oldest map
     * @param to years BP; empty for the youngest map
     */
    public Table changes(OptionalDouble from, OptionalDouble to, Monitor monitor) {
        Table.Builder table = Table.builder(CHANGES);
        for (Region region : regions) {
            for (Quantity quantity : quantities) {
                double[] ages = IntStream.range(0, Axis.combinations(quantity.axes()))
                        .mapToDouble(layer -> Coordinates.age(quantity.axes(), layer))
                        .toArray();
                boolean asked = from.isPresent() || to.isPresent();
                if (Arrays.stream(ages).distinct().count() < 2) {
                    if (asked) {
                        throw new InputException(
                                "The maps of " + quantity.name() + " do not have two ages to compare.",
                                "Leave both ages empty, or connect a reconstruction through time.");
                    }
                    continue;
                }
                double[] sorted = Sorting.sorted(ages);
                double start = nearest(sorted, from.orElse(sorted[sorted.length - 1]), monitor);
                double end = nearest(sorted, to.orElse(sorted[0]), monitor);
                if (start == end) {
                    throw new InputException(
                            "Both ages fall on the map for " + Text.number(start) + " years BP.",
                            "Choose ages that are at least one step apart.");
                }
                int[] before = layersAt(ages, start);
                int[] after = layersAt(ages, end);
                var means = new AreaMeans(posterior.draws(), quantity, region);
                for (int i = 0; i < before.length; i++) {
                    monitor.checkCancelled();
                    Index change = AreaMeans.minus(means.at(after[i], before[i]), means.at(before[i], after[i]));
                    double rises = Arrays.stream(change.draws())
                            .map(x -> Double.isNaN(x) ? x : x > 0 ? 1 : 0)
                            .average()
                            .orElseThrow();
                    table.add(row(region, quantity, before[i], change, start, end, rises)
                            .toArray());
                }
            }
        }
        return withUnit(table.build());
    }

    private static int[] layersAt(double[] ages, double age) {
        return IntStream.range(0, ages.length).filter(i -> ages[i] == age).toArray();
    }

    private static double nearest(double[] sorted, double age, Monitor monitor) {
        if (age < sorted[0] || age > sorted[sorted.length - 1]) {
            throw new InputException(
                    "The age " + Text.number(age) + " is outside the reconstruction.",
                    "Choose one from " + Text.number(sorted[0]) + " to " + Text.number(sorted[sorted.length - 1])
                            + " years BP.");
        }
        double best = Arrays.stream(sorted)
                .reduce((a, b) -> Math.abs(b - age) < Math.abs(a - age) ? b : a)
                .orElseThrow();
        if (best != age) {
            monitor.note(
                    "Took the map for " + Text.number(best) + " years BP, the nearest to " + Text.number(age) + ".");
        }
        return best;
    }

    private void checkCover(Region region, Quantity quantity, double[] covered, Monitor monitor) {
        double[] sorted = Sorting.sorted(covered);
        double most = sorted[sorted.length - 1];
        if (most == 0) {
            throw new InputException(
                    "The region '" + region.name() + "' has no cell with values of " + quantity.name()
                            + (sameCells ? " in every map." : "."),
                    "Choose a box within the grid, which has "
                            + posterior.layout().grid().orElseThrow() + ".");
        }
        if (most < 0.5 && region.box().isPresent() && !(sameCells && covered.length > 1)) {
            monitor.raise(Finding.warning(
                    "partial-region",
                    "The maps of " + quantity.name() + " cover only " + Text.percent(most) + " of the region '"
                            + region.name() + "'; its index describes that part.",
                    "Choose a box that the maps cover."));
        } else if (sameCells && covered.length > 1 && most < 1 - 1e-9) {
            monitor.raise(Finding.note(
                    "partial-region",
                    "The series of the region '" + region.name() + "' averages the " + Text.percent(most)
                            + " of it that has " + quantity.name() + " in every map."));
        }
        if (sorted[0] < most * (1 - 1e-9)) {
            monitor.raise(Finding.warning(
                    "changing-region",
                    "The mask of " + quantity.name() + " changes within the region '" + region.name()
                            + "', so its series averages different cells at different ages; see the column 'covered'.",
                    "Switch same_cells on to average the same cells throughout."));
        }
    }

    private List<Object> row(Region region, Quantity quantity, int layer, Index index, double... own) {
        List<Object> cells = new ArrayList<>(List.of(region.name(), quantity.name(), label(quantity, layer)));
        Arrays.stream(own).forEach(cells::add);
        cells.addAll(summary(index.draws()));
        Collections.addAll(cells, quantity.unit(), index.covered(), String.join(" ", posterior.caveats()));
        return cells;
    }

    /** The values of the columns mean to q95. */
    static List<Double> summary(double[] draws) {
        double[] sorted = Sorting.sorted(draws);
        return DoubleStream.concat(
                        DoubleStream.of(Moments.mean(draws), Math.sqrt(Moments.variance(draws))),
                        DoubleStream.of(0.05, 0.25, 0.5, 0.75, 0.95).map(p -> Sorting.quantile(sorted, p)))
                .boxed()
                .toList();
    }

    /** Puts the unit on the columns too, if all variables share it. */
    private Table withUnit(Table table) {
        Table changed = table;
        if (quantities.stream().map(Quantity::unit).distinct().count() == 1) {
            for (String name : statistics().toList()) {
                changed = changed.with(
                        table.column(name).withUnit(quantities.get(0).unit()));
            }
        }
        return changed;
    }

    private static String label(Quantity quantity, int layer) {
        List<Axis> axes = quantity.axes();
        int[] positions = Axis.positions(axes, layer);
        return IntStream.range(0, positions.length)
                .filter(a -> !axes.get(a).isDated())
                .mapToObj(a -> axes.get(a).name() + " " + axes.get(a).label(positions[a]))
                .collect(Collectors.joining(", "));
    }

    private static Stream<String> statistics() {
        return Stream.of("mean", "sd", "q05", "q25", "q50", "q75", "q95");
    }

    private static TableSpec columns(String... own) {
        return TableSpec.of(ColumnSpec.text("region"), ColumnSpec.text("variable"), ColumnSpec.text("layer"))
                .plus(Stream.concat(Stream.of(own), statistics())
                        .map(ColumnSpec::number)
                        .toArray(ColumnSpec[]::new))
                .plus(ColumnSpec.text("unit"), ColumnSpec.number("covered"), ColumnSpec.text("caveat"));
    }
}
