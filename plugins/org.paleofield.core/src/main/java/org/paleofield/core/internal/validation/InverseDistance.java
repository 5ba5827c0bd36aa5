package org.paleofield.core.internal.validation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Baseline;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Problem;

/**
 * The baseline of maps: the mean of the other proxies' changes from the reference, with the weights 1 / (km + 20)^2.
 * Through time, it uses the proxies of the same step, or else those of the nearest steps that have any.
 */
public final class InverseDistance implements Baseline {
    public static final String NAME = "inverse distance";

    private static final double NEAR_KM = 20;

    private final Problem problem;
    private final List<Datum> data;
    private final double[] steps;
    private final double[][] points;
    /** Of each datum: its change from the reference, or its presences. */
    private final double[][] observed;

    private final Map<List<Object>, List<Integer>> byVariableAndStep;

    /** The steps are the ages of the maps; none for one period. */
    public InverseDistance(Problem problem, double[] steps) {
        this.problem = problem;
        this.steps = Sorting.sorted(steps);
        data = problem.data();
        points = data.stream()
                .map(datum -> Regions.onSphere(datum.lat(), datum.lon()))
                .toArray(double[][]::new);
        observed = IntStream.range(0, data.size())
                .mapToObj(i -> Double.isNaN(data.get(i).value())
                        ? problem.presences(i)
                        : new double[] {data.get(i).value() - problem.reference(data.get(i))})
                .toArray(double[][]::new);
        byVariableAndStep = IntStream.range(0, data.size())
                .filter(i -> observed[i].length > 0 && !Double.isNaN(observed[i][0]))
                .boxed()
                .collect(Collectors.groupingBy(i -> List.of(data.get(i).variable(), step(data.get(i)))));
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public double[] predict(BitSet withheld, int[] wanted) {
        return Arrays.stream(wanted)
                .mapToDouble(i -> value(data.get(i), withheld))
                .toArray();
    }

    /** The value at the place and age of any datum, which need not be the problem's; NaN if no proxy is left. */
    public double value(Datum at, BitSet withheld) {
        double[] mean = mean(at, withheld);
        return mean.length == 1 ? problem.reference(at) + mean[0] : Double.NaN;
    }

    /** The weighted mean of what was observed: for taxa, the probability of each. Empty if no proxy is left. */
    public double[] mean(Datum at, BitSet withheld) {
        double[] here = Regions.onSphere(at.lat(), at.lon());
        int step = step(at);
        double[] sum = new double[0];
        double total = 0;
        double[] previous = new double[0];
        double weight = 0;
        for (int apart = 0; total == 0 && apart < Math.max(1, steps.length); apart++) {
            for (int near : apart == 0 ? new int[] {step} : new int[] {step - apart, step + apart}) {
                for (int i : byVariableAndStep.getOrDefault(List.of(at.variable(), near), List.of())) {
                    if (!withheld.get(i)) {
                        // A record's samples follow each other, and the arc cosine is most of the cost.
                        weight = Arrays.equals(points[i], previous) ? weight : weight(here, points[i]);
                        previous = points[i];
                        sum = total == 0 ? new double[observed[i].length] : sum;
                        Vectors.addScaled(sum, weight, observed[i]);
                        total += weight;
                    }
                }
            }
        }
        for (int k = 0; k < sum.length; k++) {
            sum[k] /= total;
        }
        return sum;
    }

    /** Proxies without coordinates count as if on the far side of the Earth, and so all alike. */
    private static double weight(double[] a, double[] b) {
        double cosine = Vectors.dot(a, b);
        double km =
                Grid.EARTH_RADIUS_KM * (Double.isNaN(cosine) ? Math.PI : Math.acos(Math.max(-1, Math.min(1, cosine))));
        return 1 / ((km + NEAR_KM) * (km + NEAR_KM));
    }

    private int step(Datum datum) {
        int nearest = 0;
        while (nearest + 1 < steps.length && datum.age() > (steps[nearest] + steps[nearest + 1]) / 2) {
            nearest++;
        }
        return nearest;
    }
}
