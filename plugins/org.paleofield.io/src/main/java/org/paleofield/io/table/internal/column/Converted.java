package org.paleofield.io.table.internal.column;

import org.paleofield.core.data.Column;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Origin;

/**
 * A column of the result, and how it came about.
 *
 * @param unit as the file or the setting states it
 * @param conversion empty if the values are the file's
 */
public record Converted(Column column, Origin origin, String unit, String conversion) {
    static Converted of(Column column, Cells source, String conversion) {
        return new Converted(column, source.origin(), source.unit(), conversion);
    }

    /** One that the reader computes from others. */
    static Converted derived(Column column, String role, String conversion) {
        return new Converted(
                column, Origin.of("", 0).stating(role, "the columns that it is made from"), "", conversion);
    }

    Converted with(Column changed) {
        return new Converted(changed, origin, unit, conversion);
    }

    Converted stated(String role, String evidence) {
        return new Converted(column, origin.stating(role, evidence), unit, conversion);
    }
}
