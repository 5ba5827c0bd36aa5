package org.paleofield.core.prepare;

import java.util.Arrays;
import java.util.Locale;

/** What can be derived from monthly maps. */
public enum Derived {
    /** The warmest month. */
    MTWA(0, 12),
    /** The coldest month. */
    MTCO(0, 12),
    /** The annual mean temperature, with months weighted by their days. */
    MAT(0, 12),
    /** The annual precipitation. */
    MAP(0, 12),
    /** The sum over the months of days * max(T - 5, 0). */
    GDD5(0, 12),
    GDD0(0, 12),
    /** This and those that follow are made of every variable. */
    MONTHLY(0, 12),
    ANNUAL(0, 12),
    DJF(11, 3),
    MAM(2, 3),
    JJA(5, 3),
    SON(8, 3);

    private final int firstMonth;
    private final int months;

    Derived(int firstMonth, int months) {
        this.firstMonth = firstMonth;
        this.months = months;
    }

    /** From 0. */
    int firstMonth() {
        return firstMonth;
    }

    int months() {
        return months;
    }

    boolean isOfEveryVariable() {
        return compareTo(MONTHLY) >= 0;
    }

    boolean isExtreme() {
        return this == MTWA || this == MTCO;
    }

    /** The name of what is made from that variable. */
    String nameFor(String variable) {
        String key = name().toLowerCase(Locale.ROOT);
        return switch (this) {
            case MONTHLY -> variable;
            case ANNUAL -> variable + "_ann";
            default -> isOfEveryVariable() ? variable + "_" + key : key;
        };
    }

    /**
     * One cell's value from those of its months; NaN if any is.
     *
     * @param lengths the days of each
     * @param totals whether each value is the month's total, not a mean or a rate
     */
    double of(double[] values, double[] lengths, boolean totals) {
        double sum = 0;
        double days = 0;
        for (int m = 0; m < values.length; m++) {
            double length = lengths[m];
            days += length;
            sum += this == GDD5 || this == GDD0
                    ? length * Math.max(values[m] - (this == GDD5 ? 5 : 0), 0)
                    : totals ? values[m] : length * values[m];
        }
        return switch (this) {
            case MTWA -> Arrays.stream(values).max().orElseThrow();
            case MTCO -> Arrays.stream(values).min().orElseThrow();
            case GDD5, GDD0 -> sum;
            default -> totals ? sum / values.length : sum / days;
        };
    }
}
