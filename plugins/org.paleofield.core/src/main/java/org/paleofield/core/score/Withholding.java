package org.paleofield.core.score;

import org.paleofield.core.InputException;

/** Which data cross-validation leaves out together. */
public sealed interface Withholding {
    /** Data that stay together. */
    enum Unit {
        CELL,
        SITE,
        /** One variable at one site. */
        RECORD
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
