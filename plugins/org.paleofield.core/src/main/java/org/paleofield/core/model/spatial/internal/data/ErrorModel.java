package org.paleofield.core.model.spatial.internal.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.internal.math.Logistic;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.prior.Ensemble;

/**
 * The unknowns theta of the Gaussian data stage, on the real line: the logarithm of each measured variable's extra error,
 * then the logit of the correlation within a record. Those that are fixed, or that no datum informs, are left out.
 */
public final class ErrorModel {
    /** The correlation's prior is scaled to end here: at 1, a record whose values repeat would have no proper posterior. */
    private static final double MOST_CORRELATION = 0.999;
    /** Theta is kept this close to its centre. The prior has 2e-7 of its mass beyond. */
    private static final double LARGEST = 30;

    private final List<String> variables;
    private final double[] scales;
    private final boolean infersCorrelation;
    private final double fixedCorrelation;

    public ErrorModel(Ensemble ensemble, List<Proxies.Value> values, SpatialSettings settings) {
        List<Datum> data = values.stream().map(Proxies.Value::datum).toList();
        variables = ensemble.variables().stream()
                .filter(name -> settings.extraErrorScale() > 0
                        && data.stream().anyMatch(datum -> datum.variable().equals(name)))
                .toList();
        double[] spread = ensemble.sd();
        scales = variables.stream()
                .mapToDouble(name -> settings.extraErrorScale()
                        * Moments.rootMeanSquare(data.stream()
                                .filter(datum -> datum.variable().equals(name))
                                .mapToDouble(datum -> Math.hypot(
                                        datum.sd(), spread[ensemble.value(ensemble.indexOf(name), datum.cell())]))
                                .toArray()))
                .toArray();
        infersCorrelation = infersCorrelation(data, settings);
        fixedCorrelation = settings.recordCorrelation().orElse(0);
    }

    /** Whether these data leave any of theta unknown. */
    public static boolean isUnknown(List<Datum> data, SpatialSettings settings) {
        return settings.extraErrorScale() > 0 || infersCorrelation(data, settings);
    }

    private static boolean infersCorrelation(List<Datum> data, SpatialSettings settings) {
        long records = data.stream()
                .map(datum -> List.of(datum.site(), datum.cell(), datum.variable()))
                .distinct()
                .count();
        return settings.recordCorrelation().isEmpty() && records < data.size();
    }

    public static String extraErrorName(String variable) {
        return "extra_error_" + variable;
    }

    public static String correlationName(Group group) {
        return "record_correlation" + group.suffix();
    }

    public int size() {
        return variables.size() + (infersCorrelation ? 1 : 0);
    }

    /** Near the prior's middle. */
    public double[] centre() {
        return IntStream.range(0, size())
                .mapToDouble(i -> i < scales.length ? Math.log(scales[i]) : 0)
                .toArray();
    }

    /** Half-normal extra errors and a Beta(1/2, 1/2) correlation, with the Jacobians. */
    public double logPrior(double[] theta) {
        double[] centre = centre();
        double sum = 0;
        for (int i = 0; i < theta.length; i++) {
            double offset = theta[i] - centre[i];
            if (!(Math.abs(offset) < LARGEST)) {
                return Double.NEGATIVE_INFINITY;
            }
            sum += i < scales.length ? offset - Math.exp(2 * offset) / 2 : offset / 2 - Logistic.softplus(offset);
        }
        return sum;
    }

    public Errors errors(double[] theta) {
        Map<String, Double> extra = new HashMap<>();
        IntStream.range(0, variables.size()).forEach(v -> extra.put(variables.get(v), Math.exp(theta[v])));
        return new Errors(
                extra,
                infersCorrelation
                        ? MOST_CORRELATION * Logistic.probability(theta[variables.size()])
                        : fixedCorrelation);
    }

    public List<Quantity> quantities(Group group) {
        return Stream.concat(
                        variables.stream()
                                .map(name -> Quantity.parameter(
                                        extraErrorName(name),
                                        group.ensemble().fields().get(name).unit(),
                                        "Standard deviation of " + name
                                                + " between a site and its cell, beyond the stated error")),
                        Stream.of(Quantity.parameter(
                                        correlationName(group), "1", "Correlation of the errors within a record"))
                                .filter(q -> infersCorrelation))
                .toList();
    }

    /** The values of the {@link #quantities}. */
    public double[] report(double[] theta) {
        return IntStream.range(0, size())
                .mapToDouble(
                        i -> i < scales.length ? Math.exp(theta[i]) : MOST_CORRELATION * Logistic.probability(theta[i]))
                .toArray();
    }

    /**
     * Theta in natural units.
     *
     * @param extra by variable, a standard deviation that all values of a record share
     */
    public record Errors(Map<String, Double> extra, double correlation) {
        double extraOf(String variable) {
            return extra.getOrDefault(variable, 0.0);
        }
    }
}
