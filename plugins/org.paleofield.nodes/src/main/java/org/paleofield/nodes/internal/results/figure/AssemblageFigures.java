package org.paleofield.nodes.internal.results.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.plot.Chart;
import org.paleofield.plot.ColourScale;
import org.paleofield.plot.Figure;
import org.paleofield.plot.Palette;

/** The pictures of an assemblage likelihood. */
public final class AssemblageFigures {
    private static final int BINS = 20;

    /** A bin's mean is drawn if it has so many samples. */
    private static final int FEWEST = 2;

    private final AssemblageLikelihood model;
    private final Table modern;

    /** The middles of the bins, for the first two variables. */
    private final List<double[]> middles = new ArrayList<>();

    private final int[] binOf;
    private final int[] counts;

    private AssemblageFigures(AssemblageLikelihood model) {
        this.model = model;
        modern = model.calibration();
        binOf = new int[modern.rowCount()];
        int bins = 1;
        for (int v = 0; v < Math.min(2, model.variables().size()); v++, bins *= BINS) {
            double[] values = modern.columns().get(v).numbers();
            DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
            double width = (range.getMax() - range.getMin()) / BINS;
            middles.add(IntStream.range(0, BINS)
                    .mapToDouble(i -> range.getMin() + (i + 0.5) * width)
                    .toArray());
            for (int row = 0; row < values.length; row++) {
                binOf[row] += bins * Math.min(BINS - 1, (int) ((values[row] - range.getMin()) / width));
            }
        }
        counts = new int[bins];
        Arrays.stream(binOf).forEach(bin -> counts[bin]++);
    }

    /** Withheld samples against their true climate, before and after the forward calibration. */
    public static Figure calibration(AssemblageLikelihood model) {
        Figure figure = Figure.of("Calibration on withheld modern samples")
                .caption("Left: " + model.transferFunction()
                        + " predicts each modern sample without its block, and is pulled towards the"
                        + " training mean. Right: the estimates with that pull undone, as the models take them. The line is a perfect estimate. "
                        + Labels.glossary(model.variables()))
                .columns(2);
        Tables.split(model.predictions(), List.of("variable")).forEach((key, samples) -> {
            String unit = model.units().get(model.variables().indexOf(key.get(0)));
            List<Chart> pair = Stream.of("predicted", "estimate")
                    .map(column -> Chart.of(Labels.variable(key.get(0))
                                    + (column.equals("estimate") ? ", calibrated" : ", transfer function"))
                            .x(Labels.withUnit("Observed", unit))
                            .y(Labels.withUnit("Estimated", unit))
                            .points(
                                    "",
                                    samples.column("observed").numbers(),
                                    samples.column(column).numbers())
                            .diagonal(""))
                    .toList();
            Chart.shareX(pair);
            Chart.shareY(pair);
            figure.add(pair);
        });
        return figure;
    }

    /** The mean shares of the named taxa over climate, or else of so many of those that vary most with it. */
    public static Figure shares(AssemblageLikelihood model, List<String> taxa, int count) {
        var figures = new AssemblageFigures(model);
        List<Integer> shown = taxa.isEmpty()
                ? figures.mostInformative(count)
                : taxa.stream()
                        .map(taxon -> ResponseFigure.indexOf(model, taxon))
                        .toList();
        return Figure.of("Responses of the taxa")
                .caption("The mean share of "
                        + (taxa.isEmpty()
                                ? "the " + shown.size() + " of " + model.taxa().size()
                                        + " taxa that vary most with climate"
                                : "each taxon")
                        + ", among the modern samples of each climate. " + Labels.glossary(model.variables()))
                .columns(shown.size() > 9 ? 4 : 0)
                .add(figures.panels(shown));
    }

    private List<Chart> panels(List<Integer> taxa) {
        List<double[]> means =
                taxa.stream().map(taxon -> means(taxon, share -> 100 * share)).toList();
        ColourScale scale =
                ColourScale.sequential("Mean share, relative to that in the title", Palette.WET, new double[] {0, 1});
        return IntStream.range(0, taxa.size())
                .mapToObj(i -> {
                    String name = model.taxa().get(taxa.get(i));
                    if (middles.size() == 1) {
                        return Chart.of(name).x(label(0)).y("Mean share (%)").points("", middles.get(0), means.get(i));
                    }
                    // The climates of the top hundredth of the samples share the last colour, or a few odd ones would
                    // wash out the rest.
                    double[] usual = Arrays.stream(binOf)
                            .mapToDouble(bin -> means.get(i)[bin])
                            .filter(mean -> mean > 0)
                            .sorted()
                            .toArray();
                    double most = usual.length == 0 ? 1 : usual[(int) (0.99 * usual.length)];
                    return Chart.of(name + ", " + Text.fixed(most, most < 1 ? 1 : 0) + "%")
                            .x(label(0))
                            .y(label(1))
                            .aspect(0.9)
                            .heat(
                                    middles.get(0),
                                    middles.get(1),
                                    Arrays.stream(means.get(i))
                                            .map(mean -> Math.min(1, mean / most))
                                            .toArray(),
                                    scale);
                })
                .toList();
    }

    /** By the variance between the bins of the root of the share, which is what the transfer functions see. */
    private List<Integer> mostInformative(int count) {
        double[] variances = IntStream.range(0, model.taxa().size())
                .mapToDouble(taxon -> {
                    double[] means = means(taxon, Math::sqrt);
                    double[] fitted = Arrays.stream(binOf)
                            .mapToDouble(bin -> means[bin])
                            .filter(Double::isFinite)
                            .toArray();
                    double mean = Arrays.stream(fitted).average().orElse(0);
                    return Arrays.stream(fitted)
                            .map(each -> (each - mean) * (each - mean))
                            .sum();
                })
                .toArray();
        return IntStream.range(0, variances.length)
                .boxed()
                .sorted(Comparator.comparingDouble(taxon -> -variances[taxon]))
                .limit(count)
                .toList();
    }

    private double[] means(int taxon, DoubleUnaryOperator ofShare) {
        double[] shares = modern.columns().get(model.variables().size() + taxon).numbers();
        double[] means = new double[counts.length];
        for (int row = 0; row < shares.length; row++) {
            means[binOf[row]] += ofShare.applyAsDouble(shares[row]);
        }
        Arrays.setAll(means, bin -> counts[bin] < FEWEST ? Double.NaN : means[bin] / counts[bin]);
        return means;
    }

    private String label(int variable) {
        return Labels.withUnit(
                Labels.variable(model.variables().get(variable)), model.units().get(variable));
    }
}
