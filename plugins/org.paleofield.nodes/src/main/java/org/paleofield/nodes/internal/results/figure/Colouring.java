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
        boolean twoSided =
                switch (first.family()) {
                    case DIFFERENCE, PROBABILITY, COVERAGE -> true;
                    // Skill that is positive almost everywhere would use only half of a centred scale.
                    case SKILL ->
                        Arrays.stream(values).filter(value -> value < 0).count()
                                > 0.02
                                        * Arrays.stream(values)
                                                .filter(Double::isFinite)
                                                .count();
                    default -> false;
                };
        ColourScale scale = kind == Kind.DIVERGING || (kind == Kind.AUTOMATIC && twoSided)
                ? centred(label, first, values)
                : ColourScale.sequential(label, oneWay(first), values);
        return scale.between(minimum, maximum);
    }

    private static ColourScale centred(String label, Subject subject, double[] values) {
        return switch (subject.family()) {
            case PROBABILITY ->
                ColourScale.diverging(label, Palette.BLUE_RED, 0.5, values).between(0, 1);
            case COVERAGE -> {
                double nominal = subject.statistic().name().endsWith("50") ? 0.5 : 0.9;
                double least = Arrays.stream(values).filter(Double::isFinite).reduce(nominal - 0.1, Math::min);
                yield ColourScale.diverging(label, Palette.ORANGE_PURPLE, nominal, values)
                        .between(Math.floor(10 * least) / 10, 1);
            }
            case SKILL -> {
                ColourScale scale = ColourScale.diverging(label, Palette.ORANGE_PURPLE, 0, values);
                yield Arrays.stream(values).anyMatch(value -> Math.abs(value) > 0.8) ? scale.between(-1, 1) : scale;
            }
            default ->
                ColourScale.diverging(label, subject.isMoisture() ? Palette.BROWN_GREEN : Palette.BLUE_RED, 0, values);
        };
    }

    private static Palette oneWay(Subject subject) {
        return switch (subject.family()) {
            case SPREAD -> Palette.PURPLE;
            case SHARE, SKILL -> Palette.WET;
            case LEVEL -> subject.isTemperature() ? Palette.WARM : subject.isMoisture() ? Palette.WET : Palette.VIRIDIS;
            default -> Palette.VIRIDIS;
        };
    }
}
