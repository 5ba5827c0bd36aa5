package org.paleofield.core.regional;

import java.util.Optional;

/**
 * What an index averages: a box, or one box less another.
 *
 * @param box empty for the whole grid
 * @param minus the box whose mean is subtracted, if any
 */
public record Region(String name, Optional<Box> box, Optional<Box> minus) {

    public static final Region WHOLE_GRID = new Region("Whole grid", Optional.empty(), Optional.empty());
    public static final Region NINO_1_2 = of("Nino 1+2", new Box(-10, 0, -90, -80));
    public static final Region NINO_3 = of("Nino 3", new Box(-5, 5, -150, -90));
    public static final Region NINO_3_4 = of("Nino 3.4", new Box(-5, 5, -170, -120));
    public static final Region NINO_4 = of("Nino 4", new Box(-5, 5, 160, -150));

    /** Nino 1+2 less Nino 4, neither of them standardised. */
    public static final Region TRANS_NINO = new Region("Trans-Nino", NINO_1_2.box, NINO_4.box);

    public static Region of(String name, Box box) {
        return new Region(name, Optional.of(box), Optional.empty());
    }
}
