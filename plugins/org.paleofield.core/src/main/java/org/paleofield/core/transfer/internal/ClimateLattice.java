package org.paleofield.core.transfer.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Logistic;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.presence.Basis;
import org.paleofield.core.internal.presence.Indicators;
import org.paleofield.core.internal.presence.Marginal;
import org.paleofield.core.internal.presence.Presences;

/**
 * Local reconstructions by quadrature: the fossil likelihood under a flat prior on the calibration's range plus a margin,
 * without the climates whose coldest month is warmer than their warmest.
 */
final class ClimateLattice {
    /** Bins along each axis, for one, two and three variables. */
    private static final int[] BINS = {400, 64, 28};

    private final int bins;
    private final double[] low;
    private final double[] width;
    /** By variable, the bin of each node. */
    private final int[][] binOf;
    /** By taxon and then node. Presence adds the logit to what absence gives, log(1 - p). */
    private final double[][] logits;

    private final double[][] logAbsent;

    ClimateLattice(Presences calibration, Basis basis, double[][] coefficients, double margin) {
        int n = calibration.variables().size();
        bins = BINS[n - 1];
        low = new double[n];
        width = new double[n];
        for (int v = 0; v < n; v++) {
            var range = Arrays.stream(calibration.values(v)).summaryStatistics();
            double extra = margin * (range.getMax() - range.getMin());
            // An amount, such as precipitation, stops at zero.
            boolean amount = range.getMin() >= 0
                    && !calibration.units().get(v).isEmpty()
                    && Units.conversion(calibration.units().get(v), Units.CELSIUS)
                            .isEmpty();
            low[v] = amount ? Math.max(0, range.getMin() - extra) : range.getMin() - extra;
            width[v] = (range.getMax() + extra - low[v]) / bins;
        }
        int warm = calibration.variables().indexOf("mtwa");
        int cold = calibration.variables().indexOf("mtco");
        List<int[]> nodes = IntStream.range(0, (int) Math.pow(bins, n))
                .mapToObj(node -> IntStream.range(0, n)
                        .map(v -> node / (int) Math.pow(bins, v) % bins)
                        .toArray())
                .filter(node -> warm < 0 || cold < 0 || climate(node)[cold] <= climate(node)[warm])
                .toList();
        binOf = IntStream.range(0, n)
                .mapToObj(v -> nodes.stream().mapToInt(node -> node[v]).toArray())
                .toArray(int[][]::new);
        List<double[]> terms =
                nodes.stream().map(node -> basis.terms(climate(node))).toList();
        logits = Arrays.stream(coefficients)
                .map(b -> terms.stream().mapToDouble(x -> Vectors.dot(b, x)).toArray())
                .toArray(double[][]::new);
        logAbsent = Arrays.stream(logits)
                .map(row -> Arrays.stream(row)
                        .map(logit -> -Logistic.softplus(logit))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The likelihood at each node, raised to a power, relative to its largest. */
    double[] weights(Indicators.Evidence evidence, double power) {
        double[] weights = new double[binOf[0].length];
        evidence.present().stream().forEach(t -> Vectors.addScaled(weights, 1, logits[t]));
        IntStream.concat(evidence.present().stream(), evidence.absent().stream())
                .forEach(t -> Vectors.addScaled(weights, 1, logAbsent[t]));
        double largest = Double.NEGATIVE_INFINITY;
        for (double weight : weights) {
            largest = weight > largest ? weight : largest;
        }
        for (int node = 0; node < weights.length; node++) {
            weights[node] = Math.exp(power * (weights[node] - largest));
        }
        return weights;
    }

    List<Marginal> marginals(double[] weights) {
        return IntStream.range(0, low.length)
                .mapToObj(v -> {
                    double[] mass = new double[bins];
                    for (int node = 0; node < weights.length; node++) {
                        mass[binOf[v][node]] += weights[node];
                    }
                    double total = Arrays.stream(mass).sum();
                    Arrays.setAll(mass, i -> mass[i] / total);
                    return new Marginal(low[v], width[v], mass);
                })
                .toList();
    }

    private double[] climate(int[] node) {
        return IntStream.range(0, node.length)
                .mapToDouble(v -> low[v] + (node[v] + 0.5) * width[v])
                .toArray();
    }
}
