package org.paleofield.nodes.internal.calibrate;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.paleofield.core.Text;
import org.paleofield.core.dating.CalibratedDate;
import org.paleofield.core.dating.CalibrationCurve;
import org.paleofield.core.dating.LabDate;
import org.paleofield.plot.Chart;
import org.paleofield.plot.Figure;

/** For each date: the curve, the measurement on the side, and the calendar ages that follow at the foot. */
final class CalibrationFigure {
    private static final int POINTS = 400;
    private static final String CALIBRATED = "Calendar age";
    private static final String MEASURED = "Measurement";
    private static final String CURVE = "Curve";

    private CalibrationFigure() {}

    static Figure of(List<LabDate> dates, int available, double probability) {
        return Figure.of("Calibrated dates")
                .caption(
                        (dates.size() < available ? "Of " + available + " dates, " + dates.size() + " are drawn. " : "")
                                + "The measurement, less any reservoir offset, stands on the left. The curve turns it into the"
                                + " probability of each calendar age, at the foot, where the highest-density ranges are darker.")
                .columns(Math.min(3, dates.size()))
                .add(dates.stream().map(date -> chart(date, probability)).toList());
    }

    private static Chart chart(LabDate date, double probability) {
        CalibratedDate calibrated = CalibratedDate.of(date);
        CalibrationCurve curve = date.curve();
        double margin = 0.3 * (calibrated.quantile(0.999) - calibrated.quantile(0.001));
        double young = calibrated.quantile(0.001) - margin;
        double old = calibrated.quantile(0.999) + 1.5 * margin;
        double[] ages = curve.isCalendar()
                ? between(young, old)
                : between(Math.max(young, curve.youngest()), Math.min(old, curve.oldest()));
        double centre = date.age() - date.offset();
        double sd = Math.hypot(date.sd(), date.offsetSd());
        double reach = 4 * Math.sqrt(date.variance(calibrated.quantile(0.5)));
        double foot = centre - 2 * reach;
        DoubleUnaryOperator density = age ->
                Math.exp(-0.5 * Math.pow(date.residual(age), 2) / date.variance(age)) / Math.sqrt(date.variance(age));
        double peak = Arrays.stream(ages).map(density).max().orElseThrow();
        double[] heights = map(ages, age -> foot + reach * density.applyAsDouble(age) / peak);
        List<CalibratedDate.Range> ranges = calibrated.ranges(probability);
        double[] inRanges = map(
                ages,
                age -> ranges.stream().anyMatch(range -> range.youngest() <= age && age <= range.oldest())
                        ? foot
                        : Double.NaN);
        double[] measured = between(centre - 3.5 * sd, centre + 3.5 * sd);
        Chart chart = Chart.of(date.name() + ": " + Math.round(date.age()) + " ± " + Math.round(date.sd())
                        + (curve.isCalendar() ? " cal BP" : ""))
                .x("Calendar age (years BP)")
                .y("Measured age (years BP)")
                .reverseX()
                .xRange(young, old)
                .yRange(foot, centre + 1.3 * reach)
                .aspect(0.8)
                .band(CALIBRATED, CALIBRATED, ages, map(ages, age -> foot), heights)
                .band(CALIBRATED, Text.percent(probability) + " ranges", ages, inRanges, heights)
                .comparison(CALIBRATED, ages, heights)
                .line(
                        MEASURED,
                        map(measured, y -> old - 0.2 * (old - young) * Math.exp(-0.5 * Math.pow((y - centre) / sd, 2))),
                        measured);
        return curve.isCalendar()
                ? chart
                : chart.band(
                                CURVE,
                                "Curve ± 1 standard deviation",
                                ages,
                                map(ages, age -> curve.mean(age) - curve.sd(age)),
                                map(ages, age -> curve.mean(age) + curve.sd(age)))
                        .comparison(CURVE, ages, map(ages, curve::mean));
    }

    private static double[] between(double from, double to) {
        return IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> from + (to - from) * i / POINTS)
                .toArray();
    }

    private static double[] map(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).toArray();
    }
}
