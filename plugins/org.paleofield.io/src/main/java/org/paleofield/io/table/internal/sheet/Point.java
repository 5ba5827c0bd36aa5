package org.paleofield.io.table.internal.sheet;

import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;

/** Where a file's metadata puts a site. Both texts are empty if it does not. */
public record Point(String lat, String lon) {
    public static final Point NOWHERE = new Point("", "");
    /** In degrees. A larger box belongs to a compilation or a cruise, and its middle is where nothing was sampled. */
    private static final double LARGEST = 5;

    public static Point inBox(String south, String north, String west, String east, Monitor monitor) {
        double height = Math.abs(Numbers.STORED.parse(north) - Numbers.STORED.parse(south));
        double across = Math.abs(Numbers.STORED.parse(east) - Numbers.STORED.parse(west));
        double width = across >= 359.99 ? 360 : Math.min(across, 360 - across);
        if (height > LARGEST || width > LARGEST) {
            monitor.raise(Finding.warning(
                    Codes.PLACE,
                    "The file gives a box of " + Text.number(height) + " by " + Text.number(width)
                            + " degrees, which is no site, so there are no coordinates.",
                    "If they are needed, add them through the input Details."));
            return NOWHERE;
        }
        return new Point(middle(south, north), middle(west, east));
    }

    /** The first text if they are equal or not both numbers. */
    private static String middle(String low, String high) {
        double a = Numbers.STORED.parse(low);
        double b = Numbers.STORED.parse(high);
        if (!Double.isFinite(a + b) || a == b) {
            return low.isEmpty() ? high : low;
        }
        return Numbers.text(Math.rint(1e8 * (a + Math.IEEEremainder(b - a, 360) / 2)) / 1e8);
    }
}
