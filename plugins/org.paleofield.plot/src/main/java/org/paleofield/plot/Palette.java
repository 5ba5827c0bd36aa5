package org.paleofield.plot;

import java.awt.Color;

/** Runs of colour that readers with colour-vision deficiencies can follow. All but viridis are ColorBrewer's. */
public enum Palette {
    /** Dark blue through green to yellow, for any level. */
    VIRIDIS("440154 472d7b 3b528b 2c728e 21918c 28ae80 5ec962 addc30 fde725"),
    /** Pale yellow to dark red, for temperatures. */
    WARM("ffffcc ffeda0 fed976 feb24c fd8d3c fc4e2a e31a1c b10026"),
    /** Pale yellow to dark blue, for moisture and shares. */
    WET("ffffd9 edf8b1 c7e9b4 7fcdbb 41b6c4 1d91c0 225ea8 2c3f9e"),
    /** Pale blue to dark purple, for errors. */
    PURPLE("dbe8f2 bfd3e6 9ebcda 8c96c6 8c6bb1 88419d 810f7c"),
    /** Blue through white to red, for temperature anomalies. */
    BLUE_RED("0b4484 2166ac 4393c3 92c5de d1e5f0 f7f7f7 fddbc7 f4a582 d6604d b2182b 7f0823"),
    /** Brown through white to green, for moisture anomalies. */
    BROWN_GREEN("663b07 8c510a bf812d dfc27d f6e8c3 f5f5f5 c7eae5 80cdc1 35978f 01665e 004a3f"),
    /** Orange through white to purple, for skill. */
    ORANGE_PURPLE("7f3b08 b35806 e08214 fdb863 fee0b6 f7f7f7 d8daeb b2abd2 8073ac 542788 2d004b");

    private final String anchors;

    Palette(String anchors) {
        this.anchors = anchors;
    }

    /** The colour at a position from 0 to 1. */
    Color at(double position) {
        String[] colours = anchors.split(" ", -1);
        double place = Math.max(0, Math.min(1, position)) * (colours.length - 1);
        int below = Math.min((int) place, colours.length - 2);
        float[] from = Color.decode("#" + colours[below]).getRGBColorComponents(null);
        float[] to = Color.decode("#" + colours[below + 1]).getRGBColorComponents(null);
        int rgb = 0;
        for (int i = 0; i < 3; i++) {
            rgb = rgb << 8 | (int) Math.round(255 * (from[i] + (place - below) * (to[i] - from[i])));
        }
        return new Color(rgb);
    }
}
