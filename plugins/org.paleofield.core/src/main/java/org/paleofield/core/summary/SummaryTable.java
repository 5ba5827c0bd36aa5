package org.paleofield.core.summary;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.summary.internal.Reference;

/**
 * A posterior in a few rows, each with its own posterior: for every map its area mean, its area-mean anomaly and two measures
 * of homogeneity; then the parameters, such as the member weights.
 */
public final class SummaryTable {
    public static final TableSpec COLUMNS = TableSpec.of(
            ColumnSpec.text("variable"),
            ColumnSpec.text("statistic"),
            ColumnSpec.text("at"),
            ColumnSpec.number("mean"),
            ColumnSpec.number("sd"),
            ColumnSpec.number("q05"),
            ColumnSpec.number("q95"),
            ColumnSpec.text("unit"));

    /** Longer parameters are left to the diagnostics, which list every value. */
    private static final int MOST_PARAMETER_VALUES = 100;
    /** The axis of parameters that each cell with proxies has, which are no summary. */
    public static final String PROXY_CELL = "proxy_cell";

    /** Homogeneity hardly varies between draws, and costs eight passes over a map. */
    private static final int HOMOGENEITY_DRAWS = 400;

    /** A longer series, such as one of years, gets area means alone. */
    private static final int MOST_MAPS_FOR_HOMOGENEITY = 200;

    private final Draws draws;
    private final Table.Builder table = Table.builder(COLUMNS);

    private SummaryTable(Draws draws) {
        this.draws = draws;
    }

    /** An anomaly is averaged over the cells in which the reference is not masked. */
    public static Table of(Posterior posterior, Optional<Fields> reference, Monitor monitor) {
        Layout layout = posterior.layout();
        var summary = new SummaryTable(posterior.draws());
        layout.grid().ifPresent(grid -> {
            reference.ifPresent(fields -> Reference.check(layout, fields, monitor.quiet()));
            var statistics = new MapStatistics(grid);
            layout.fields().stream()
                    .filter(Quantity::gridded)
                    .forEach(quantity ->
                            summary.addMaps(quantity, statistics, Reference.of(quantity, layout, reference), monitor));
        });
        layout.quantities().stream()
                .filter(quantity -> quantity.kind() == Quantity.Kind.PARAMETER
                        && !quantity.gridded()
                        && quantity.axes().stream()
                                .noneMatch(axis -> axis.name().startsWith(PROXY_CELL))
                        && layout.size(quantity) <= MOST_PARAMETER_VALUES)
                .forEach(quantity -> IntStream.range(0, layout.size(quantity))
                        .forEach(i -> summary.add(
                                quantity,
                                "parameter",
                                i,
                                quantity.unit(),
                                posterior.draws().of(quantity.name(), i))));
        return summary.table.build();
    }

    private void addMaps(Quantity quantity, MapStatistics statistics, Optional<double[]> reference, Monitor monitor) {
        int cells = draws.layout().grid().orElseThrow().cells();
        int stride = Math.max(1, draws.count() / HOMOGENEITY_DRAWS);
        String unit = quantity.unit();
        for (int layer = 0; layer < Axis.combinations(quantity.axes()); layer++) {
            monitor.checkCancelled();
            int from = layer * cells;
            int first = draws.layout().offset(quantity.name()) + from;
            add(quantity, "area_mean", layer, unit, over(first, cells, 1, statistics::areaMean));
            if (reference.isPresent() && !quantity.anomaly()) {
                double[] base = Arrays.copyOfRange(reference.get(), from, from + cells);
                add(quantity, "area_mean_anomaly", layer, unit, over(first, cells, 1, map -> {
                    Vectors.addScaled(map, -1, base);
                    return statistics.areaMean(map);
                }));
            }
            if (Axis.combinations(quantity.axes()) > MOST_MAPS_FOR_HOMOGENEITY) {
                continue;
            }
            add(quantity, "homogeneity", layer, unit, over(first, cells, stride, statistics::homogeneity));
            add(
                    quantity,
                    "gradient_energy",
                    layer,
                    unit.isEmpty() ? "" : "(" + unit + ")^2",
                    over(first, cells, stride, statistics::gradientEnergy));
        }
    }

    /** A statistic of one map, in every so many draws. */
    private double[] over(int first, int cells, int stride, ToDoubleFunction<double[]> statistic) {
        double[] map = new double[cells];
        double[] values = new double[draws.count() / stride];
        for (int d = 0; d < values.length; d++) {
            draws.source().read(d * stride, first, map);
            values[d] = statistic.applyAsDouble(map);
        }
        return values;
    }

    private void add(Quantity quantity, String statistic, int element, String unit, double[] values) {
        if (Double.isNaN(Moments.mean(values))) {
            return;
        }
        int[] positions = Axis.positions(quantity.axes(), element);
        String at = IntStream.range(0, positions.length)
                .mapToObj(a -> {
                    Axis axis = quantity.axes().get(a);
                    return (axis.isLabelled() ? "" : axis.name() + " ") + axis.label(positions[a]);
                })
                .collect(Collectors.joining(", "));
        double[] sorted = Sorting.sorted(values);
        table.add(
                quantity.name(),
                statistic,
                at,
                Moments.mean(values),
                Math.sqrt(Moments.variance(values)),
                Sorting.quantile(sorted, 0.05),
                Sorting.quantile(sorted, 0.95),
                unit);
    }
}
