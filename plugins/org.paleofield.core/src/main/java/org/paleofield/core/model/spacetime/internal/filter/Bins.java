package org.paleofield.core.model.spacetime.internal.filter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.State;

/**
 * The values pooled by time step and cell, for the current ages and error shares. Given the records' errors, a bin's
 * weighted mean says all that its values do.
 */
public final class Bins {

    /** By time step, the slots that have values, ascending. */
    public final int[][] slots;

    /** By time step and bin, the variance of its mean. */
    public final double[][] variances;

    /** By record and value. */
    public final double[][] precisions;

    private final List<ProxyRecord> records;
    private final int[][] steps;

    /** By time step and slot. */
    private final int[][] binOf;

    public Bins(Design design, State state) {
        records = design.records;
        steps = state.steps;
        precisions = IntStream.range(0, steps.length)
                .mapToObj(r -> records.get(r).precisions(state.sharesOf(r)))
                .toArray(double[][]::new);
        double[][] totals = new double[design.steps][design.space.filtered];
        for (int r = 0; r < steps.length; r++) {
            for (int i = 0; i < steps[r].length; i++) {
                totals[steps[r][i]][records.get(r).slot] += precisions[r][i];
            }
        }
        slots = new int[design.steps][];
        variances = new double[design.steps][];
        binOf = new int[design.steps][design.space.filtered];
        for (int t = 0; t < design.steps; t++) {
            double[] total = totals[t];
            slots[t] = IntStream.range(0, total.length)
                    .filter(slot -> total[slot] > 0)
                    .toArray();
            variances[t] =
                    Arrays.stream(slots[t]).mapToDouble(slot -> 1 / total[slot]).toArray();
            for (int bin = 0; bin < slots[t].length; bin++) {
                binOf[t][slots[t][bin]] = bin;
            }
        }
    }

    /** The bins' means, by time step, of numbers by record and value, less sd_i times each record's error. */
    public double[][] means(double[][] values, double[] recordErrors) {
        double[][] means = new double[slots.length][];
        Arrays.setAll(means, t -> new double[slots[t].length]);
        for (int r = 0; r < steps.length; r++) {
            ProxyRecord record = records.get(r);
            for (int i = 0; i < record.size; i++) {
                int t = steps[r][i];
                means[t][binOf[t][record.slot]] += precisions[r][i] * (values[r][i] - record.sds[i] * recordErrors[r]);
            }
        }
        for (int t = 0; t < means.length; t++) {
            for (int bin = 0; bin < means[t].length; bin++) {
                means[t][bin] *= variances[t][bin];
            }
        }
        return means;
    }

    /** The bins' means of the data. */
    public double[][] means(double[] recordErrors) {
        return means(records.stream().map(record -> record.values).toArray(double[][]::new), recordErrors);
    }

    /** For each record, the derivative of the log-likelihood of such numbers by its error, given what each bin sees. */
    public double[] scores(double[][] values, double[] recordErrors, double[][] seen) {
        double[] scores = new double[steps.length];
        for (int r = 0; r < steps.length; r++) {
            ProxyRecord record = records.get(r);
            for (int i = 0; i < record.size; i++) {
                int t = steps[r][i];
                scores[r] += precisions[r][i]
                        * record.sds[i]
                        * (values[r][i] - record.sds[i] * recordErrors[r] - seen[t][binOf[t][record.slot]]);
            }
        }
        return scores;
    }
}
