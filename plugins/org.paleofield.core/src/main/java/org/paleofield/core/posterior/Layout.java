package org.paleofield.core.posterior;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/** Where each quantity lies in a draw: one after the other, in the order given. A position in a draw is a "value". */
public final class Layout implements Storable {
    private final @Nullable Grid grid;
    private final List<Quantity> quantities;
    private final int[] offsets;

    /** The position of the first quantity with each {@link Text#key}. */
    private final Map<String, Integer> byKey = new HashMap<>();

    private Layout(@Nullable Grid grid, List<Quantity> quantities) {
        this.grid = grid;
        this.quantities = List.copyOf(quantities);
        if (quantities.stream().map(Quantity::name).distinct().count() < quantities.size()) {
            throw new IllegalArgumentException("Two quantities share a name: " + names());
        }
        offsets = new int[quantities.size() + 1];
        for (int q = 0; q < quantities.size(); q++) {
            offsets[q + 1] = Math.addExact(offsets[q], size(quantities.get(q)));
            byKey.putIfAbsent(Text.key(quantities.get(q).name()), q);
        }
    }

    public static Layout of(Grid grid, List<Quantity> quantities) {
        return new Layout(grid, quantities);
    }

    /** For quantities none of which is gridded. */
    public static Layout of(List<Quantity> quantities) {
        return new Layout(null, quantities);
    }

    public Optional<Grid> grid() {
        return Optional.ofNullable(grid);
    }

    public List<Quantity> quantities() {
        return quantities;
    }

    /** The reconstructed quantities. */
    public List<Quantity> fields() {
        return quantities.stream()
                .filter(quantity -> quantity.kind() == Quantity.Kind.FIELD)
                .toList();
    }

    public Optional<Quantity> find(String name) {
        return Optional.ofNullable(byKey.get(Text.key(name))).map(quantities::get);
    }

    public Quantity get(String name) {
        return find(name)
                .orElseThrow(() -> new InputException(
                        "The posterior has no quantity '" + name + "'.", "Choose one of: " + Text.list(names()) + "."));
    }

    /** The number of values in a draw. */
    public int size() {
        return offsets[quantities.size()];
    }

    public int size(Quantity quantity) {
        int combinations = Axis.combinations(quantity.axes());
        return quantity.gridded()
                ? Math.multiplyExact(combinations, grid().orElseThrow().cells())
                : combinations;
    }

    /** The first value of the named quantity. */
    public int offset(String name) {
        return offsets[quantities.indexOf(get(name))];
    }

    public Quantity quantityAt(int value) {
        return quantities.get(indexAt(value));
    }

    /** A value as diagnostics name it, such as {@code mtwa[lat=51,lon=-3]} or {@code member_weight[CCSM4]}. */
    public String label(int value) {
        int q = indexAt(value);
        Quantity quantity = quantities.get(q);
        int cells = quantity.gridded() ? grid().orElseThrow().cells() : 1;
        int[] positions = Axis.positions(quantity.axes(), (value - offsets[q]) / cells);
        List<String> place = new ArrayList<>();
        for (int a = 0; a < positions.length; a++) {
            Axis axis = quantity.axes().get(a);
            place.add((axis.isLabelled() ? "" : axis.name() + "=") + axis.label(positions[a]));
        }
        if (quantity.gridded()) {
            int cell = (value - offsets[q]) % cells;
            place.add("lat=" + Text.degrees(grid().orElseThrow().lat(cell)));
            place.add("lon=" + Text.degrees(grid().orElseThrow().lon(cell)));
        }
        return place.isEmpty() ? quantity.name() : quantity.name() + "[" + String.join(",", place) + "]";
    }

    @Override
    public Parts toParts() {
        return Parts.of("layout", 1).withOptional("grid", grid()).withAll("quantities", quantities);
    }

    public static Layout fromParts(Parts parts) {
        parts.expect("layout", 1);
        return new Layout(
                parts.optional("grid").map(Grid::fromParts).orElse(null), parts.all("quantities", Quantity::fromParts));
    }

    private List<String> names() {
        return quantities.stream().map(Quantity::name).toList();
    }

    private int indexAt(int value) {
        int q = 0;
        while (offsets[q + 1] <= value) {
            q++;
        }
        return q;
    }
}
