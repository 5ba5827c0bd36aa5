package org.paleofield.nodes.internal.results.figure;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Years;
import org.paleofield.core.posterior.ChainStatistics;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.plot.Figure;

/** A first look at what a posterior reconstructs. */
public final class PosteriorFigures {
    private static final int MOST_DRAWS = 500;
    private static final int MOST_SERIES = 12;

    private PosteriorFigures() {}

    /** Maps of the mean and the standard deviation, which the diagnostics already hold. */
    public static Figure maps(Posterior posterior, Quantity quantity) {
        Field mean = statistic(posterior, quantity, "mean", ChainStatistics::mean)
                .with(Field.ANOMALY, Boolean.toString(quantity.anomaly()));
        Fields fields = Fields.of(
                        posterior.layout().grid().orElseThrow(),
                        mean,
                        statistic(posterior, quantity, "sd", ChainStatistics::sd))
                .with(Fields.CAVEAT, String.join(" ", posterior.caveats()));
        return FieldMaps.of(fields, new Selection(List.of(), List.of("mean", "sd"), Map.of()));
    }

    /** Whether the quantity has no grid and runs along a numeric last axis, such as age. */
    public static boolean isSeries(Quantity quantity) {
        return !quantity.gridded()
                && !quantity.axes().isEmpty()
                && !quantity.axes().get(quantity.axes().size() - 1).isLabelled();
    }

    public static Figure series(Posterior posterior, Quantity quantity) {
        List<Axis> axes = quantity.axes();
        Axis along = axes.get(axes.size() - 1);
        String x =
                switch (along.name()) {
                    case Axis.AGE -> "age_bp";
                    case Axis.TIME -> Years.COLUMN;
                    default -> along.name();
                };
        Table.Builder table = Table.builder(TableSpec.of(
                ColumnSpec.text("variable"),
                ColumnSpec.text("unit"),
                ColumnSpec.text("layer"),
                ColumnSpec.number(x),
                ColumnSpec.number("mean"),
                ColumnSpec.number("q05"),
                ColumnSpec.number("q95")));
        Draws draws = posterior.draws();
        int offset = posterior.layout().offset(quantity.name());
        int stride = Math.max(1, draws.count() / MOST_DRAWS);
        for (int i = 0; i < Math.min(posterior.layout().size(quantity), (MOST_SERIES + 1) * along.size()); i++) {
            int value = offset + i;
            int[] positions = Axis.positions(axes, i);
            Summary summary = Summary.of(IntStream.iterate(0, d -> d < draws.count(), d -> d + stride)
                    .mapToDouble(d -> draws.get(d, value))
                    .toArray());
            String layer = IntStream.range(0, axes.size() - 1)
                    .mapToObj(a -> Labels.position(axes.get(a), positions[a]))
                    .collect(Collectors.joining(", "));
            table.add(
                    quantity.name(),
                    quantity.unit(),
                    layer,
                    along.value(i % along.size()),
                    summary.mean(),
                    summary.low(),
                    summary.high());
        }
        var style = new SeriesStyle(x, "", List.of(), "", List.of(), List.of(), "", "", "", false, true, MOST_SERIES);
        return SeriesFigure.of(table.build(), List.of(), style, Monitor.silent())
                .caption("")
                .caveats(posterior.caveats());
    }

    private static Field statistic(
            Posterior posterior, Quantity quantity, String name, ToDoubleFunction<ChainStatistics> statistic) {
        int offset = posterior.layout().offset(quantity.name());
        double[] values = IntStream.range(0, posterior.layout().size(quantity))
                .mapToDouble(i -> posterior
                        .diagnostics()
                        .at(offset + i)
                        .map(statistic::applyAsDouble)
                        .orElse(Double.NaN))
                .toArray();
        return Field.of(quantity.name() + "_" + name, quantity.unit(), quantity.axes(), values);
    }
}
