package org.paleofield.core.compare;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.observation.Variable;
import org.paleofield.core.internal.validation.Coordinates;

/**
 * One variable of the simulations, beside today's climate.
 *
 * @param members maps of each, by age if there are ages
 * @param ages years BP of the layers; one NaN for a single period
 * @param today the reference in the simulations' unit, if there is one
 */
record Simulated(Variable variable, List<String> names, List<Field> members, double[] ages, Optional<double[]> today) {
    static Simulated of(Fields simulations, Field field, Optional<Fields> reference, Monitor monitor) {
        List<String> names = simulations.axis(Axis.MEMBER).map(Axis::labels).orElse(List.of("Simulation"));
        List<Field> members = IntStream.range(0, names.size())
                .mapToObj(k -> field.axis(Axis.MEMBER).isPresent() ? field.slice(Axis.MEMBER, k) : field)
                .toList();
        List<Axis> axes = members.get(0).axes();
        List<String> others = axes.stream()
                .filter(axis -> axis.size() > 1 && !axis.isDated())
                .map(Axis::name)
                .toList();
        if (!others.isEmpty()) {
            throw new InputException(
                    "The simulated " + field.name() + " varies by " + Text.list(others)
                            + ", and a proxy has one value.",
                    "Reduce it with Derive Climate Variables.");
        }
        int layers = members.get(0).layers();
        Optional<double[]> today = Side.of(field, simulations.grid()).reference(reference, field.name(), monitor);
        if (reference.isPresent() && today.isEmpty()) {
            throw new InputException(
                    "The reference has no single, absolute map of " + field.name() + ".",
                    "Add one, or disconnect the reference.");
        }
        return new Simulated(
                Variable.of(field),
                names,
                members,
                IntStream.range(0, layers)
                        .mapToDouble(layer -> layers == 1 ? Double.NaN : Coordinates.age(axes, layer))
                        .toArray(),
                today);
    }

    /** The layer at an age; -1 if the age is more than half a step from all. */
    int layer(double age) {
        if (ages.length == 1) {
            return 0;
        }
        double[] sorted = Sorting.sorted(ages);
        int step = Coordinates.near(Axis.ages(sorted), age);
        return step < 0 ? -1 : Sorting.order(ages)[step];
    }

    /** Whether every simulation, and the reference, has a value there. */
    boolean has(int layer, int cell) {
        return members.stream().allMatch(member -> Double.isFinite(member.value(layer, cell)))
                && today.map(map -> Double.isFinite(map[cell])).orElse(true);
    }

    /** The proxy on the simulations' scale. Beside simulated anomalies and no reference, any value is an anomaly. */
    double onScale(double value, boolean anomaly, int cell) {
        if (anomaly == variable.anomaly() || (variable.anomaly() && today.isEmpty())) {
            return value;
        }
        double reference = today.orElseThrow(() -> new InputException(
                "The proxies of " + variable.name() + " are anomalies, and the simulations absolute values.",
                "Connect a reference, or turn the simulations into anomalies with Compute Anomalies."))[cell];
        return anomaly ? value + reference : value - reference;
    }

    List<IntToDoubleFunction> maps(int layer) {
        return members.stream()
                .<IntToDoubleFunction>map(member -> cell -> member.value(layer, cell))
                .toList();
    }

    double mean(int layer, int cell) {
        return Moments.mean(values(layer, cell));
    }

    /** Between the simulations; 0 if there is one. */
    double variance(int layer, int cell) {
        return members.size() > 1 ? Moments.variance(values(layer, cell)) : 0;
    }

    /** Today's climate on the simulations' scale, if it is known. */
    Optional<IntToDoubleFunction> noChange() {
        return variable.anomaly() ? Optional.of(cell -> 0) : today.map(map -> cell -> map[cell]);
    }

    private double[] values(int layer, int cell) {
        return members.stream().mapToDouble(member -> member.value(layer, cell)).toArray();
    }
}
