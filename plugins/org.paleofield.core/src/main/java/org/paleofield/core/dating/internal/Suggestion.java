package org.paleofield.core.dating.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.dating.AgeDepthSettings;
import org.paleofield.core.dating.CalibratedDate;
import org.paleofield.core.dating.CalibrationCurve;
import org.paleofield.core.dating.LabDate;
import org.paleofield.core.dating.internal.AccumulationPrior.Scale;
import org.paleofield.core.internal.math.Sorting;

/** Sets up the model of one core, and takes from its dates whatever the settings leave open. */
public final class Suggestion {
    private static final double BACON_THICKNESS = 5;
    private static final int FEWEST_SECTIONS = 20;
    private static final int MOST_SECTIONS = 40;
    private static final int MOST_FOR_DENSE_DATES = 100;
    private static final int SECTION_LIMIT = 1000;
    private static final Scale SHAPE = new Scale(1.5, 0.75);
    private static final double MEAN_SPREAD = 1;
    private static final double SHORTEST_HIATUS = 500;

    private final AgeDepthSettings settings;
    private final List<DateLikelihood> dates = new ArrayList<>();
    private final double[] depths;
    private final double[] ages;
    private final double[] hiatuses;

    private Suggestion(List<LabDate> measured, double[] hiatuses, AgeDepthSettings settings) {
        this.settings = settings;
        this.hiatuses = Arrays.stream(hiatuses).sorted().distinct().toArray();
        settings.stratigraphy()
                .top()
                .map(top -> LabDate.of("", "core top", top.depth(), top.age(), top.sd(), CalibrationCurve.CALENDAR))
                .ifPresent(top -> dates.add(new DateLikelihood(top, 0, true)));
        measured.forEach(date -> dates.add(new DateLikelihood(date, settings.outlierShare(), false)));
        // By more than the depth, so that the order of the rows has no effect.
        dates.sort(
                Comparator.comparingDouble((DateLikelihood date) -> date.date().depth())
                        .thenComparingDouble(date -> date.date().age()));
        depths = dates.stream().mapToDouble(date -> date.date().depth()).toArray();
        ages = dates.stream()
                .mapToDouble(date -> CalibratedDate.of(date.date()).quantile(0.5))
                .toArray();
    }

    /** The model spans the dates and the samples. Refuses a core whose dates give no rate of accumulation. */
    public static AccumulationModel model(
            List<LabDate> dates, double[] sampleDepths, double[] hiatuses, AgeDepthSettings settings) {
        if (dates.isEmpty()) {
            throw new InputException("It has no usable date with a depth.", "Add dates under the same site name.");
        }
        return new Suggestion(dates, hiatuses, settings).model(sampleDepths);
    }

    private AccumulationModel model(double[] sampleDepths) {
        AgeDepthSettings.Accumulation given = settings.accumulation();
        double mean = given.mean().orElseGet(this::slope);
        var range = DoubleStream.concat(Arrays.stream(depths), Arrays.stream(sampleDepths))
                .summaryStatistics();
        double span = range.getMax() - range.getMin();
        double thickness = given.thickness().orElse(thickness(span));
        if (!(span > 0 && span / thickness <= SECTION_LIMIT)) {
            throw new InputException(
                    "Its " + Text.number(span) + " cm cannot be cut into 1 to " + SECTION_LIMIT + " sections.",
                    "Give depths that differ, and a larger 'Section thickness' (thickness) or none.");
        }
        for (double hiatus : hiatuses) {
            if (!(hiatus >= depths[0] && hiatus > range.getMin() && hiatus < depths[depths.length - 1])) {
                throw new InputException(
                        "The hiatus at " + Text.number(hiatus) + " cm does not lie between its dates.",
                        "Correct that depth, or add a date beyond it.");
            }
        }
        // As in Bacon, the last section is whole, and reaches below the deepest depth.
        double lastTop = hiatuses.length == 0 ? range.getMin() : hiatuses[hiatuses.length - 1];
        double bottom = lastTop + thickness * Math.ceil((range.getMax() - lastTop) / thickness - 1e-9);
        Sections sections = Sections.of(range.getMin(), Math.max(bottom, range.getMax()), thickness, hiatuses);
        double[] edges = sections.edges();
        var prior = new AccumulationPrior(
                new Scale(mean, given.mean().isPresent() ? 0 : MEAN_SPREAD),
                given.shape().isPresent() ? new Scale(given.shape().getAsDouble(), 0) : SHAPE,
                given.memory() * given.memoryStrength(),
                (1 - given.memory()) * given.memoryStrength(),
                given.thickness().orElse(BACON_THICKNESS),
                IntStream.range(0, sections.count())
                        .mapToDouble(j -> sections.isHiatus(j) ? hiatusYears(edges[j], mean) : 0)
                        .toArray(),
                settings.stratigraphy().youngestAge());
        return new AccumulationModel(sections, prior, dates, ages[0] - mean * (depths[0] - edges[0]));
    }

    /** Bacon's, if that makes neither too few sections nor too many. A core with many dates may have one for each. */
    private double thickness(double span) {
        int most = Math.max(MOST_SECTIONS, Math.min(MOST_FOR_DENSE_DATES, depths.length));
        return Math.ceil(span / BACON_THICKNESS) < FEWEST_SECTIONS
                ? span / FEWEST_SECTIONS
                : Math.max(BACON_THICKNESS, span / most);
    }

    /** The median of the years per cm between all pairs of dates (Theil and Sen), which outliers hardly move. */
    private double slope() {
        double[] slopes = slopes(false).length > 0 ? slopes(false) : slopes(true);
        if (slopes.length == 0) {
            throw new InputException(
                    "It is dated at one depth only, which gives no rate of accumulation.",
                    "Add a date or the 'Age of the top' (top_age), or state the 'Mean accumulation time' (accumulation_mean).");
        }
        double slope = Sorting.median(slopes);
        if (!(slope > 0)) {
            throw new InputException(
                    "Its dates do not grow older with depth.",
                    "Give depths downwards from the top, and remove dates that are known to be wrong. If all are sound,"
                            + " state the 'Mean accumulation time' (accumulation_mean).");
        }
        return slope;
    }

    private double[] slopes(boolean acrossHiatuses) {
        return IntStream.range(0, depths.length)
                .boxed()
                .flatMapToDouble(i -> IntStream.range(0, i)
                        .filter(j -> depths[j] < depths[i])
                        .filter(j -> acrossHiatuses
                                || Arrays.stream(hiatuses).noneMatch(h -> depths[j] <= h && h < depths[i]))
                        .mapToDouble(j -> (ages[i] - ages[j]) / (depths[i] - depths[j])))
                .toArray();
    }

    /** The years between the dates on either side that the sediment does not account for. */
    private double hiatusYears(double depth, double mean) {
        int below = (int) Arrays.stream(depths).filter(dated -> dated <= depth).count();
        double missing = ages[below] - ages[below - 1] - mean * (depths[below] - depths[below - 1]);
        return settings.stratigraphy().hiatusYears().orElse(Math.max(SHORTEST_HIATUS, missing));
    }
}
