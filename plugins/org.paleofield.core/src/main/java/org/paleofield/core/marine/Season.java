package org.paleofield.core.marine;

/** The temperature against which foraminifera are calibrated. */
public enum Season {
    /** That of the months in which the species grows. */
    GROWTH,
    ANNUAL
}
