package org.paleofield.core.likelihood;

import java.util.Arrays;
import java.util.List;
import org.paleofield.core.internal.math.Vectors;

/** What would be measured at a site with the climate c, were there no error: y = h(c). Immutable. */
public interface ForwardModel {
    /** The names of the entries of c, in lower case. */
    List<String> variables();

    /** h(c), with one entry for each measurement. */
    double[] predict(double[] climate);

    /** The derivatives of h, by measurement and then variable. */
    double[][] jacobian(double[] climate);

    /** Whether the Jacobian is the same at every climate. */
    default boolean isLinear() {
        return false;
    }

    /** h(c) = intercepts + slopes c, with the slopes by measurement and then variable. */
    static ForwardModel linear(List<String> variables, double[] intercepts, double[][] slopes) {
        if (slopes.length != intercepts.length
                || Arrays.stream(slopes).anyMatch(row -> row.length != variables.size())) {
            throw new IllegalArgumentException("Each intercept needs one slope for each variable.");
        }
        List<String> names = List.copyOf(variables);
        double[] a = intercepts.clone();
        double[][] b = Arrays.stream(slopes).map(double[]::clone).toArray(double[][]::new);
        return new ForwardModel() {
            @Override
            public List<String> variables() {
                return names;
            }

            @Override
            public double[] predict(double[] climate) {
                double[] prediction = new double[a.length];
                Arrays.setAll(prediction, i -> a[i] + Vectors.dot(b[i], climate));
                return prediction;
            }

            @Override
            public double[][] jacobian(double[] climate) {
                return Arrays.stream(b).map(double[]::clone).toArray(double[][]::new);
            }

            @Override
            public boolean isLinear() {
                return true;
            }
        };
    }

    /** The variables are measured themselves. */
    static ForwardModel direct(List<String> variables) {
        int n = variables.size();
        double[][] identity = new double[n][n];
        for (int v = 0; v < n; v++) {
            identity[v][v] = 1;
        }
        return linear(variables, new double[n], identity);
    }
}
