package org.paleofield.core.score;

import java.util.Locale;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;

/** Which data cross-validation leaves out together. */
public sealed interface Withholding {
    /** As in "leaving out each cell". */
    default String describe() {
        if (this instanceof Each each) {
            return "each " + each.unit().noun();
        }
        if (this instanceof InFolds dealt) {
            return "each of " + dealt.folds() + " random folds of "
                    + dealt.unit().noun() + "s";
        }
        if (this instanceof InBlocks dealt) {
            return "each of " + dealt.folds() + " random folds of " + Text.number(dealt.degrees()) + "-degree blocks";
        }
        if (this instanceof EachPeriod each) {
            return "each period of " + Text.number(each.years()) + " years";
        }
        if (this instanceof Once once) {
            return Text.percent(once.share()) + " of the " + once.unit().noun() + "s";
        }
        return "each cell and the sites within " + Text.number(((WithinRadius) this).kilometres()) + " km";
    }

    /** Data that stay together. */
    enum Unit {
        CELL,
        SITE,
        /** One variable at one site. */
        RECORD;

        String noun() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Each unit in turn. */
    record Each(Unit unit) implements Withholding {}

    /** The units are dealt at random into folds, and each fold is left out in turn. */
    record InFolds(Unit unit, int folds) implements Withholding {
        public InFolds {
            if (folds < 2) {
                throw new InputException("Cross-validation cannot use " + folds + " folds.", "Use two or more.");
            }
        }
    }

    /** Square blocks of whole cells are dealt at random into folds, and each fold is left out in turn. */
    record InBlocks(double degrees, int folds) implements Withholding {
        public InBlocks {
            if (!(degrees > 0) || folds < 2) {
                throw new InputException(
                        "Cross-validation cannot use " + folds + " folds of blocks of " + degrees + " degrees.",
                        "Use two or more folds, and a positive size.");
            }
        }
    }

    /** All samples of each period in turn, which tests how a model bridges a gap in time. */
    record EachPeriod(double years) implements Withholding {
        public EachPeriod {
            if (!(years >= 1)) {
                throw new InputException("A period cannot last " + years + " years.", "Use one year or more.");
            }
        }
    }

    /** Each cell in turn, with every site within a distance of one of its sites; only the cell is scored. */
    record WithinRadius(double kilometres) implements Withholding {
        public WithinRadius {
            if (!(kilometres >= 0)) {
                throw new InputException("The radius is " + kilometres + " km.", "Use zero or more.");
            }
        }
    }

    /** A random share of the units, once: a single refit, for a model that is slow. */
    record Once(Unit unit, double share) implements Withholding {
        public Once {
            if (!(share > 0 && share < 1)) {
                throw new InputException("The share to withhold is " + share + ".", "Use one between 0 and 1.");
            }
        }
    }
}
