package org.paleofield.nodes.internal.results.figure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.transfer.ResponseFunctions;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.plot.Chart;
import org.paleofield.plot.ColourScale;
import org.paleofield.plot.Figure;
import org.paleofield.plot.Palette;

/** How likely taxa are to be present: curves for one climate variable, and surfaces over the first two of several. */
public final class ResponseFigure {
    private static final int STEPS = 60;
    private static final int BINS = 20;
    /** A surface is drawn where a modern sample lies within so many steps. */
    private static final int REACH = 2;

    private final ResponseFunctions model;
    private final Table modern;
    private final List<double[]> climate;
    private final List<double[]> lattice;
    private final ColourScale scale =
            ColourScale.sequential("Probability of presence", Palette.WET, new double[] {0, 1});

    private ResponseFigure(ResponseFunctions model) {
        this.model = model;
        modern = model.calibration();
        climate = IntStream.range(0, model.variables().size())
                .mapToObj(v -> modern.columns().get(v).numbers())
                .toList();
        lattice = climate.stream()
                .map(values -> {
                    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
                    return IntStream.range(0, STEPS)
                            .mapToDouble(i -> range.getMin() + i * (range.getMax() - range.getMin()) / (STEPS - 1))
                            .toArray();
                })
                .toList();
    }

    /** The named taxa, or else so many of those whose presence climate explains best. */
    public static Figure of(ResponseFunctions model, List<String> taxa, int count) {
        var responses = new ResponseFigure(model);
        List<Integer> shown = taxa.isEmpty()
                ? responses.mostInformative(count)
                : taxa.stream().map(taxon -> indexOf(model, taxon)).toList();
        int variables = model.variables().size();
        return Figure.of("Response functions")
                .caption(Labels.join(
                        " ",
                        taxa.isEmpty()
                                ? "The " + shown.size() + " of " + model.taxa().size()
                                        + " taxa whose presence varies most with climate."
                                : "",
                        variables > 1 ? "Climates that no modern sample has are blank." : "",
                        variables > 2
                                ? Labels.capitalised(Labels.variable(
                                                model.variables().get(2))) + " is held at its modern mean."
                                : "",
                        Labels.glossary(model.variables())))
                .columns(shown.size() > 9 ? 4 : 0)
                .add(shown.stream()
                        .map(variables == 1 ? responses::curve : responses::surface)
                        .toList());
    }

    static int indexOf(TransferModel model, String taxon) {
        int index = model.taxa().stream().map(Text::key).toList().indexOf(Text.key(taxon));
        if (index < 0) {
            throw new InputException(
                    "The model has no taxon '" + taxon + "'.",
                    "In the setting 'taxa', choose from: " + Text.list(model.taxa()) + ".");
        }
        return index;
    }

    /** By the variance of the fitted probability over a spread of the modern samples. */
    private List<Integer> mostInformative(int count) {
        int stride = Math.max(1, modern.rowCount() / 500);
        double[] variances = IntStream.range(0, model.taxa().size())
                .mapToDouble(taxon -> {
                    double[] fitted = IntStream.iterate(0, row -> row < modern.rowCount(), row -> row + stride)
                            .mapToDouble(row -> model.probability(
                                    taxon,
                                    climate.stream()
                                            .mapToDouble(values -> values[row])
                                            .toArray()))
                            .toArray();
                    double mean = Arrays.stream(fitted).average().orElse(0);
                    return Arrays.stream(fitted)
                            .map(p -> (p - mean) * (p - mean))
                            .sum();
                })
                .toArray();
        return IntStream.range(0, variances.length)
                .boxed()
                .sorted(Comparator.comparingDouble(taxon -> -variances[taxon]))
                .limit(count)
                .toList();
    }

    private Chart curve(int taxon) {
        double[] xs = lattice.get(0);
        double[] present = modern.columns().get(climate.size() + taxon).numbers();
        Histogram all = Histogram.of(climate.get(0), xs[0], xs[STEPS - 1], BINS);
        Histogram with = Histogram.of(
                IntStream.range(0, present.length)
                        .filter(row -> present[row] > 0)
                        .mapToDouble(row -> climate.get(0)[row])
                        .toArray(),
                xs[0],
                xs[STEPS - 1],
                BINS);
        return Chart.of(model.taxa().get(taxon))
                .x(label(0))
                .y("Probability")
                .yRange(-0.04, 1.04)
                .line(
                        "Fitted",
                        xs,
                        Arrays.stream(xs).map(x -> model.probability(taxon, x)).toArray())
                .points(
                        "Share of the modern samples",
                        IntStream.range(0, BINS)
                                .mapToDouble(i -> (all.edges()[i] + all.edges()[i + 1]) / 2)
                                .toArray(),
                        IntStream.range(0, BINS)
                                .mapToDouble(i -> with.counts()[i] / all.counts()[i])
                                .toArray());
    }

    private Chart surface(int taxon) {
        double[] point = climate.stream()
                .mapToDouble(values -> Arrays.stream(values).average().orElse(0))
                .toArray();
        double[] surface = new double[STEPS * STEPS];
        Arrays.fill(surface, Double.NaN);
        for (int row = 0; row < modern.rowCount(); row++) {
            int across = step(0, row);
            int up = step(1, row);
            for (int j = Math.max(0, up - REACH); j <= Math.min(STEPS - 1, up + REACH); j++) {
                for (int i = Math.max(0, across - REACH); i <= Math.min(STEPS - 1, across + REACH); i++) {
                    if (Double.isNaN(surface[j * STEPS + i])) {
                        point[0] = lattice.get(0)[i];
                        point[1] = lattice.get(1)[j];
                        surface[j * STEPS + i] = model.probability(taxon, point);
                    }
                }
            }
        }
        return Chart.of(model.taxa().get(taxon))
                .x(label(0))
                .y(label(1))
                .aspect(0.9)
                .heat(lattice.get(0), lattice.get(1), surface, scale);
    }

    private int step(int variable, int row) {
        double[] steps = lattice.get(variable);
        return (int) Math.round((climate.get(variable)[row] - steps[0]) / (steps[1] - steps[0]));
    }

    private String label(int variable) {
        return Labels.withUnit(
                Labels.variable(model.variables().get(variable)), model.units().get(variable));
    }
}
