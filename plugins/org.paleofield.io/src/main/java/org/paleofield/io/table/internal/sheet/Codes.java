package org.paleofield.io.table.internal.sheet;

/** The codes of the reader's findings. */
public final class Codes {
    /** The format, the encoding, the header and the shape. */
    public static final String LAYOUT = "layout";

    public static final String NAMES = "column-names";
    public static final String UNITS = "units";
    public static final String AGES = "ages";
    public static final String VALUES = "values";
    public static final String FLAGGED = "flagged-values";
    static final String PLACE = "no-site";

    private Codes() {}
}
