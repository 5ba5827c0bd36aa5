package org.paleofield.nodes.internal.results.figure;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.nodes.internal.results.figure.Statistic.Family;
import org.paleofield.plot.ColourScale;
import org.paleofield.plot.Palette;

/**
 * How maps get their colour scales.
 *
 * @param minimum NaN to follow the data; likewise the maximum
 */
public record Colouring(Kind kind, double minimum, double maximum, Sharing sharing) {
    public static final Colouring DEFAULT = new Colouring(Kind.AUTOMATIC, Double.NaN, Double.NaN, Sharing.VARIABLE);

    /** Whether colours run one way, or both ways from zero. */
    public enum Kind {
        AUTOMATIC,
        SEQUENTIAL,
        DIVERGING
    }

    /** Which panels have one scale. */
    public enum Sharing {
        VARIABLE,
        UNIT,
        PANEL
    }

    public Colouring {
        check(minimum, maximum);
    }

    public static void check(double minimum, double maximum) {
        if (minimum >= maximum) {
            throw new InputException(
                    "The scale's minimum, " + Text.number(minimum) + ", is not below its maximum, "
                            + Text.number(maximum) + ".",
                    "Change or empty one of the settings 'minimum' and 'maximum'.");
        }
    }

    /** A scale for each map, given the values that it shows; maps that share one get the same object. */
    List<ColourScale> scales(List<Subject> subjects, List<double[]> values) {
        Map<List<Object>, ColourScale> shared = new HashMap<>();
        List<List<Object>> groups = IntStream.range(0, subjects.size())
                .mapToObj(i -> group(subjects.get(i), i))
                .toList();
        return groups.stream()
                .map(group -> shared.computeIfAbsent(group, key -> {
                    int[] members = IntStream.range(0, groups.size())
                            .filter(i -> groups.get(i).equals(key))
                            .toArray();
                    return scale(
                            Arrays.stream(members).mapToObj(subjects::get).toList(),
                            Arrays.stream(members)
                                    .mapToObj(values::get)
                                    .flatMapToDouble(Arrays::stream)
                                    .toArray());
                }))
                .toList();
    }

    private List<Object> group(Subject subject, int index) {
        String statistic = subject.statistic().family() == Family.LEVEL
                ? ""
                : subject.statistic().name();
        return switch (sharing) {
            case VARIABLE -> List.of(subject.variable(), subject.family(), statistic, subject.unit());
            case UNIT -> List.of(subject.family(), statistic, subject.unit());
            case PANEL -> List.of(index);
        };
    }

    private ColourScale scale(List<Subject> subjects, double[] values) {
        Subject first = subjects.get(0);
        String label = subjects.stream().map(Subject::variable).distinct().count() == 1
                ? first.barLabel()
                : new Subject("", first.statistic(), first.unit(), false).barLabel();
        Family family = first.family();
        boolean twoSided = family == Family.DIFFERENCE || family == Family.SKILL || family == Family.PROBABILITY;
        if (kind == Kind.SEQUENTIAL || (kind == Kind.AUTOMATIC && !twoSided)) {
            return ColourScale.sequential(label, oneWay(first), values).between(minimum, maximum);
        }
        Palette palette = family == Family.SKILL
                ? Palette.ORANGE_PURPLE
                : first.isMoisture() ? Palette.BROWN_GREEN : Palette.BLUE_RED;
        ColourScale scale = ColourScale.diverging(label, palette, family == Family.PROBABILITY ? 0.5 : 0, values);
        if (family == Family.PROBABILITY) {
            scale = scale.between(0, 1);
        } else if (family == Family.SKILL && Arrays.stream(values).anyMatch(value -> Math.abs(value) > 0.8)) {
            scale = scale.between(-1, 1);
        }
        return scale.between(minimum, maximum);
    }

    private static Palette oneWay(Subject subject) {
        return switch (subject.family()) {
            case SPREAD -> Palette.PURPLE;
            case SHARE -> Palette.WET;
            case LEVEL -> subject.isTemperature() ? Palette.WARM : subject.isMoisture() ? Palette.WET : Palette.VIRIDIS;
            default -> Palette.VIRIDIS;
        };
    }
}
