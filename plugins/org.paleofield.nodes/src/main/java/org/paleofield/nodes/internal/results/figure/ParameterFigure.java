package org.paleofield.nodes.internal.results.figure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Axis;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.summary.SummaryTable;
import org.paleofield.plot.Chart;
import org.paleofield.plot.Figure;

/** The posterior of a model's parameters: single numbers as histograms, and others, such as member weights, as intervals. */
public final class ParameterFigure {
    private static final String WEIGHTS = "member_weight";
    private static final int MOST_PANELS = 16;
    private static final int MOST_NAMED = 40;

    private ParameterFigure() {}

    /** The parameters that can be drawn, member weights first. */
    public static List<Quantity> drawable(Posterior posterior) {
        return posterior.layout().quantities().stream()
                .filter(quantity -> quantity.kind() == Quantity.Kind.PARAMETER
                        && !quantity.gridded()
                        && quantity.axes().stream()
                                .noneMatch(axis -> axis.name().startsWith(SummaryTable.PROXY_CELL))
                        && (quantity.axes().size() <= 1 || isWeights(quantity)))
                .sorted(Comparator.comparing(quantity -> !isWeights(quantity)))
                .toList();
    }

    public static boolean isWeights(Quantity quantity) {
        List<Axis> axes = quantity.axes();
        return !axes.isEmpty()
                && (quantity.name().startsWith(WEIGHTS)
                        || (quantity.name().endsWith("_weight")
                                && axes.get(axes.size() - 1).isLabelled()));
    }

    public static Figure of(Posterior posterior, List<Quantity> quantities) {
        if (quantities.isEmpty()) {
            throw new InputException(
                    "The " + posterior.model() + " posterior has no parameters to draw.", "Remove this node.");
        }
        List<Quantity> shown = quantities.stream().limit(MOST_PANELS).toList();
        boolean weightsOnly = shown.stream().allMatch(ParameterFigure::isWeights);
        return Figure.of(weightsOnly ? "Weights of the ensemble members" : "Parameters of the " + posterior.model())
                .caption(Labels.join(
                        " ",
                        shown.stream().map(ParameterFigure::explanation).collect(Collectors.joining(" ")),
                        shown.size() < quantities.size()
                                ? "The first " + shown.size() + " of " + quantities.size() + " parameters are shown."
                                : ""))
                .caveats(posterior.caveats())
                .add(shown.stream().map(quantity -> chart(posterior, quantity)).toList());
    }

    private static Chart chart(Posterior posterior, Quantity quantity) {
        String label = Labels.withUnit("Value", quantity.unit());
        if (quantity.axes().isEmpty()) {
            Histogram histogram = Histogram.of(posterior.draws().of(quantity.name(), 0), 30);
            return Chart.of(heading(quantity)).x(label).y("Draws").histogram("", histogram.edges(), histogram.counts());
        }
        int size = posterior.layout().size(quantity);
        List<Summary> summaries = IntStream.range(0, size)
                .mapToObj(i -> Summary.of(posterior.draws().of(quantity.name(), i)))
                .toList();
        double[] mean = summaries.stream().mapToDouble(Summary::mean).toArray();
        double[] low = summaries.stream().mapToDouble(Summary::low).toArray();
        double[] high = summaries.stream().mapToDouble(Summary::high).toArray();
        Axis axis = quantity.axes().get(quantity.axes().size() - 1);
        String series = "Mean and 90 % interval";
        Chart chart = Chart.of(heading(quantity)).y(isWeights(quantity) ? "Weight" : label);
        if (!axis.isLabelled() && quantity.axes().size() == 1) {
            boolean age = axis.name().equals(Axis.AGE) || axis.name().endsWith("_" + Axis.AGE);
            double[] along = Arrays.stream(axis.values())
                    .map(value -> age ? value / 1000 : value)
                    .toArray();
            chart.x(age ? "Age (ka BP)" : Labels.withUnit(Labels.capitalised(axis.name()), axis.unit()))
                    .intervals(series, along, low, high)
                    .points(series, along, mean);
            return age ? chart.reverseX() : chart;
        }
        double[] places = IntStream.range(0, size).asDoubleStream().toArray();
        if (size <= MOST_NAMED) {
            chart.transposed()
                    .categories(IntStream.range(0, size)
                            .mapToObj(i -> name(quantity, i))
                            .toList());
        } else {
            chart.x(Labels.capitalised(axis.name()) + ", in order");
        }
        if (isWeights(quantity)) {
            chart.yRange(0, Double.NaN).horizontal("Equal weights", 1.0 / axis.size());
        }
        return chart.intervals(series, places, low, high).points(series, places, mean);
    }

    private static String heading(Quantity quantity) {
        return Labels.capitalised(quantity.name().replace('_', ' '));
    }

    private static String explanation(Quantity quantity) {
        return heading(quantity) + ": " + Labels.lowered(quantity.description()).replaceAll("\\.$", "") + ".";
    }

    private static String name(Quantity quantity, int element) {
        int[] positions = Axis.positions(quantity.axes(), element);
        return IntStream.range(0, positions.length)
                .mapToObj(a -> Labels.position(quantity.axes().get(a), positions[a]))
                .collect(Collectors.joining(", "));
    }
}
