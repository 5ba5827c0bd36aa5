package org.paleofield.core.model.spacetime.internal.data;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.internal.math.LogProduct;

/**
 * The values of one site, youngest first. Value i has the error sd_i (u + e_i), where u ~ N(0, r) is the record's, and e_i
 * has the variance that {@link ErrorShares} gives. If errors are shared, a value is the weighted mean of the record's
 * samples in one step by their stated ages, and these samples have one age from then on.
 */
public final class ProxyRecord {

    public final String name;
    public final int slot;
    public final int size;
    public final double[] values;
    public final double[] sds;

    /** How many samples of equal weight each value stands for. */
    public final double[] counts;

    /** The samples' sum of squares about their values, in stated variances, and its degrees of freedom. */
    public final double scatter;

    public final int freedom;

    public final double[] ages;
    public final double[] ageSds;

    /** By age model and value. */
    public final double[][] ageModels;

    /**
     * Sums over the values that the likelihood needs once u is integrated out. Each term is divided by the variance of e_i.
     *
     * @param weight of 1
     * @param sum of the residual in standard errors
     * @param squares of its square
     */
    public record Misfit(double weight, double sum, double squares) {

        /** The posterior variance of u; its mean is this times the sum. */
        public double variance(ErrorShares shares) {
            return shares.record() / (1 + weight * shares.record());
        }
    }

    /** Each group of samples becomes one value. */
    public ProxyRecord(String name, int slot, Collection<List<Sample>> groups) {
        this.name = name;
        this.slot = slot;
        List<List<Sample>> sorted = groups.stream()
                .sorted(Comparator.comparingDouble(
                        group -> mean(group, sample -> sample.datum().age())))
                .toList();
        size = sorted.size();
        values = means(sorted, sample -> sample.datum().value());
        sds = means(sorted, sample -> sample.datum().sd());
        ages = means(sorted, sample -> sample.datum().age());
        ageSds = means(sorted, Sample::ageSd);
        ageModels = IntStream.range(0, sorted.get(0).get(0).modelAges().length)
                .mapToObj(k -> means(sorted, sample -> sample.modelAges()[k]))
                .toArray(double[][]::new);
        counts = IntStream.range(0, size)
                .mapToDouble(i -> sds[i] * sds[i] * weighted(sorted.get(i), sample -> 1))
                .toArray();
        scatter = IntStream.range(0, size)
                .mapToDouble(i -> weighted(
                        sorted.get(i), sample -> Math.pow(sample.datum().value() - values[i], 2)))
                .sum();
        freedom = sorted.stream().mapToInt(group -> group.size() - 1).sum();
    }

    private static double[] means(List<List<Sample>> groups, ToDoubleFunction<Sample> property) {
        return groups.stream().mapToDouble(group -> mean(group, property)).toArray();
    }

    private static double mean(List<Sample> group, ToDoubleFunction<Sample> property) {
        double origin = property.applyAsDouble(group.get(0));
        return origin
                + weighted(group, sample -> property.applyAsDouble(sample) - origin) / weighted(group, sample -> 1);
    }

    private static double weighted(List<Sample> group, ToDoubleFunction<Sample> property) {
        return group.stream()
                .mapToDouble(sample ->
                        property.applyAsDouble(sample) / Math.pow(sample.datum().sd(), 2))
                .sum();
    }

    public boolean hasUncertainAges() {
        return ageModels.length > 0 || Arrays.stream(ageSds).anyMatch(sd -> sd > 0);
    }

    /** Of each value, given u. */
    public double[] precisions(ErrorShares shares) {
        double[] precisions = new double[size];
        Arrays.setAll(precisions, i -> 1 / (sds[i] * sds[i] * shares.variance(counts[i])));
        return precisions;
    }

    public Misfit misfit(double[][] field, int[] steps, ErrorShares shares) {
        double weight = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < size; i++) {
            double precision = 1 / shares.variance(counts[i]);
            double residual = (values[i] - field[steps[i]][slot]) / sds[i];
            weight += precision;
            sum += precision * residual;
            squares += precision * residual * residual;
        }
        return new Misfit(weight, sum, squares);
    }

    /** Of the samples, with u integrated out, up to a constant. */
    public double logLikelihood(double[][] field, int[] steps, ErrorShares shares) {
        Misfit misfit = misfit(field, steps, shares);
        var determinant = new LogProduct();
        determinant.times(1 + misfit.weight * shares.record());
        for (double count : counts) {
            determinant.times(shares.variance(count));
        }
        return -0.5
                * (misfit.squares
                        - misfit.variance(shares) * misfit.sum * misfit.sum
                        + determinant.value()
                        + scatter / shares.own()
                        + freedom * Math.log(shares.own()));
    }
}
