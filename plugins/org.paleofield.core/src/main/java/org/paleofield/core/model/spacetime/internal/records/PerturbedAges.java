package org.paleofield.core.model.spacetime.internal.records;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.mcmc.ChainState;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;

/**
 * The stated ages plus age_sd times z, sorted so that the samples stay in order. Along the record, z is a
 * Gaussian Markov chain with unit variance, which forgets at the rate that lets the error wander by the given amount in a
 * thousand years. So the larger the errors, the more alike they are, as in an age model that is far from any date.
 */
final class PerturbedAges implements Chronology {
    /** Each pass of a sweep moves stretches this many times as long as the last. */
    private static final int GROWTH = 3;

    /** How much of a stretch's departure from its mean a proposal renews. One is picked at random. */
    private static final double[] SINES = {1, 1, 0.7, 0.45, 0.25};

    private static final double[] COSINES =
            Arrays.stream(SINES).map(sine -> Math.sqrt(1 - sine * sine)).toArray();

    private final ProxyRecord record;
    private final Timeline timeline;

    /** The correlation of each z with the one before it, and the sd of what is new in it. */
    private final double[] memory;

    private final double[] novelty;

    private final double[] z;

    /** The step of each age, before sorting. */
    private final int[] steps;

    /** Work space, by value. */
    private final double[] proposed;

    private final int[] proposedSteps;
    private final double[] variances;

    PerturbedAges(ProxyRecord record, Timeline timeline, double wander, RandomStream random) {
        this.record = record;
        this.timeline = timeline;
        memory = IntStream.range(0, record.size)
                .mapToDouble(i -> i == 0 ? 0 : memory(record, i, wander))
                .toArray();
        novelty = Arrays.stream(memory).map(kept -> Math.sqrt(1 - kept * kept)).toArray();
        z = new double[record.size];
        steps = new int[record.size];
        proposed = new double[record.size];
        proposedSteps = new int[record.size];
        variances = new double[record.size];
        renew(0, record.size, 0, 1, random);
        enter(0, record.size);
    }

    private static double memory(ProxyRecord record, int i, double wander) {
        double product = record.ageSds[i - 1] * record.ageSds[i];
        double change = wander * wander * (record.ages[i] - record.ages[i - 1]) / 1000;
        return product > 0 ? Math.exp(-change / (2 * product)) : 0;
    }

    @Override
    public int[] steps() {
        return sorted(steps);
    }

    @Override
    public double shift() {
        return Vectors.dot(record.ageSds, z) / record.size;
    }

    @Override
    public double meanSquareShift() {
        double sum = 0;
        double earlier = 0;
        for (int i = 0; i < record.size; i++) {
            earlier *= memory[i];
            sum += record.ageSds[i] * (record.ageSds[i] + 2 * earlier);
            earlier += record.ageSds[i];
        }
        return sum / record.size / record.size;
    }

    @Override
    public void sweep(RecordLikelihood fit, RandomStream random) {
        int size = record.size;
        for (int length = 1; length < size; length *= GROWTH) {
            for (int start = -random.index(length); start < size; start += length) {
                rotate(Math.max(0, start), Math.min(size, start + length), fit, random);
            }
        }
        rotate(0, size, fit, random);
        int focus = random.index(size);
        double sd = record.ageSds[focus];
        if (sd > 0) {
            // A whole step keeps the pattern that the values make, and leads from one alignment to the next.
            double years = random.index(2) == 0
                    ? sd * random.normal()
                    : timeline.length()
                            * (1 + random.index(1 + (int) (sd / timeline.length())))
                            * (1 - 2 * random.index(2));
            slide(focus, years / sd);
            decide(0, size, 0.5 * (z[focus] * z[focus] - proposed[focus] * proposed[focus]), fit, random);
        }
    }

    @Override
    public void checkpoint(ChainState saved) {
        saved.fill(z);
        saved.fill(steps);
    }

    @Override
    public Optional<Glide> glide(double age) {
        int found = Arrays.binarySearch(record.ages, age);
        int focus = Math.min(z.length - 1, found >= 0 ? found : -found - 1);
        double sd = record.ageSds[focus];
        if (sd == 0) {
            return Optional.empty();
        }
        return Optional.of(new Glide() {
            @Override
            public double sd() {
                return sd;
            }

            @Override
            public double logPrior(double years) {
                return -0.5 * Math.pow(z[focus] + years / sd, 2);
            }

            @Override
            public int[] steps(double years) {
                slide(focus, years / sd);
                return sorted(proposedSteps);
            }

            @Override
            public void apply(double years) {
                slide(focus, years / sd);
                enter(0, record.size);
            }
        });
    }

    /** A Crank-Nicolson step (Cotter et al. 2013) of a stretch of z, which leaves its prior given the rest as it is. */
    private void rotate(int from, int to, RecordLikelihood fit, RandomStream random) {
        int angle = random.index(SINES.length);
        renew(from, to, COSINES[angle], SINES[angle], random);
        decide(from, to, 0, fit, random);
    }

    private void decide(int from, int to, double logPriorRatio, RecordLikelihood fit, RandomStream random) {
        if (fit.move(steps, proposedSteps, from, to, logPriorRatio, random)) {
            enter(from, to);
        }
    }

    private void enter(int from, int to) {
        for (int i = from; i < to; i++) {
            z[i] = proposed[i];
            steps[i] = proposedSteps[i];
        }
    }

    /** Proposes cosine times the stretch, plus a bridge with sine times the noise between what that leaves of its neighbours. */
    private void renew(int from, int to, double cosine, double sine, RandomStream random) {
        double path = from > 0 ? (1 - cosine) * z[from - 1] : 0;
        double variance = 0;
        for (int i = from; i < to; i++) {
            path = memory[i] * path + sine * novelty[i] * random.normal();
            variance = 1 - memory[i] * memory[i] * (1 - variance);
            proposed[i] = path;
            variances[i] = variance;
        }
        double pull = 0;
        if (to < z.length) {
            path = memory[to] * path + sine * novelty[to] * random.normal();
            variance = 1 - memory[to] * memory[to] * (1 - variance);
            pull = variance > 0 ? memory[to] * ((1 - cosine) * z[to] - path) / variance : 0;
        }
        for (int i = to - 1; i >= from; i--) {
            propose(i, proposed[i] + variances[i] * pull + cosine * z[i]);
            pull *= memory[i];
        }
    }

    /** Proposes a change of one z, and of the others by what the prior then expects. */
    private void slide(int focus, double change) {
        double rest = change;
        for (int i = focus; i >= 0; i--) {
            propose(i, z[i] + rest);
            rest *= memory[i];
        }
        rest = change;
        for (int i = focus + 1; i < z.length; i++) {
            rest *= memory[i];
            propose(i, z[i] + rest);
        }
    }

    private void propose(int i, double error) {
        proposed[i] = error;
        proposedSteps[i] = timeline.step(record.ages[i] + record.ageSds[i] * error);
    }

    /** Youngest first. They are nearly in order, which suits insertion. */
    private static int[] sorted(int[] unsorted) {
        int[] sorted = new int[unsorted.length];
        for (int i = 0; i < sorted.length; i++) {
            int j = i;
            for (; j > 0 && sorted[j - 1] < unsorted[i]; j--) {
                sorted[j] = sorted[j - 1];
            }
            sorted[j] = unsorted[i];
        }
        return sorted;
    }
}
