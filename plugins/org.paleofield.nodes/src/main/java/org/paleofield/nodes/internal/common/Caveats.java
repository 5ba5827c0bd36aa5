package org.paleofield.nodes.internal.common;

import java.util.Collections;
import java.util.List;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.api.Execution;

/** Puts the caveats of everything upstream on what leaves a workflow, beside those that it has. */
public final class Caveats {
    private Caveats() {}

    public static Fields on(Fields fields, Execution execution) {
        String all = joined(fields.attributes().getOrDefault(Fields.CAVEAT, ""), execution.caveats());
        return all.isEmpty() ? fields : fields.with(Fields.CAVEAT, all);
    }

    /** In the column {@code caveat}, which a table gets only if there are any. */
    public static Table on(Table table, Execution execution) {
        List<String> caveats = execution.caveats();
        if (caveats.isEmpty()) {
            return table;
        }
        List<String> own =
                table.find(Fields.CAVEAT).map(Column::texts).orElse(Collections.nCopies(table.rowCount(), ""));
        return table.with(Column.ofTexts(
                Fields.CAVEAT, own.stream().map(text -> joined(text, caveats)).toList()));
    }

    public static String joined(String own, List<String> caveats) {
        return caveats.stream().reduce(own, (all, caveat) -> all.contains(caveat) ? all : (all + " " + caveat).strip());
    }
}
