package org.paleofield.io.table.internal.sheet;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * One line of a file or one row of a worksheet, its cells trimmed.
 *
 * @param line its number there, from 1
 */
public record Row(int line, List<String> cells) {
    public Row {
        Limits.requireColumns(cells.size());
        List<String> trimmed = new ArrayList<>(cells);
        trimmed.replaceAll(Row::trimmed);
        cells = Collections.unmodifiableList(trimmed);
    }

    /** Empty beyond the row's end. */
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    public int filled() {
        int filled = 0;
        for (String cell : cells) {
            filled += cell.isEmpty() ? 0 : 1;
        }
        return filled;
    }

    public int numbers() {
        return (int) cells.stream().filter(Numbers::looksNumeric).count();
    }

    /** Without spaces of any kind at the ends, and with accents composed, so that names which look alike are equal. */
    public static String trimmed(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isPadding(text.charAt(from))) {
            from++;
        }
        while (to > from && isPadding(text.charAt(to - 1))) {
            to--;
        }
        String inner = text.substring(from, to);
        for (int i = 0; i < inner.length(); i++) {
            if (inner.charAt(i) > 127 || inner.charAt(i) == '\r') {
                return Normalizer.normalize(inner, Normalizer.Form.NFC)
                        .replace('\u00A0', ' ')
                        .replace("\r\n", "\n");
            }
        }
        return inner;
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }
}
