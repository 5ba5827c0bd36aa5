package org.paleofield.core.transfer.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.presence.Marginal;
import org.paleofield.core.internal.presence.Presences;
import org.paleofield.core.transfer.ResponseFunctions;

/**
 * The local reconstructions of the held-out modern samples. Each array is by variable and then sample.
 *
 * @param errors the mean minus the truth
 * @param ranks the probability below the truth
 * @param widths of the 90 % intervals
 */
record HeldOut(double power, double[][] errors, double[][] ranks, double[][] widths) implements Storable {
    /** Errors of samples in one cell are taken as all but the same if no two modern samples share a cell. */
    private static final double CAUTIOUS_CORRELATION = 1;

    static HeldOut blank(Presences calibration, double power) {
        int variables = calibration.variables().size();
        int samples = calibration.size();
        return new HeldOut(
                power, new double[variables][samples], new double[variables][samples], new double[variables][samples]);
    }

    void record(int sample, List<Marginal> marginals, double[] truth) {
        for (int v = 0; v < truth.length; v++) {
            Marginal marginal = marginals.get(v);
            errors[v][sample] = marginal.mean() - truth[v];
            ranks[v][sample] = marginal.cumulative(truth[v]);
            widths[v][sample] = marginal.quantile(0.95) - marginal.quantile(0.05);
        }
    }

    double coverage(int variable, double level) {
        return Arrays.stream(ranks[variable])
                .map(rank -> Math.abs(rank - 0.5) <= level / 2 ? 1 : 0)
                .average()
                .orElseThrow();
    }

    Table scores(List<String> variables) {
        Table.Builder table = Table.builder(ResponseFunctions.VALIDATION);
        String model = "response functions (modern blocks held out)";
        for (int v = 0; v < variables.size(); v++) {
            table.add(model, variables.get(v), "rmse", Moments.rootMeanSquare(errors[v]))
                    .add(model, variables.get(v), "bias", Moments.mean(errors[v]))
                    .add(model, variables.get(v), "coverage_50", coverage(v, 0.5))
                    .add(model, variables.get(v), "coverage_90", coverage(v, 0.9))
                    .add(model, variables.get(v), "width_90", Moments.mean(widths[v]));
        }
        return table.build();
    }

    /** The intraclass correlation of the errors of samples that share a cell of this size, averaged over the variables. */
    double cellCorrelation(Presences calibration, double height, double width) {
        int[] cellOf = groups(calibration, height, width);
        Collection<List<Integer>> cells = IntStream.range(0, cellOf.length)
                .boxed()
                .collect(Collectors.groupingBy(s -> cellOf[s], TreeMap::new, Collectors.toList()))
                .values();
        double sum = 0;
        for (double[] error : errors) {
            double products = 0;
            double squares = 0;
            for (List<Integer> cell : cells) {
                if (cell.size() > 1) {
                    double total = cell.stream().mapToDouble(s -> error[s]).sum();
                    double own =
                            cell.stream().mapToDouble(s -> error[s] * error[s]).sum();
                    products += (total * total - own) / (cell.size() - 1);
                    squares += own;
                }
            }
            sum += squares > 0 ? Math.max(0, products / squares) : CAUTIOUS_CORRELATION;
        }
        return sum / errors.length;
    }

    /** Numbers, from 0, the boxes of this size in degrees in which the samples lie. */
    static int[] groups(Presences calibration, double height, double width) {
        Map<List<Double>, Integer> numbers = new HashMap<>();
        int[] groups = new int[calibration.size()];
        for (int s = 0; s < groups.length; s++) {
            double east = calibration.lons()[s] - 360 * Math.floor(calibration.lons()[s] / 360);
            List<Double> box =
                    List.of(Math.floor(calibration.lats()[s] / height) + 0.0, Math.floor(east / width) + 0.0);
            numbers.putIfAbsent(box, numbers.size());
            groups[s] = Objects.requireNonNull(numbers.get(box));
        }
        return groups;
    }

    @Override
    public Parts toParts() {
        return Parts.of("held-out", 1)
                .with("power", power)
                .with("variables", errors.length)
                .with("errors", Vectors.concat(errors))
                .with("ranks", Vectors.concat(ranks))
                .with("widths", Vectors.concat(widths));
    }

    static HeldOut fromParts(Parts parts) {
        int variables = parts.expect("held-out", 1).integer("variables");
        return new HeldOut(
                parts.number("power"),
                Vectors.split(parts.numbers("errors"), variables),
                Vectors.split(parts.numbers("ranks"), variables),
                Vectors.split(parts.numbers("widths"), variables));
    }
}
