package org.paleofield.nodes.internal.results.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;

/**
 * Which maps of a set of fields become panels. An empty list leaves the choice to the data.
 *
 * @param positions what is wanted of each axis, by its name
 */
public record Selection(List<String> variables, List<String> statistics, Map<String, List<String>> positions) {
    public static final Selection DEFAULT = new Selection(List.of(), List.of(), Map.of());

    private static final int ALL_UP_TO = 12;
    private static final int SPREAD = 6;

    /** One map of a field. */
    record Layer(Field field, Subject subject, int index, int[] positions) {
        String label() {
            return IntStream.range(0, positions.length)
                    .mapToObj(a -> Labels.position(field.axes().get(a), positions[a]))
                    .collect(Collectors.joining(", "));
        }

        double[] values() {
            return field.layer(index);
        }

        /** The same map of another statistic of the variable. */
        Optional<double[]> companion(Fields fields, String statistic) {
            return fields.find(Labels.join("_", subject.variable(), statistic))
                    .filter(other -> other.axes().equals(field.axes()))
                    .map(other -> other.layer(index));
        }
    }

    /** What a dialog offers for {@code variables}. */
    public static List<String> variablesOf(Fields fields) {
        return fields.variables().stream()
                .map(field -> DEFAULT.subject(field).variable())
                .toList();
    }

    /** What a dialog offers for {@code statistics}. */
    public static List<String> statisticsOf(Fields fields) {
        return fields.variables().stream()
                .map(field -> DEFAULT.subject(field).statistic().name())
                .toList();
    }

    /** By variable, then by statistic, then by position. */
    List<Layer> layers(Fields fields, Monitor monitor) {
        List<Layer> layers = new ArrayList<>();
        for (Field field : chosen(fields, monitor)) {
            List<int[]> combinations = List.of(new int[0]);
            for (Axis axis : field.axes()) {
                int[] wanted = positions(axis, field.axes().size() > 1, monitor);
                combinations = combinations.stream()
                        .flatMap(start -> Arrays.stream(wanted)
                                .mapToObj(next -> IntStream.concat(Arrays.stream(start), IntStream.of(next))
                                        .toArray()))
                        .toList();
            }
            for (int[] combination : combinations) {
                int index = 0;
                for (int a = 0; a < combination.length; a++) {
                    index = index * field.axes().get(a).size() + combination[a];
                }
                layers.add(new Layer(field, subject(field), index, combination));
            }
        }
        return layers;
    }

    private Subject subject(Field field) {
        return Subject.of(field, statistics);
    }

    private List<Field> chosen(Fields fields, Monitor monitor) {
        List<String> names = variables.isEmpty()
                ? fields.variables().stream()
                        .map(field -> subject(field).variable())
                        .distinct()
                        .toList()
                : variables;
        boolean hasMeans = fields.variables().stream().anyMatch(field -> isOf(field, "mean"));
        List<Field> chosen = new ArrayList<>();
        for (String name : names) {
            List<Field> own = fields.variables().stream()
                    .filter(field -> Text.key(subject(field).variable()).equals(Text.key(name)))
                    .toList();
            if (own.isEmpty()) {
                chosen.add(fields.get(name));
            } else if (statistics.isEmpty()) {
                List<Field> means =
                        own.stream().filter(field -> isOf(field, "mean")).toList();
                chosen.addAll(!means.isEmpty() || (hasMeans && variables.isEmpty()) ? means : own);
            } else {
                statistics.forEach(statistic ->
                        own.stream().filter(field -> isOf(field, statistic)).forEach(chosen::add));
            }
        }
        if (chosen.isEmpty()) {
            throw new InputException(
                    "No variable's name ends with "
                            + Text.list(
                                    statistics.stream().map(name -> "_" + name).toList()) + "; the fields have "
                            + Text.list(fields.names()) + ".",
                    "Change or empty the setting 'statistics'.");
        }
        statistics.stream()
                .filter(statistic -> chosen.stream().noneMatch(field -> isOf(field, statistic)))
                .forEach(statistic ->
                        monitor.warn("The fields have no statistic '" + statistic + "', so it is not drawn."));
        return chosen;
    }

    private boolean isOf(Field field, String statistic) {
        return subject(field).statistic().name().equals(Text.key(statistic));
    }

    private int[] positions(Axis axis, boolean crowded, Monitor monitor) {
        List<String> wanted = positions.getOrDefault(axis.name(), List.of());
        if (wanted.isEmpty()) {
            return spread(axis, crowded ? Math.min(axis.size(), 4) : axis.size() <= ALL_UP_TO ? axis.size() : SPREAD);
        }
        List<String> absent =
                wanted.stream().filter(text -> find(axis, text).isEmpty()).toList();
        String fault = "The " + axis.name() + " axis has no " + Text.list(absent) + "; it has "
                + Text.list(axis.labels()) + ".";
        if (absent.size() == wanted.size()) {
            throw new InputException(fault, "Change or empty the setting '" + axis.name() + "s'.");
        }
        if (!absent.isEmpty()) {
            monitor.warn(fault + " Those maps are not drawn.");
        }
        return wanted.stream()
                .flatMapToInt(text -> find(axis, text).stream())
                .distinct()
                .toArray();
    }

    /** Evenly spaced positions from end to end, with the oldest age first. */
    private static int[] spread(Axis axis, int count) {
        int last = axis.size() - 1;
        boolean backwards = axis.name().equals(Axis.AGE) && axis.value(0) < axis.value(last);
        return IntStream.range(0, count)
                .map(i -> count == 1 ? 0 : (int) Math.round((double) i * last / (count - 1)))
                .map(position -> backwards ? last - position : position)
                .toArray();
    }

    /** By its label, or as the nearest number within half a step. */
    private static OptionalInt find(Axis axis, String text) {
        OptionalInt named = IntStream.range(0, axis.size())
                .filter(i -> Text.key(axis.label(i)).equals(Text.key(text))
                        || Text.key(Labels.position(axis, i)).equals(Text.key(text)))
                .findFirst();
        if (named.isPresent() || !text.matches("-?\\d+(\\.\\d*)?")) {
            return named;
        }
        double value = Double.parseDouble(text);
        return IntStream.range(0, axis.size())
                .filter(i -> covers(axis, i, value))
                .findFirst();
    }

    /** Whether a value is nearest to this position, and within half a step of the axis's ends. */
    static boolean covers(Axis axis, int position, double value) {
        double here = axis.value(position);
        if (axis.size() == 1) {
            return value == here;
        }
        double before = position > 0 ? axis.value(position - 1) : 2 * here - axis.value(1);
        double after = position < axis.size() - 1 ? axis.value(position + 1) : 2 * here - before;
        return value >= (here + Math.min(before, after)) / 2 && value < (here + Math.max(before, after)) / 2;
    }
}
