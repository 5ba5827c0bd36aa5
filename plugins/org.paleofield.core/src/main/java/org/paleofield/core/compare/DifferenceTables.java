package org.paleofield.core.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.Coordinates;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.score.Predictive;

/** A difference summarised in each cell, in each step, and over all. Means over cells are by area, and of each draw. */
public final class DifferenceTables {
    private static final ColumnSpec[] SPREAD = Stream.of("mean", "sd", "q05", "q95", "p_higher")
            .map(ColumnSpec::number)
            .toArray(ColumnSpec[]::new);

    public static final TableSpec SERIES = TableSpec.of(
                    ColumnSpec.text("variable"), ColumnSpec.text("layer"), ColumnSpec.number("age_bp"))
            .plus(SPREAD)
            .plus(ColumnSpec.text("unit"));
    public static final TableSpec SUMMARY = TableSpec.of(ColumnSpec.text("variable"))
            .plus(SPREAD)
            .plus(Stream.of("rms", "correlation", "share_higher", "share_lower")
                    .map(ColumnSpec::number)
                    .toArray(ColumnSpec[]::new))
            .plus(ColumnSpec.integer("count"), ColumnSpec.text("unit"));

    /** The probability is that of a positive difference, to which a tie counts half. */
    private record Spread(double mean, double sd, double q05, double q95, double higher) {
        static Spread of(double[] draws) {
            Predictive all = Predictive.of(draws);
            double higher = Arrays.stream(draws)
                    .filter(value -> !Double.isNaN(value))
                    .map(value -> (1 + Math.signum(value)) / 2)
                    .average()
                    .orElse(Double.NaN);
            return new Spread(all.mean(), all.sd(), all.quantile(0.05), all.quantile(0.95), higher);
        }
    }

    private final Draws draws;
    private final Layout layout;
    private final double[] seconds;
    private final double level;
    private final List<Spread> spreads;

    /** The array holds the second side's means. */
    DifferenceTables(Draws draws, double[] seconds, double level, Monitor monitor) {
        this.draws = draws;
        this.seconds = seconds;
        this.level = level;
        layout = draws.layout();
        spreads = Parallel.map(layout.size(), monitor, "Summarising the difference", i -> Spread.of(draws.of(i)));
    }

    /** V_difference, V_difference_sd, and V_p_higher, the probability that the first side is the higher. None for histories. */
    public Fields maps() {
        List<Field> maps = new ArrayList<>();
        for (Quantity quantity :
                layout.fields().stream().filter(Quantity::gridded).toList()) {
            String name = quantity.name();
            maps.add(Field.of(name + "_difference", quantity.unit(), quantity.axes(), means(quantity))
                    .with(Field.DESCRIPTION, "Mean difference in " + name + ", first minus second")
                    .with(Field.ANOMALY, "true"));
            maps.add(Field.of(name + "_difference_sd", quantity.unit(), quantity.axes(), each(quantity, Spread::sd))
                    .with(Field.DESCRIPTION, "Standard deviation of the difference in " + name));
            maps.add(Field.of(name + "_p_higher", "1", quantity.axes(), each(quantity, Spread::higher))
                    .with(Field.DESCRIPTION, "Probability that the first " + name + " is the higher"));
        }
        return Fields.of(layout.grid().orElseGet(() -> Grid.regular(0, 0, 1, 1, 1)), maps);
    }

    /** One row for each map's mean, or for each value of a history. The column layer names its site or month. */
    public Table series() {
        Table.Builder table = Table.builder(SERIES);
        for (Quantity quantity : layout.fields()) {
            int cells = cells(quantity);
            for (int layer = 0; layer < Axis.combinations(quantity.axes()); layer++) {
                int[] values = known(layout.offset(quantity.name()) + layer * cells, cells);
                if (values.length > 0) {
                    Spread mean = mean(values, weights(quantity, values));
                    table.add(
                            quantity.name(),
                            label(quantity.axes(), layer),
                            Coordinates.age(quantity.axes(), layer),
                            mean.mean,
                            mean.sd,
                            mean.q05,
                            mean.q95,
                            mean.higher,
                            quantity.unit());
                }
            }
        }
        return table.build();
    }

    /** One row for each variable, with the correlation of the two sides' means, and the shares that differ credibly. */
    public Table summary() {
        Table.Builder table = Table.builder(SUMMARY);
        for (Quantity quantity : layout.fields()) {
            int[] values = known(layout.offset(quantity.name()), layout.size(quantity));
            double[] weights = weights(quantity, values);
            ToDoubleFunction<IntToDoubleFunction> average = figure -> Vectors.dot(
                    weights, Arrays.stream(values).mapToDouble(figure).toArray());
            Spread mean = mean(values, weights);
            double centre = average.applyAsDouble(i -> seconds[i]);
            IntToDoubleFunction second = i -> seconds[i] - centre;
            IntToDoubleFunction first = i -> second.applyAsDouble(i) + spreads.get(i).mean - mean.mean;
            table.add(
                    quantity.name(),
                    mean.mean,
                    mean.sd,
                    mean.q05,
                    mean.q95,
                    mean.higher,
                    Math.sqrt(average.applyAsDouble(i -> Math.pow(spreads.get(i).mean, 2))),
                    average.applyAsDouble(i -> first.applyAsDouble(i) * second.applyAsDouble(i))
                            / Math.sqrt(average.applyAsDouble(i -> Math.pow(first.applyAsDouble(i), 2))
                                    * average.applyAsDouble(i -> Math.pow(second.applyAsDouble(i), 2))),
                    average.applyAsDouble(i -> spreads.get(i).higher >= level ? 1 : 0),
                    average.applyAsDouble(i -> spreads.get(i).higher <= 1 - level ? 1 : 0),
                    values.length,
                    quantity.unit());
        }
        return table.build();
    }

    double[] means(Quantity quantity) {
        return each(quantity, Spread::mean);
    }

    private double[] each(Quantity quantity, ToDoubleFunction<Spread> figure) {
        return spreads.stream()
                .skip(layout.offset(quantity.name()))
                .limit(layout.size(quantity))
                .mapToDouble(figure)
                .toArray();
    }

    private int[] known(int from, int count) {
        return IntStream.range(from, from + count)
                .filter(i -> !Double.isNaN(spreads.get(i).mean))
                .toArray();
    }

    /** 1 in sum. */
    private double[] weights(Quantity quantity, int[] values) {
        int offset = layout.offset(quantity.name());
        double[] areas = Arrays.stream(values)
                .mapToDouble(
                        i -> quantity.gridded() ? layout.grid().orElseThrow().area((i - offset) % cells(quantity)) : 1)
                .toArray();
        double total = Arrays.stream(areas).sum();
        return Arrays.stream(areas).map(area -> area / total).toArray();
    }

    private Spread mean(int[] values, double[] weights) {
        double[] means = new double[draws.count()];
        for (int d = 0; d < means.length; d++) {
            for (int k = 0; k < values.length; k++) {
                means[d] += weights[k] * draws.get(d, values[k]);
            }
        }
        return Spread.of(means);
    }

    private int cells(Quantity quantity) {
        return layout.size(quantity) / Axis.combinations(quantity.axes());
    }

    private static String label(List<Axis> axes, int layer) {
        int[] positions = Axis.positions(axes, layer);
        return IntStream.range(0, axes.size())
                .filter(a -> !axes.get(a).isDated())
                .mapToObj(a -> axes.get(a).label(positions[a]))
                .collect(Collectors.joining(", "));
    }
}
