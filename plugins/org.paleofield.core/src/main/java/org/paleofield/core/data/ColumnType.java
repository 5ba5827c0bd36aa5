package org.paleofield.core.data;

/** What a table column holds. Any cell may be missing. */
public enum ColumnType {
    TEXT,
    NUMBER,
    /** Whole numbers that fit an {@code int}. */
    INTEGER;

    public boolean isNumeric() {
        return this != TEXT;
    }
}
