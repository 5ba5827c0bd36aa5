package org.paleofield.core.data;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;

/**
 * Named variables on one grid. Axes of the same name are equal in all of them.
 *
 * @param attributes what holds for the whole set, as in a NetCDF file's global attributes
 */
public record Fields(Grid grid, List<Field> variables, Map<String, String> attributes) implements Storable {
    public static final String KIND = "fields";
    /** Attribute: a limit that every figure and file must show, such as "Errors are linearised." */
    public static final String CAVEAT = "caveat";

    public Fields {
        variables = List.copyOf(variables);
        attributes = Collections.unmodifiableMap(new TreeMap<>(attributes));
        Set<String> names = new HashSet<>();
        Map<String, Axis> axes = new HashMap<>();
        for (Field field : variables) {
            if (field.cells() != grid.cells()) {
                throw new IllegalArgumentException(
                        field.name() + " has " + field.cells() + " cells on a grid of " + grid);
            }
            if (!names.add(field.name())) {
                throw new InputException("Two variables are named '" + field.name() + "'.", "Rename or leave out one.");
            }
            for (Axis axis : field.axes()) {
                if (!axes.computeIfAbsent(axis.name(), name -> axis).equals(axis)) {
                    throw new InputException(
                            "The " + axis.name() + " axis of '" + field.name()
                                    + "' differs from that of the other variables.",
                            "Load variables with different axes separately.");
                }
            }
        }
    }

    public static Fields of(Grid grid, List<Field> variables) {
        return new Fields(grid, variables, Map.of());
    }

    public static Fields of(Grid grid, Field... variables) {
        return of(grid, List.of(variables));
    }

    public List<String> names() {
        return variables.stream().map(Field::name).toList();
    }

    /** The variable of this name, or failing that of this name in another case. */
    public Optional<Field> find(String name) {
        return variables.stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .or(() -> variables.stream()
                        .filter(field -> Text.key(field.name()).equals(Text.key(name)))
                        .findFirst());
    }

    public Field get(String name) {
        return find(name)
                .orElseThrow(() -> new InputException(
                        "The fields have no variable '" + name + "'; they have " + Text.list(names()) + ".",
                        "Choose one of those, or load fields that have it."));
    }

    public Optional<Axis> axis(String name) {
        return variables.stream().flatMap(field -> field.axis(name).stream()).findFirst();
    }

    /** The named variables, in the given order. */
    public Fields only(List<String> names) {
        return new Fields(grid, names.stream().map(this::get).toList(), attributes);
    }

    /** Applies a change to every variable. */
    public Fields map(UnaryOperator<Field> change) {
        return new Fields(grid, variables.stream().map(change).toList(), attributes);
    }

    public Fields with(String attribute, String value) {
        var more = new TreeMap<>(attributes);
        more.put(attribute, value);
        return new Fields(grid, variables, more);
    }

    @Override
    public Parts toParts() {
        return Parts.of(KIND, 1)
                .with("grid", grid)
                .withAll("variables", variables)
                .with("attributes", Attributes.toParts(attributes));
    }

    public static Fields fromParts(Parts parts) {
        return new Fields(
                Grid.fromParts(parts.expect(KIND, 1).child("grid")),
                parts.all("variables", Field::fromParts),
                Attributes.fromParts(parts.child("attributes")));
    }
}
