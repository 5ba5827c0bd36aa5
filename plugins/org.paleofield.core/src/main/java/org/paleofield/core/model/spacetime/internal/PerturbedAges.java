package org.paleofield.core.model.spacetime.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.math.Vectors;

/**
 * The stated ages plus age_sd times z, sorted so that the samples stay in order. Along the record, z is a
 * Gaussian Markov chain with unit variance, which forgets at the rate that lets the error wander by the given amount in a
 * thousand years. So the larger the errors, the more alike they are, as in an age model that is far from any date.
 */
final class PerturbedAges implements Chronology {

    /** An age error of more than this many steps asks for no further effort. */
    private static final double WIDEST = 3;

    private final ProxyRecord record;
    private final Timeline timeline;

    /** The correlation of each z with the one before it. */
    private final double[] memory;

    private final double[] z;

    /** Stretches updated at a time: more for a record whose ages can reach more steps. */
    private final int moves;

    PerturbedAges(ProxyRecord record, Timeline timeline, double wander, RandomStream random) {
        this.record = record;
        this.timeline = timeline;
        memory = IntStream.range(0, record.size)
                .mapToDouble(i -> i == 0 ? 0 : memory(record, i, wander))
                .toArray();
        z = new double[record.size];
        System.arraycopy(bridge(0, z.length, 0, 0, random.normals(z.length)), 0, z, 0, z.length);
        double reach = Arrays.stream(record.ageSds)
                .map(sd -> Math.pow(Math.min(WIDEST, sd / timeline.length()), 2))
                .average()
                .orElseThrow();
        moves = 2 + (int) (reach * Math.min(record.size, timeline.steps()));
    }

    private static double memory(ProxyRecord record, int i, double wander) {
        double product = record.ageSds[i - 1] * record.ageSds[i];
        double change = wander * wander * (record.ages[i] - record.ages[i - 1]) / 1000;
        return product > 0 ? Math.exp(-change / (2 * product)) : 0;
    }

    @Override
    public int[] steps() {
        return steps(0, new double[0]);
    }

    @Override
    public double shift() {
        return Vectors.dot(record.ageSds, z) / record.size;
    }

    @Override
    public void update(ToDoubleFunction<int[]> logLikelihood, RandomStream random) {
        for (int move = 0; move < moves; move++) {
            int centre = random.index(record.size);
            int half = move == 0 ? record.size : (int) Math.pow(record.size + 1, random.uniform()) - 1;
            rotate(Math.max(0, centre - half), Math.min(record.size, centre + half + 1), logLikelihood, random);
        }
    }

    @Override
    public Optional<Glide> glide(double age) {
        int found = Arrays.binarySearch(record.ages, age);
        int focus = Math.min(z.length - 1, found >= 0 ? found : -found - 1);
        double sd = record.ageSds[focus];
        if (sd == 0) {
            return Optional.empty();
        }
        double[] slopes = new double[z.length];
        slopes[focus] = 1 / sd;
        for (int i = focus + 1; i < z.length; i++) {
            slopes[i] = slopes[i - 1] * memory[i];
        }
        for (int i = focus - 1; i >= 0; i--) {
            slopes[i] = slopes[i + 1] * memory[i + 1];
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
                double[] moved = z.clone();
                Vectors.addScaled(moved, years, slopes);
                return PerturbedAges.this.steps(0, moved);
            }

            @Override
            public void apply(double years) {
                Vectors.addScaled(z, years, slopes);
            }
        });
    }

    /** Elliptical slice sampling (Murray, Adams and MacKay 2010) of a stretch of z, given the rest. */
    private void rotate(int from, int to, ToDoubleFunction<int[]> logLikelihood, RandomStream random) {
        int length = to - from;
        double[] mean = bridge(from, to, from > 0 ? z[from - 1] : 0, to < z.length ? z[to] : 0, new double[length + 1]);
        double[] fresh = bridge(from, to, 0, 0, random.normals(length + 1));
        DoubleFunction<double[]> ellipse = angle -> {
            double cosine = Math.cos(angle);
            double sine = Math.sin(angle);
            double[] stretch = new double[length];
            Arrays.setAll(stretch, i -> mean[i] + cosine * (z[from + i] - mean[i]) + sine * fresh[i]);
            return stretch;
        };
        double start = -2 * Math.PI * random.uniform();
        double angle = Slice.next(
                a -> logLikelihood.applyAsDouble(steps(from, ellipse.apply(a))), 0, start, start + 2 * Math.PI, random);
        System.arraycopy(ellipse.apply(angle), 0, z, from, length);
    }

    /** The stretch of z that this white noise gives, tied to the values on either side where there are any. */
    private double[] bridge(int from, int to, double before, double after, double[] white) {
        int length = to - from;
        double[] path = new double[length + 1];
        double[] variances = new double[length + 1];
        for (int i = 0; i <= length && from + i < z.length; i++) {
            double kept = memory[from + i];
            path[i] = kept * (i == 0 ? before : path[i - 1]) + Math.sqrt(1 - kept * kept) * white[i];
            variances[i] = 1 - kept * kept * (i == 0 ? 1 : 1 - variances[i - 1]);
        }
        double pull = variances[length] > 0 ? (after - path[length]) / variances[length] : 0;
        for (int i = length - 1; i >= 0 && pull != 0; i--) {
            pull *= memory[from + i + 1];
            path[i] += variances[i] * pull;
        }
        return path;
    }

    /** The sorted steps if a stretch of z is replaced. */
    private int[] steps(int from, double[] stretch) {
        int[] steps = new int[record.size];
        for (int i = 0; i < steps.length; i++) {
            double error = i >= from && i < from + stretch.length ? stretch[i - from] : z[i];
            int step = timeline.step(record.ages[i] + record.ageSds[i] * error);
            int j = i;
            for (; j > 0 && steps[j - 1] < step; j--) {
                steps[j] = steps[j - 1];
            }
            steps[j] = step;
        }
        return steps;
    }
}
