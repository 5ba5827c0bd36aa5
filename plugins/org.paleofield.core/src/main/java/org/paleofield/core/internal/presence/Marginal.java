package org.paleofield.core.internal.presence;

/**
 * One variable's local posterior, as a histogram of equal bins.
 *
 * @param low the first bin's lower edge
 * @param mass of each bin, summing to one
 */
public record Marginal(double low, double width, double[] mass) {
    public double mean() {
        double sum = 0;
        for (int i = 0; i < mass.length; i++) {
            sum += mass[i] * (low + (i + 0.5) * width);
        }
        return sum;
    }

    public double sd() {
        double mean = mean();
        double sum = width * width / 12;
        for (int i = 0; i < mass.length; i++) {
            sum += mass[i] * Math.pow(low + (i + 0.5) * width - mean, 2);
        }
        return Math.sqrt(sum);
    }

    public double cumulative(double value) {
        double position = (value - low) / width;
        double sum = 0;
        for (int i = 0; i < mass.length && i < position; i++) {
            sum += mass[i] * Math.min(1, position - i);
        }
        return sum;
    }

    public double quantile(double probability) {
        double rest = probability;
        int i = 0;
        for (; i < mass.length - 1 && rest > mass[i]; i++) {
            rest -= mass[i];
        }
        return low + (i + rest / mass[i]) * width;
    }
}
