package org.paleofield.nodes.internal.results;

import java.util.List;
import java.util.stream.Stream;
import org.paleofield.core.data.Table;
import org.paleofield.core.prepare.Tables;
import org.paleofield.io.table.CsvWriter;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortRow;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.Caveats;

/** Writes tables to one CSV file. */
public final class WriteTable {
    private static final Port<Table> TABLE = Port.of(PortType.TABLE, "Table", "The rows to write.");
    private static final PortRow<Table> MORE = PortRow.of(
                    PortType.TABLE, "Table", 2, "More rows, appended by column name.")
            .initially(0)
            .whenAbsent(3);
    private static final Parameter<String> FILE = Parameter.location(
                    "file", "File", Domain.Location.Access.WRITE_FILE, "csv")
            .help("The CSV file to write. An earlier one is replaced.");

    public static final Node NODE = Node.declare("write-table", "Write Table", Category.RESULTS)
            .description("""
                    Writes a table, or several as one, to a CSV file.

                    Further tables are appended by column name. Where one lacks a column its cells are empty, except \
                    that tables of scores (with the columns metric and value) get 'all' in a group column they lack.

                    If a node upstream raised a caveat, the file gets a column 'caveat' that states it.

                    The file is UTF-8 with commas. Text that a spreadsheet would run as a formula, such as =1+1, is \
                    written with an apostrophe in front, which Load Proxies takes off again.
                    """)
            .inputs(TABLE)
            .inputRows(MORE)
            .parameters(FILE)
            .runs(WriteTable::run);

    private WriteTable() {}

    private static void run(Execution execution) {
        List<Table> tables = Stream.concat(Stream.of(execution.input(TABLE)), execution.all(MORE).stream())
                .toList();
        boolean scores =
                tables.stream().allMatch(table -> table.spec().names().containsAll(List.of("metric", "value")));
        Table table = tables.size() == 1 ? tables.get(0) : Tables.append(tables, scores ? "all" : "");
        execution.write(FILE, file -> CsvWriter.write(Caveats.on(table, execution), file));
    }
}
