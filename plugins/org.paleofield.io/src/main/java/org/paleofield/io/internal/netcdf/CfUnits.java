package org.paleofield.io.internal.netcdf;

import java.util.Map;
import org.paleofield.core.data.Units;

/** CF takes only the units of UDUNITS, which has none with an epoch. Such a unit is written beside the one it counts in. */
public final class CfUnits {
    /** The attribute that holds the unit as Paleofield names it, where CF needs another. */
    public static final String ORIGINAL = "original_units";

    /** Unlike "year", cdo does not take "yr" for a time axis, on which it would show 21000 BP as a date. */
    private static final Map<String, String> WRITTEN =
            Map.of("years BP", "yr", "yr BP", "yr", "cal yr BP", "yr", "ka BP", "kyr", "ka", "kyr");

    private CfUnits() {}

    static Map<String, String> attributes(String unit) {
        String written = WRITTEN.get(unit);
        return written == null ? Map.of("units", Units.standard(unit)) : Map.of("units", written, ORIGINAL, unit);
    }

    /** The unit that was meant. Other programs use the same attribute for a unit that they have converted from. */
    public static String stated(Variable variable) {
        String original = variable.text(ORIGINAL);
        return variable.text("units").equals(WRITTEN.get(original)) ? original : variable.text("units");
    }
}
