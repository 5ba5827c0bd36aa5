package org.paleofield.core.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/**
 * Draws of every value of a layout, chain after chain, in single precision. A value that does not exist, such as a
 * masked cell, is NaN in every draw.
 */
public final class Draws implements Storable {
    private static final String COMPUTED = "computed-draws";

    private final Layout layout;
    private final int chains;
    private final DrawSource source;

    private Draws(Layout layout, int chains, DrawSource source) {
        this.layout = layout;
        this.chains = chains;
        this.source = source;
    }

    /** Takes over the rows, one for each draw, without copying them: the caller must not change them afterwards. */
    public static Draws wrap(Layout layout, int chains, List<float[]> rows) {
        if (chains < 1
                || rows.isEmpty()
                || rows.size() % chains != 0
                || rows.stream().anyMatch(row -> row.length != layout.size())) {
            throw new IllegalArgumentException(
                    rows.size() + " draws do not fit " + chains + " chains of " + layout.size() + " values");
        }
        return new Draws(layout, chains, new HeldDraws(rows.toArray(float[][]::new)));
    }

    /** One chain of draws that are made on demand. The posterior's problem must {@link Problem#restoreDraws restore} them. */
    public static Draws computed(Layout layout, DrawSource source) {
        return new Draws(layout, 1, source);
    }

    public Layout layout() {
        return layout;
    }

    public DrawSource source() {
        return source;
    }

    public int chains() {
        return chains;
    }

    public int perChain() {
        return count() / chains;
    }

    /** The number of draws in all chains together. */
    public int count() {
        return source.count();
    }

    public double get(int draw, int value) {
        return source.get(draw, value);
    }

    /** Every draw of one value. */
    public double[] of(int value) {
        return source.of(value);
    }

    /** Every draw of one element of a quantity; for maps, the element is {@code layer * cells + cell}. */
    public double[] of(String quantity, int element) {
        return of(layout.offset(quantity) + Objects.checkIndex(element, layout.size(layout.get(quantity))));
    }

    /** One draw of a whole quantity. */
    public double[] draw(int draw, String quantity) {
        double[] values = new double[layout.size(layout.get(quantity))];
        source.read(draw, layout.offset(quantity), values);
        return values;
    }

    /** Whether the value exists, which a masked cell does not. */
    public boolean has(int value) {
        return source.has(value);
    }

    @Override
    public Parts toParts() {
        return source instanceof HeldDraws
                ? source.toParts().with("layout", layout).with("chains", chains)
                : Parts.of(COMPUTED, 1).with("layout", layout).with("source", source);
    }

    public static Draws fromParts(Parts parts) {
        return wrap(
                Layout.fromParts(parts.expect("draws", 1).child("layout")),
                parts.integer("chains"),
                Arrays.asList(parts.rows("rows")));
    }

    static Draws fromParts(Parts parts, Optional<Problem> problem) {
        return parts.kind().equals(COMPUTED) && problem.isPresent()
                ? computed(
                        Layout.fromParts(parts.expect(COMPUTED, 1).child("layout")),
                        problem.get().restoreDraws(parts.child("source")))
                : fromParts(parts);
    }
}
