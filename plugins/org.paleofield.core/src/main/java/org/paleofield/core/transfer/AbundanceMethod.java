package org.paleofield.core.transfer;

import org.paleofield.core.InputException;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/** A classical way from the taxa's shares to a climate variable. */
public sealed interface AbundanceMethod extends Storable {
    /** Such as "WA-PLS". */
    String name();

    /** The number of components or analogues; 0 leaves it to validation. */
    int size();

    /**
     * Weighted-averaging partial least squares (ter Braak and Juggins 1993), or plain weighted averaging.
     *
     * @param size the components of WA-PLS; with 0, each must lower the prediction error by 5 %
     * @param bootstraps refits from which each sample's own error is found; 0 for none
     */
    record Averaging(Variant variant, int size, boolean squareRoot, int bootstraps) implements AbundanceMethod {
        public static final Averaging DEFAULT = new Averaging(Variant.WA_PLS, 0, true, 200);

        public Averaging {
            if (size < 0 || bootstraps < 0 || bootstraps == 1) {
                throw new InputException(
                        "Weighted averaging cannot use " + size + " components and " + bootstraps
                                + " bootstrap samples.",
                        "Use no negative numbers, and either no bootstrap samples or several.");
            }
        }

        @Override
        public String name() {
            return switch (variant) {
                case WA_PLS -> "WA-PLS";
                case WA_INVERSE -> "WA with inverse deshrinking";
                case WA_CLASSICAL -> "WA with classical deshrinking";
            };
        }

        @Override
        public Parts toParts() {
            return Parts.of("averaging", 1)
                    .with("variant", variant.name())
                    .with("size", size)
                    .with("square_root", squareRoot)
                    .with("bootstraps", bootstraps);
        }
    }

    enum Variant {
        WA_PLS,
        /** The variable is regressed on the averages, which gives the smaller error. */
        WA_INVERSE,
        /** The averages are regressed on the variable, which does better at the ends of the range. */
        WA_CLASSICAL
    }

    /**
     * The mean over the training samples that are nearest in squared chord distance (Overpeck et al. 1985).
     *
     * @param size the analogues; with 0, the number up to ten with the least prediction error
     * @param weighted whether they count by the inverse of their distance
     */
    record Analogues(int size, boolean weighted) implements AbundanceMethod {
        public static final Analogues DEFAULT = new Analogues(0, true);

        public Analogues {
            if (size < 0) {
                throw new InputException("The number of analogues is negative.", "Use one or more, or 0 to choose.");
            }
        }

        @Override
        public String name() {
            return "Modern analogues";
        }

        @Override
        public Parts toParts() {
            return Parts.of("analogues", 1).with("size", size).with("weighted", weighted);
        }
    }

    static AbundanceMethod fromParts(Parts parts) {
        if (parts.kind().equals("analogues")) {
            return new Analogues(parts.expect("analogues", 1).integer("size"), parts.flag("weighted"));
        }
        return new Averaging(
                parts.expect("averaging", 1).choice("variant", Variant.class),
                parts.integer("size"),
                parts.flag("square_root"),
                parts.integer("bootstraps"));
    }
}
