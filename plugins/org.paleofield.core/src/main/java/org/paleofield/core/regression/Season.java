package org.paleofield.core.regression;

/** Months over which a proxy may average the climate. A season that spans New Year belongs to the year in which it ends. */
public enum Season {
    ANNUAL("annual", 1, 12),
    JUNE_AUGUST("June-August", 6, 8),
    MARCH_AUGUST("March-August", 3, 8),
    JUNE_NOVEMBER("June-November", 6, 11),
    DECEMBER_FEBRUARY("December-February", 0, 2),
    SEPTEMBER_FEBRUARY("September-February", -3, 2),
    DECEMBER_MAY("December-May", 0, 5);

    private final String label;
    private final int first;
    private final int last;

    Season(String label, int first, int last) {
        this.label = label;
        this.first = first;
        this.last = last;
    }

    public String label() {
        return label;
    }

    /** January is 1, and the December before it 0. */
    public int first() {
        return first;
    }

    public int last() {
        return last;
    }

    public boolean beginsTheYearBefore() {
        return first < 1;
    }
}
