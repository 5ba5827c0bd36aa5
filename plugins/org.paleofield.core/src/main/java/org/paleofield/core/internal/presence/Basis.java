package org.paleofield.core.internal.presence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.internal.math.Moments;

/** The terms x(c) of a response function: 1, the standardised variables, their products, and their squares. */
public final class Basis {
    private final List<String> variables;
    private final double[] centre;
    private final double[] scale;
    /** The two variables of each second-order term. */
    private final int[][] pairs;

    public Basis(Presences calibration) {
        variables = calibration.variables();
        int n = variables.size();
        centre = IntStream.range(0, n)
                .mapToDouble(v -> Moments.mean(calibration.values(v)))
                .toArray();
        scale = IntStream.range(0, n)
                .mapToDouble(v -> Math.sqrt(Moments.variance(calibration.values(v))))
                .toArray();
        for (int v = 0; v < n; v++) {
            if (!(scale[v] > 0)) {
                throw new InputException(
                        "Every modern sample has the same " + variables.get(v) + ".",
                        "Choose a variable that varies among the samples.");
            }
        }
        pairs = Stream.concat(
                        IntStream.range(0, n).boxed().flatMap(a -> IntStream.range(a + 1, n)
                                .mapToObj(b -> new int[] {a, b})),
                        IntStream.range(0, n).mapToObj(a -> new int[] {a, a}))
                .toArray(int[][]::new);
    }

    public int size() {
        return 1 + centre.length + pairs.length;
    }

    public List<String> names() {
        return Stream.of(
                        Stream.of("1"),
                        variables.stream(),
                        Arrays.stream(pairs).map(pair -> variables.get(pair[0]) + "*" + variables.get(pair[1])))
                .flatMap(names -> names)
                .toList();
    }

    public double[] terms(double[] climate) {
        double[] terms = new double[size()];
        terms[0] = 1;
        for (int v = 0; v < centre.length; v++) {
            terms[1 + v] = (climate[v] - centre[v]) / scale[v];
        }
        for (int p = 0; p < pairs.length; p++) {
            terms[1 + centre.length + p] = terms[1 + pairs[p][0]] * terms[1 + pairs[p][1]];
        }
        return terms;
    }

    /** The chain rule: from a gradient with respect to the terms to one with respect to the climate. */
    public double[] toClimate(double[] terms, double[] termGradient) {
        double[] gradient = Arrays.copyOfRange(termGradient, 1, 1 + centre.length);
        for (int p = 0; p < pairs.length; p++) {
            double slope = termGradient[1 + centre.length + p];
            gradient[pairs[p][0]] += slope * terms[1 + pairs[p][1]];
            gradient[pairs[p][1]] += slope * terms[1 + pairs[p][0]];
        }
        for (int v = 0; v < gradient.length; v++) {
            gradient[v] /= scale[v];
        }
        return gradient;
    }
}
