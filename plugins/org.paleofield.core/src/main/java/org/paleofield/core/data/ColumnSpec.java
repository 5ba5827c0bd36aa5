package org.paleofield.core.data;

/**
 * A column without its cells.
 *
 * @param unit empty if not stated
 * @param counted whether it is a taxon, where that is known from more than the table itself shows
 */
public record ColumnSpec(String name, ColumnType type, String unit, Counted counted) {
    /** What a file's metadata, the analyst or an earlier node says of a column's place in the sum of the taxa. */
    public enum Counted {
        /** The column's name, unit and values decide. */
        UNSTATED,
        YES,
        NO
    }

    public ColumnSpec(String name, ColumnType type, String unit) {
        this(name, type, unit, Counted.UNSTATED);
    }

    public static ColumnSpec text(String name) {
        return new ColumnSpec(name, ColumnType.TEXT, "");
    }

    public static ColumnSpec number(String name) {
        return new ColumnSpec(name, ColumnType.NUMBER, "");
    }

    public static ColumnSpec integer(String name) {
        return new ColumnSpec(name, ColumnType.INTEGER, "");
    }
}
