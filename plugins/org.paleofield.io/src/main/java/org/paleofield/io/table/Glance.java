package org.paleofield.io.table;

import java.util.List;

/**
 * What a dialog can offer of a file before it is read. Each list is empty where that cannot be told quickly.
 *
 * @param tables the sheets of a workbook, or the tables of a LiPD file
 * @param headers the columns as the file names them, which is how the settings refer to them
 */
public record Glance(List<String> tables, List<String> headers) {
    public Glance {
        tables = List.copyOf(tables);
        headers = List.copyOf(headers);
    }
}
