package org.paleofield.io.table;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Text;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;

/**
 * A table that was read, and what was understood of it.
 *
 * @param columns a row for each column, as {@link #COLUMNS} says
 */
public record Reading(Table table, Table columns) {
    /** The header in the file, the name in the table, the role, the stated unit, what was done to the values, and why. */
    public static final TableSpec COLUMNS =
            new TableSpec(Stream.of("column", "name", "role", "unit", "conversion", "evidence")
                    .map(ColumnSpec::text)
                    .toList());

    /** The same, with the taxa that share a unit and their evidence in one row. */
    public Table summary() {
        Table.Builder summary = Table.builder(COLUMNS);
        List<List<String>> rows = IntStream.range(0, columns.rowCount())
                .mapToObj(row -> columns.columns().stream()
                        .map(column -> column.text(row))
                        .toList())
                .toList();
        rows.stream().filter(row -> !isTaxon(row)).forEach(row -> summary.add(row.toArray()));
        rows.stream()
                .filter(Reading::isTaxon)
                .map(row -> row.subList(2, row.size()))
                .distinct()
                .forEach(shared -> {
                    List<String> names = rows.stream()
                            .filter(row -> row.subList(2, row.size()).equals(shared))
                            .map(row -> row.get(1))
                            .toList();
                    summary.add(Stream.concat(
                                    Stream.of(Text.list(names), Text.count(names.size(), "taxon", "taxa")),
                                    shared.stream())
                            .toArray());
                });
        return summary.build();
    }

    private static boolean isTaxon(List<String> row) {
        return row.get(2).equals("taxon");
    }
}
