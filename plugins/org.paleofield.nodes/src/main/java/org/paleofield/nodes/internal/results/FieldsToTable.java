package org.paleofield.nodes.internal.results;

import java.util.List;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.prepare.Tables;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;

/** Lists the cells of fields as rows. */
public final class FieldsToTable {
    private static final Port<Fields> FIELDS = Port.of(PortType.FIELDS, "Fields", "The maps to list.");
    private static final Port<Table> TABLE =
            Port.of(PortType.TABLE, "Table", "A column for each axis, then lat, lon and a column for each variable.");
    private static final Parameter<List<String>> VARIABLES =
            Parameter.names("variables", "Variables", FIELDS).help("Leave empty for all.");
    private static final Parameter<Boolean> KEEP_MASKED = Parameter.flag("keep_masked", "Keep masked cells", false)
            .help("Also lists the cells in which every variable is missing.");

    public static final Node NODE = Node.declare("fields-to-table", "Fields to Table", Category.RESULTS)
            .description("""
                    Lists fields as a table, for KNIME's own filters, views and writers.

                    There is one row for each cell and each member, month, time or age. A variable that lacks one of \
                    these axes is repeated along it.
                    """)
            .inputs(FIELDS)
            .outputs(TABLE)
            .parameters(VARIABLES, KEEP_MASKED)
            .runs(FieldsToTable::run);

    private FieldsToTable() {}

    private static void run(Execution execution) {
        Fields fields = execution.input(FIELDS);
        List<String> chosen = execution.get(VARIABLES);
        String caveat = fields.attributes().getOrDefault(Fields.CAVEAT, "");
        if (!caveat.isEmpty()) {
            execution.monitor().note(caveat);
        }
        execution.output(
                TABLE,
                Tables.of(
                        chosen.isEmpty() ? fields : fields.only(chosen),
                        execution.get(KEEP_MASKED),
                        execution.monitor()));
    }
}
