package org.paleofield.nodes.internal.calibrate;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.dating.CalibratedDate;
import org.paleofield.core.dating.CoreChronology;
import org.paleofield.core.dating.CoreChronology.Age;
import org.paleofield.core.dating.CoreChronology.FittedDate;
import org.paleofield.plot.Chart;
import org.paleofield.plot.Figure;

/** Age against depth for each core, with the calibrated dates as silhouettes and the outliers named. */
final class AgeDepthFigure {
    private static final String MODEL = "Median age";
    private static final int POINTS = 150;

    private AgeDepthFigure() {}

    static Figure of(List<CoreChronology> cores, int available) {
        return Figure.of("Age against depth")
                .caption(
                        (cores.size() < available ? "Of " + available + " cores, " + cores.size() + " are drawn. " : "")
                                + "Each date is drawn as the probability of its calendar ages, calibrated by itself. A named date"
                                + " is more likely an outlier than not, and has little say in the model.")
                .columns(Math.min(2, cores.size()))
                .add(cores.stream().map(AgeDepthFigure::chart).toList());
    }

    private static Chart chart(CoreChronology core) {
        List<Age> outline = core.outline();
        double[] depths = of(outline, Age::depth);
        double width = Math.min(0.018, 0.35 / core.dates().size()) * (depths[depths.length - 1] - depths[0]);
        Chart chart = Chart.of(core.site())
                .x("Depth (cm)")
                .y("Age (calendar years BP)")
                .aspect(0.75)
                .band(MODEL, "95 % interval", depths, of(outline, Age::q025), of(outline, Age::q975))
                .comparison(MODEL, depths, of(outline, Age::median));
        IntStream.range(1, depths.length)
                .filter(edge -> depths[edge] == depths[edge - 1])
                .forEach(edge -> chart.vertical("Hiatus", depths[edge]));
        core.dates().stream().filter(date -> !date.isOutlier()).forEach(date -> draw(chart, date, width));
        core.outliers().forEach(date -> draw(chart, date, width));
        return chart;
    }

    private static void draw(Chart chart, FittedDate date, double width) {
        CalibratedDate calibrated = CalibratedDate.of(date.date());
        double[] ages = calibrated.ages();
        double[] probabilities = calibrated.probabilities();
        double peak = Arrays.stream(probabilities).max().orElseThrow();
        int[] likely = IntStream.range(0, ages.length)
                .filter(i -> probabilities[i] > 0.005 * peak)
                .toArray();
        int stride = 1 + (likely[likely.length - 1] - likely[0]) / POINTS;
        int[] drawn = IntStream.iterate(likely[0], i -> i <= likely[likely.length - 1], i -> i + stride)
                .toArray();
        double depth = date.date().depth();
        chart.silhouette(
                date.isOutlier() ? "Outlier" : "Date",
                depth,
                Arrays.stream(drawn).mapToDouble(i -> ages[i]).toArray(),
                Arrays.stream(drawn)
                        .mapToDouble(i -> width * probabilities[i] / peak)
                        .toArray(),
                date.isOutlier() ? date.date().name() : "");
    }

    private static double[] of(List<Age> ages, ToDoubleFunction<Age> value) {
        return ages.stream().mapToDouble(value).toArray();
    }
}
