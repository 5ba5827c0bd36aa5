package org.paleofield.core.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/**
 * Draws of every value of a layout, chain after chain, in single precision. A value that does not exist, such as a
 * masked cell, is NaN in every draw.
 */
public final class Draws implements Storable {
    private final Layout layout;
    private final int chains;
    private final float[][] rows;

    private Draws(Layout layout, int chains, float[][] rows) {
        if (chains < 1
                || rows.length == 0
                || rows.length % chains != 0
                || Arrays.stream(rows).anyMatch(row -> row.length != layout.size())) {
            throw new IllegalArgumentException(
                    rows.length + " draws do not fit " + chains + " chains of " + layout.size() + " values");
        }
        this.layout = layout;
        this.chains = chains;
        this.rows = rows;
    }

    /** Takes over the rows, one for each draw, without copying them: the caller must not change them afterwards. */
    public static Draws wrap(Layout layout, int chains, List<float[]> rows) {
        return new Draws(layout, chains, rows.toArray(float[][]::new));
    }

    public Layout layout() {
        return layout;
    }

    public int chains() {
        return chains;
    }

    public int perChain() {
        return rows.length / chains;
    }

    /** The number of draws in all chains together. */
    public int count() {
        return rows.length;
    }

    public double get(int draw, int value) {
        return rows[draw][value];
    }

    /** Every draw of one value. */
    public double[] of(int value) {
        double[] draws = new double[rows.length];
        for (int d = 0; d < rows.length; d++) {
            draws[d] = rows[d][value];
        }
        return draws;
    }

    /** Every draw of one element of a quantity; for maps, the element is {@code layer * cells + cell}. */
    public double[] of(String quantity, int element) {
        return of(layout.offset(quantity) + Objects.checkIndex(element, layout.size(layout.get(quantity))));
    }

    /** One draw of a whole quantity. */
    public double[] draw(int draw, String quantity) {
        int offset = layout.offset(quantity);
        double[] values = new double[layout.size(layout.get(quantity))];
        Arrays.setAll(values, i -> rows[draw][offset + i]);
        return values;
    }

    /** Whether the value exists, which a masked cell does not. */
    public boolean has(int value) {
        return Arrays.stream(rows).anyMatch(row -> !Float.isNaN(row[value]));
    }

    @Override
    public Parts toParts() {
        return Parts.of("draws", 1)
                .with("layout", layout)
                .with("chains", chains)
                .with("rows", rows);
    }

    public static Draws fromParts(Parts parts) {
        return new Draws(
                Layout.fromParts(parts.expect("draws", 1).child("layout")),
                parts.integer("chains"),
                parts.rows("rows"));
    }
}
