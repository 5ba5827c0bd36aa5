package org.paleofield.core.model.multicore.internal.process;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.model.multicore.internal.data.Cores;

/** How fast a running mean of a series changes, from which section 2.6 finds kappa for any chronology. */
public final class Roughness {
    private static final double LONGEST_SERIES_YEARS = 5e6;

    private final double youngest;
    /** Year by year, from the youngest. */
    private final double[] smoothed;

    private Roughness(double youngest, double[] smoothed) {
        this.youngest = youngest;
        this.smoothed = smoothed;
    }

    /** Averages the values of each year, bridges gaps with straight lines, and averages each year with older ones. */
    public static Roughness of(double[] ages, double[] values, int windowYears, Monitor monitor) {
        TreeMap<Long, Double> yearly = IntStream.range(0, ages.length)
                .filter(i -> Double.isFinite(ages[i] + values[i]))
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> (long) Math.ceil(Cores.rounded(ages[i])),
                        TreeMap::new,
                        Collectors.averagingDouble(i -> values[i])));
        double span = yearly.isEmpty() ? 0 : (double) yearly.lastKey() - (double) yearly.firstKey() + 1;
        if (yearly.size() < 3 || span < 3.0 * windowYears || span > LONGEST_SERIES_YEARS) {
            throw new InputException(
                    "The series has values for " + yearly.size() + " years within a span of " + Text.number(span) + ".",
                    "Give one that spans at least three times the averaging window of " + windowYears
                            + " years, and at most " + Text.number(LONGEST_SERIES_YEARS) + " years.");
        }
        if (yearly.size() < span) {
            monitor.raise(Finding.warning(
                    "interpolated",
                    "The series has values for " + yearly.size() + " of its " + Text.number(span)
                            + " years. The others are interpolated, which understates short-lived change.",
                    "Use a yearly series if there is one."));
        }
        long first = yearly.firstKey();
        double[] sums = new double[(int) span + 1];
        long previous = first - 1;
        double before = 0;
        for (Map.Entry<Long, Double> known : yearly.entrySet()) {
            for (long year = previous + 1; year <= known.getKey(); year++) {
                double share = (double) (year - previous) / (double) (known.getKey() - previous);
                sums[(int) (year - first) + 1] =
                        sums[(int) (year - first)] + before + share * (known.getValue() - before);
            }
            previous = known.getKey();
            before = known.getValue();
        }
        if (yearly.values().stream().distinct().count() == 1) {
            throw new InputException("The series is constant.", "Choose the column that holds its values.");
        }
        double[] smoothed = new double[sums.length - windowYears];
        Arrays.setAll(smoothed, t -> (sums[t + windowYears] - sums[t]) / windowYears);
        return new Roughness((double) first, smoothed);
    }

    /** Equation 21 with rho = 1, for steps whose variance is proportional to dt^power. NaN without a step. */
    public double kappa(double[] chronology, double power) {
        double sum = 0;
        for (int t = 1; t < chronology.length; t++) {
            sum += squaredChange(chronology[t - 1], chronology[t]) / Math.pow(chronology[t] - chronology[t - 1], power);
        }
        return (chronology.length - 1) / sum;
    }

    /** The kappa, for rho = 1, at which the walk's sd over the whole chronology is the given one. */
    public static double kappaForSpread(double[] chronology, double power, double sd) {
        double sum = 0;
        for (int t = 1; t < chronology.length; t++) {
            sum += Math.pow(chronology[t] - chronology[t - 1], power);
        }
        return sum / (sd * sd);
    }

    /** The series' own change where it covers both ages, and otherwise its mean for that lag. */
    private double squaredChange(double young, double old) {
        if (young >= youngest && old <= youngest + smoothed.length - 1) {
            return Math.pow(at(old - youngest) - at(young - youngest), 2);
        }
        // Lags beyond half the series have too few pairs; from there the change grows as a Brownian motion's does.
        double lag = Math.min(old - young, (smoothed.length - 1) / 2.0);
        int pairs = (int) (smoothed.length - lag);
        double sum = 0;
        for (int t = 0; t < pairs; t++) {
            double change = at(t + lag) - smoothed[t];
            sum += change * change;
        }
        return sum / pairs * (old - young) / lag;
    }

    private double at(double years) {
        int below = Math.min((int) years, smoothed.length - 2);
        return smoothed[below] + (years - below) * (smoothed[below + 1] - smoothed[below]);
    }
}
