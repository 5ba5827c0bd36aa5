package org.paleofield.core.proxy;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;

/** Names the rows of a table in messages. */
final class Rows {
    private Rows() {}

    /** Throws if any row is at fault. The fault is a sentence without its end, such as "The sd is missing". */
    static void refuse(Table table, IntPredicate atFault, String fault, String remedy) {
        int[] rows = IntStream.range(0, table.rowCount()).filter(atFault).toArray();
        if (rows.length > 0) {
            throw new InputException(fault + " in " + name(rows) + ".", remedy);
        }
    }

    static String name(int[] rows) {
        return (rows.length == 1 ? "row " : "rows ")
                + Text.list(Arrays.stream(rows).mapToObj(row -> row + 1).toList());
    }
}
