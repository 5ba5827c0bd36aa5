package org.paleofield.core.marine;

/**
 * What besides temperature shapes the chemistry of a shell. A proxy ignores the entries that it does not need.
 *
 * @param omega the calcite saturation of the bottom water
 * @param reductive 1 if the shells were cleaned reductively, and 0 if only oxidatively
 * @param d18o of the water, in per mil against Vienna Standard Mean Ocean Water
 */
public record Seawater(double salinity, double ph, double omega, double reductive, double d18o) {
    /** The open ocean of today, with cleaning unknown. */
    public static final Seawater TYPICAL = new Seawater(35, 8.1, 1.5, 0.5, 0);
}
