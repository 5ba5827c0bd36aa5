package org.paleofield.core.data;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.paleofield.core.InputException;

/** A table's columns without its rows, as known before a node runs. */
public record TableSpec(List<ColumnSpec> columns) {
    public TableSpec {
        columns = List.copyOf(columns);
        Set<String> seen = new HashSet<>();
        for (ColumnSpec column : columns) {
            if (!seen.add(column.name())) {
                throw new InputException("Two columns are named '" + column.name() + "'.", "Rename or remove one.");
            }
        }
    }

    public static TableSpec of(ColumnSpec... columns) {
        return new TableSpec(List.of(columns));
    }

    public List<String> names() {
        return columns.stream().map(ColumnSpec::name).toList();
    }

    public Optional<ColumnSpec> find(String name) {
        return columns.stream().filter(column -> column.name().equals(name)).findFirst();
    }

    public TableSpec plus(ColumnSpec... more) {
        return new TableSpec(Stream.concat(columns.stream(), Stream.of(more)).toList());
    }
}
