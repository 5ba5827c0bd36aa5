package org.paleofield.core;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A seeded stream of random numbers, for one thread at a time. Every chain, fold and experiment takes its own
 * {@link #child}, so that results do not depend on the order in which threads do the work.
 */
public final class RandomStream {
    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    private final long seed;
    private final RestorableUniformRandomProvider source;
    private final ZigguratSampler.NormalizedGaussian gaussian;

    private RandomStream(long seed) {
        this.seed = seed;
        long[] state = new long[4];
        Arrays.setAll(state, i -> mix(seed + (i + 1) * GOLDEN_RATIO));
        source = new XoShiRo256PlusPlus(state);
        gaussian = ZigguratSampler.NormalizedGaussian.of(source);
    }

    public static RandomStream of(long seed) {
        return new RandomStream(mix(seed));
    }

    /** An independent stream that depends on this one's seed and the index alone, not on what was drawn so far. */
    public RandomStream child(long index) {
        return new RandomStream(mix(mix(seed ^ GOLDEN_RATIO) + (index + 1) * GOLDEN_RATIO));
    }

    /** An independent stream for a named purpose. */
    public RandomStream child(String purpose) {
        return child(mix(purpose.hashCode()));
    }

    /** How far the stream has come, for {@link #moveTo}. */
    public byte[] position() {
        return ((RandomProviderDefaultState) source.saveState()).getState();
    }

    /** Goes on from a {@link #position} of a stream with the same seed. */
    public void moveTo(byte[] position) {
        source.restoreState(new RandomProviderDefaultState(position));
    }

    /** A seed for a nested run. */
    public long nextSeed() {
        return source.nextLong();
    }

    /** Uniform on the open interval (0, 1), so that its logarithm is finite. */
    public double uniform() {
        return ((source.nextLong() >>> 12) + 0.5) * 0x1.0p-52;
    }

    /** Uniform on 0 to bound - 1. */
    public int index(int bound) {
        return source.nextInt(bound);
    }

    public double normal() {
        return gaussian.sample();
    }

    public double[] normals(int count) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = gaussian.sample();
        }
        return values;
    }

    /** Gamma with scale 1. */
    public double gamma(double shape) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(source, shape, 1).sample();
    }

    public double[] dirichlet(double[] concentration) {
        double[] values = Arrays.stream(concentration).map(this::gamma).toArray();
        double sum = Arrays.stream(values).sum();
        return Arrays.stream(values).map(v -> v / sum).toArray();
    }

    /** An index drawn with probability proportional to the exponential of its entry. */
    public int categorical(double[] logWeights) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double w : logWeights) {
            largest = Math.max(largest, w);
        }
        if (!Double.isFinite(largest)) {
            throw new ArithmeticException("No category has a finite weight.");
        }
        double[] cumulative = new double[logWeights.length];
        double sum = 0;
        for (int i = 0; i < cumulative.length; i++) {
            sum += Math.exp(logWeights[i] - largest);
            cumulative[i] = sum;
        }
        double target = uniform() * sum;
        int index = 0;
        while (cumulative[index] < target) {
            index++;
        }
        return index;
    }

    /** The Metropolis decision; a ratio that is NaN is refused. */
    public boolean accepts(double logRatio) {
        return Math.log(uniform()) < logRatio;
    }

    /** The numbers 0 to count - 1 in random order. */
    public int[] permutation(int count) {
        return ArraySampler.shuffle(source, IntStream.range(0, count).toArray());
    }

    /** Stafford's variant 13 of the MurmurHash3 finaliser. */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
