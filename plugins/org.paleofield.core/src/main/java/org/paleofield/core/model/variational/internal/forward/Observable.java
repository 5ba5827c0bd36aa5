package org.paleofield.core.model.variational.internal.forward;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.posterior.Datum;

/** What a proxy can tell, with its physical range and the paper's unit for it (appendix A), in which conditioning is judged. */
public enum Observable {
    MAT(-90, 60, 5),
    MTCO(-90, 60, 5),
    MTWA(-90, 60, 5),
    MAP(0, 30_000, 1),
    GDD5(0, 20_000, 5 * 365),
    ALPHA(0, 1, 1),
    MI(0, Double.POSITIVE_INFINITY, 1);

    private final double least;
    private final double most;
    public final double paperUnit;

    Observable(double least, double most, double paperUnit) {
        this.least = least;
        this.most = most;
        this.paperUnit = paperUnit;
    }

    public static Optional<Observable> named(String name) {
        return Arrays.stream(values())
                .filter(variable -> variable.key().equals(name))
                .findFirst();
    }

    public static Observable of(Datum datum) {
        return named(datum.variable()).orElseThrow();
    }

    /** How far a value lies beyond the physical range; negative within it. */
    public double excess(double value) {
        return Math.max(least - value, value - most);
    }

    /** This one among the values of all, which are in the order of the constants. */
    @SuppressWarnings("EnumOrdinal") // the order never leaves memory
    public double in(double[] all) {
        return all[ordinal()];
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String unit() {
        return ClimateVariable.find(key()).orElseThrow().unit();
    }

    public boolean isMoisture() {
        return this == MAP || needsRadiation();
    }

    public boolean needsRadiation() {
        return this == ALPHA || this == MI;
    }
}
