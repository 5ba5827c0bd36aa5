package org.paleofield.core.data;

/**
 * A column without its cells.
 *
 * @param unit empty if not stated
 */
public record ColumnSpec(String name, ColumnType type, String unit) {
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
