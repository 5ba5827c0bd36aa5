package org.paleofield.core.model.spatial.internal.process;

import java.util.Arrays;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.matern.SphericalMatern;
import org.paleofield.core.prior.Covariance;
import org.paleofield.core.prior.Ensemble;

/**
 * How the field differs from the published process stage, whose draw is the ensemble's mean m plus E:
 *
 * <pre>C = m - (1 - gamma) relief + gamma E + level + delta</pre>
 *
 * Gamma weighs the simulations' patterns. The level, a constant, gives back what gamma takes from the spread of their area means.
 * Delta is a Matern field with the standard deviation sigma. The arrays but the last are by variable.
 *
 * @param levelVariances of the members' area means
 * @param relief by value: for simulations with their own coasts and mountains, m less the reference, about its area mean
 */
public record Discrepancy(
        Ensemble ensemble,
        SphericalMatern correlation,
        double[] sigmas,
        double[] gammas,
        double[] levelVariances,
        double[] relief) {
    boolean isAbsent() {
        return Arrays.stream(sigmas).allMatch(sigma -> sigma == 0);
    }

    double gamma(int value) {
        return gammas[ensemble.variableOf(value)];
    }

    /** Of the field's mean. */
    double shift(int value) {
        return (gamma(value) - 1) * relief[value];
    }

    /** Between two values of one variable. */
    public double deltaCovariance(int first, int second) {
        double sigma = sigmas[ensemble.variableOf(first)];
        return sigma * sigma * correlation.covariance(ensemble.cellOf(first), ensemble.cellOf(second));
    }

    /** Turns a draw of E, in place, into one of gamma E + level + delta. */
    void complete(double[] deviation, RandomStream random) {
        scale(deviation);
        for (int v = 0; v < sigmas.length; v++) {
            if (sigmas[v] > 0) {
                add(deviation, v, Math.sqrt(levelVariance(v)) * random.normal(), sigmas[v], correlation.draw(random));
            }
        }
    }

    /** The product of the field's covariance with a vector, given that of E. */
    double[] times(Covariance simulated, double[] vector) {
        double[] scaled = vector.clone();
        scale(scaled);
        double[] product = simulated.times(scaled);
        scale(product);
        for (int v = 0; v < sigmas.length; v++) {
            if (sigmas[v] > 0) {
                double[] map = new double[ensemble.grid().cells()];
                double sum = 0;
                for (int cell = 0; cell < map.length; cell++) {
                    map[cell] = ensemble.value(v, cell) < 0 ? 0 : vector[ensemble.value(v, cell)];
                    sum += map[cell];
                }
                add(product, v, levelVariance(v) * sum, sigmas[v] * sigmas[v], correlation.times(map));
            }
        }
        return product;
    }

    double levelVariance(int variable) {
        return (1 - gammas[variable] * gammas[variable]) * levelVariances[variable];
    }

    private void scale(double[] field) {
        Arrays.setAll(field, i -> gamma(i) * field[i]);
    }

    private void add(double[] field, int variable, double constant, double factor, double[] map) {
        for (int cell = 0; cell < map.length; cell++) {
            if (ensemble.value(variable, cell) >= 0) {
                field[ensemble.value(variable, cell)] += constant + factor * map[cell];
            }
        }
    }
}
