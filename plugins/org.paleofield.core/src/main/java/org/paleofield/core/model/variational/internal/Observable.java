package org.paleofield.core.model.variational.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.paleofield.core.data.ClimateVariable;

/** What a proxy can tell, with its physical range and the paper's unit for it (appendix A), in which conditioning is judged. */
enum Observable {
    MAT(-90, 60, 5),
    MTCO(-90, 60, 5),
    MTWA(-90, 60, 5),
    MAP(0, 30_000, 1),
    GDD5(0, 20_000, 5 * 365),
    ALPHA(0, 1, 1),
    MI(0, Double.POSITIVE_INFINITY, 1);

    final double least;
    final double most;
    final double paperUnit;

    Observable(double least, double most, double paperUnit) {
        this.least = least;
        this.most = most;
        this.paperUnit = paperUnit;
    }

    static Optional<Observable> named(String name) {
        return Arrays.stream(values())
                .filter(variable -> variable.key().equals(name))
                .findFirst();
    }

    /** This one among the values of all, which are in the order of the constants. */
    @SuppressWarnings("EnumOrdinal") // the order never leaves memory
    double in(double[] all) {
        return all[ordinal()];
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    String unit() {
        return ClimateVariable.find(key()).orElseThrow().unit();
    }

    boolean needsRadiation() {
        return this == ALPHA || this == MI;
    }
}
