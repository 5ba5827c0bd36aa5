package org.paleofield.core.model.spacetime.internal.records;

import java.util.Arrays;
import java.util.stream.Stream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.LogProduct;
import org.paleofield.core.model.spacetime.internal.data.ErrorShares;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.State;

/**
 * The likelihood of one record's ages and noise, given the climate and the other records of its cell, with its error and
 * the cell's drift integrated out. The values stay in order, so it depends only on how many fall in each step. Filters from
 * both ends are kept, and a move costs as much as the steps that it touches. A chain uses one for every record in turn.
 */
public final class RecordLikelihood {
    private final int last;

    /** By step, the number of values in it; and in it or any younger step. */
    private final int[] counts;

    private final int[] edges;

    /** Over the values before each: their weights, and those times the values less the first, and times the sds. */
    private final double[] weightSums;

    private final double[] valueSums;
    private final double[] sdSums;

    /** By step, from the older and from the younger steps. They hold up to the one bound, and from the other on. */
    private final DriftPotential[] older;

    private final DriftMoments[] younger;
    private int olderKnown;
    private int youngerKnown;

    private final DriftPotential seen = new DriftPotential();
    private final DriftMoments whole = new DriftMoments();

    private ProxyRecord record;
    private Drift drift;
    private double ratio;
    private ErrorShares shares = ErrorShares.INDEPENDENT;
    private double current;

    public RecordLikelihood(Design design, State state) {
        last = design.steps - 1;
        counts = new int[design.steps];
        edges = new int[design.steps + 1];
        int most = design.records.stream().mapToInt(each -> each.size).max().orElseThrow();
        weightSums = new double[most + 1];
        valueSums = new double[most + 1];
        sdSums = new double[most + 1];
        older = Stream.generate(DriftPotential::new).limit(design.steps).toArray(DriftPotential[]::new);
        younger = Stream.generate(DriftMoments::new).limit(design.steps).toArray(DriftMoments[]::new);
        record = design.records.get(0);
        drift = new Drift(design.space, record.slot, state);
    }

    /** Turns to a record, which the drift must not hold. */
    public void take(ProxyRecord next, int[] steps, ErrorShares nextShares, Drift others, double driftRatio) {
        record = next;
        drift = others;
        ratio = driftRatio;
        Arrays.fill(counts, 0);
        for (int step : steps) {
            counts[step]++;
        }
        stack(0, last);
        weigh(nextShares);
    }

    /** Up to a constant that depends on neither the record's ages nor its noise. */
    public double logLikelihood() {
        return current;
    }

    /** Sets the error shares, and with them the values' weights. */
    public void weigh(ErrorShares next) {
        shares = next;
        var determinant = new LogProduct();
        double squares = 0;
        double linear = 0;
        double quadratic = 0;
        for (int i = 0; i < record.size; i++) {
            double sd = record.sds[i];
            double value = record.values[i] - record.values[0];
            double weight = 1 / (sd * sd * shares.variance(record.counts[i]));
            weightSums[i + 1] = weightSums[i] + weight;
            valueSums[i + 1] = valueSums[i] + weight * value;
            sdSums[i + 1] = sdSums[i] + weight * sd;
            determinant.times(weight);
            squares += weight * value * value;
            linear += weight * value * sd;
            quadratic += weight * sd * sd;
        }
        younger[last].start(0.5 * (determinant.value() - squares), linear, quadratic);
        youngerKnown = last;
        olderKnown = 0;
        current = between(last, last).marginal(shares.record());
    }

    /** The Metropolis decision on moving the values {@code from} to {@code to} - 1 from the steps now to the proposed. */
    public boolean move(int[] now, int[] proposed, int from, int to, double logPriorRatio, RandomStream random) {
        int low = last;
        int high = 0;
        for (int i = from; i < to; i++) {
            if (now[i] != proposed[i]) {
                counts[now[i]]--;
                counts[proposed[i]]++;
                low = Math.min(low, Math.min(now[i], proposed[i]));
                high = Math.max(high, Math.max(now[i], proposed[i]));
            }
        }
        if (low >= high) {
            return logPriorRatio >= 0 || random.accepts(logPriorRatio);
        }
        stack(low, high);
        double moved = between(low, high).marginal(shares.record());
        double logRatio = moved - current + logPriorRatio;
        if (logRatio >= 0 || random.accepts(logRatio)) {
            current = moved;
            olderKnown = Math.min(olderKnown, low);
            youngerKnown = Math.max(youngerKnown, high);
            return true;
        }
        for (int i = from; i < to; i++) {
            counts[now[i]]++;
            counts[proposed[i]]--;
        }
        stack(low, high);
        return false;
    }

    /** The step of each value. */
    public int[] steps() {
        int[] steps = new int[record.size];
        for (int t = 0; t <= last; t++) {
            Arrays.fill(steps, edges[t + 1], edges[t], t);
        }
        return steps;
    }

    double drawError(RandomStream random) {
        return between(last, last).drawError(shares.record(), random);
    }

    private void stack(int low, int high) {
        for (int t = high; t >= low; t--) {
            edges[t] = edges[t + 1] + counts[t];
        }
    }

    /** Everything, with these steps and those between them filtered afresh. */
    private DriftMoments between(int low, int high) {
        for (; olderKnown < low; olderKnown++) {
            DriftPotential next = older[olderKnown + 1].set(older[olderKnown]);
            next.add(at(olderKnown));
            next.widen(drift.variance(olderKnown, ratio));
        }
        for (; youngerKnown > high; youngerKnown--) {
            DriftMoments next = younger[youngerKnown - 1].set(younger[youngerKnown]);
            next.absorb(at(youngerKnown));
            next.widen(drift.variance(youngerKnown - 1, ratio));
        }
        whole.set(younger[high]);
        for (int t = high; t > low; t--) {
            whole.absorb(at(t));
            whole.widen(drift.variance(t - 1, ratio));
        }
        whole.absorb(at(low));
        whole.absorb(older[low]);
        return whole;
    }

    private DriftPotential at(int step) {
        double weight = weightSums[edges[step]] - weightSums[edges[step + 1]];
        double value = valueSums[edges[step]] - valueSums[edges[step + 1]];
        double climate = drift.climate[step] - record.values[0];
        seen.precision = drift.precisions[step] + weight;
        seen.pull = drift.pulls[step] + value - weight * climate;
        seen.slope = sdSums[edges[step]] - sdSums[edges[step + 1]];
        seen.level = climate * (value - 0.5 * weight * climate);
        seen.linear = -climate * seen.slope;
        return seen;
    }
}
