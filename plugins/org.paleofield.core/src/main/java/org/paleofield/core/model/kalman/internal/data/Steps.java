package org.paleofield.core.model.kalman.internal.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.model.kalman.Period;

/**
 * The maps of a reconstruction, oldest first. Each stands for the years within half a step of its date.
 *
 * @param timeline of one step for a time slice, whose age is the proxies' mean or NaN
 */
public record Steps(Kind kind, Timeline timeline) implements Storable {
    /** How the maps are dated. */
    public enum Kind {
        SLICE,
        YEARS,
        AGES
    }

    /** The steps from the first of the proxies to the last. Their dates are multiples of the length. */
    public static Steps covering(Proxies proxies, Kind kind, double length, Period period) {
        if (kind == Kind.SLICE) {
            double year = Arrays.stream(proxies.years())
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN);
            return new Steps(kind, new Timeline(Axis.ageOf(year), length, 1));
        }
        double origin = kind == Kind.AGES ? Axis.yearOf(0) : 0;
        double first = Double.POSITIVE_INFINITY;
        double last = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < proxies.size(); i++) {
            double[] own = reach(proxies.years()[i] - origin, proxies.spans()[i], length);
            first = Math.min(first, own[0]);
            last = Math.max(last, own[1]);
        }
        first = Math.max(first, Math.floor((period.firstYear() - origin) / length + 0.5));
        last = Math.min(last, Math.floor((period.lastYear() - origin) / length + 0.5));
        return new Steps(
                kind, new Timeline(Axis.ageOf(origin + first * length), length, (int) Math.max(1, last - first + 1)));
    }

    /** The first and last step that a value informs, for steps counted from the year 0: its own, or all within its span. */
    private static double[] reach(double year, double span, double length) {
        double own = Math.floor(year / length + 0.5);
        return span <= length
                ? new double[] {own, own}
                : new double[] {Math.ceil((year - span / 2) / length), Math.ceil((year + span / 2) / length) - 1};
    }

    public int count() {
        return timeline.steps();
    }

    /** The year CE of a step. */
    public double year(int step) {
        return Axis.yearOf(timeline.age(step));
    }

    /** The steps that a value informs, which may be none. */
    public IntStream of(double year, double span) {
        if (kind == Kind.SLICE) {
            return IntStream.of(0);
        }
        double[] own = reach(year - year(0), span, timeline.length());
        return IntStream.rangeClosed((int) Math.max(0, own[0]), (int) Math.min(count() - 1, own[1]));
    }

    /** The step at which a value is predicted. */
    public int nearest(double year) {
        return kind == Kind.SLICE ? 0 : timeline.step(Axis.ageOf(year));
    }

    /** The number of steps that a value averages. */
    public int width(double span) {
        return kind == Kind.SLICE ? 1 : (int) Math.max(1, Math.round(span / timeline.length()));
    }

    /** None for a time slice. */
    public Axis[] axes() {
        return switch (kind) {
            case SLICE -> new Axis[0];
            case YEARS ->
                new Axis[] {
                    Axis.years(
                            IntStream.range(0, count()).mapToDouble(this::year).toArray())
                };
            case AGES -> new Axis[] {Axis.ages(timeline.ages())};
        };
    }

    /** As in "1816" or "6000 BP"; empty for a time slice. */
    public String label(int step) {
        return switch (kind) {
            case SLICE -> "";
            case YEARS -> Text.fixed(year(step), 0);
            case AGES -> Text.fixed(timeline.age(step), 0) + " BP";
        };
    }

    @Override
    public Parts toParts() {
        return Parts.of("kalman-steps", 1)
                .with("kind", kind.name())
                .with("oldest", timeline.oldest())
                .with("length", timeline.length())
                .with("count", count());
    }

    public static Steps fromParts(Parts parts) {
        return new Steps(
                parts.expect("kalman-steps", 1).choice("kind", Kind.class),
                new Timeline(parts.number("oldest"), parts.number("length"), parts.integer("count")));
    }
}
