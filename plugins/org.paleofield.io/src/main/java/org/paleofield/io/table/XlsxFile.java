package org.paleofield.io.table;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;

/** The cells of an Office Open XML workbook. A formula gives the value that was saved with it. */
final class XlsxFile {
    private static final int MOST_ROWS = 1 << 20;
    private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

    private XlsxFile() {}

    /** The visible sheets by name, in their order. */
    static Map<String, List<Row>> sheets(Archive archive, Monitor monitor) throws IOException {
        List<String> strings = new ArrayList<>();
        if (archive.find("sharedStrings.xml").isPresent()) {
            parse(archive, "sharedStrings.xml", "si", item -> strings.add(text(item)));
        }
        Map<String, String> targets = new HashMap<>();
        parse(
                archive,
                "workbook.xml.rels",
                "Relationship",
                link -> targets.put(
                        link.attribute("Id"), link.attribute("Target").replaceFirst("^/", "")));
        List<Xml> listed = new ArrayList<>();
        parse(archive, "workbook.xml", "sheet", listed::add);
        Map<String, List<Row>> sheets = new LinkedHashMap<>();
        for (Xml sheet : listed) {
            if (sheet.attribute("state").toLowerCase(Locale.ROOT).contains("hidden")) {
                continue;
            }
            List<Row> rows = new ArrayList<>();
            long[] cells = {0};
            parse(archive, targets.getOrDefault(sheet.attribute("id"), "a sheet"), "row", element -> {
                monitor.checkCancelled();
                int next = rows.isEmpty() ? 1 : rows.get(rows.size() - 1).line() + 1;
                Row row = new Row(
                        element.attribute("r").isEmpty() ? next : element.position("r", MOST_ROWS),
                        cells(element, strings));
                rows.add(row);
                cells[0] += row.cells().size();
                if (rows.size() % 1024 == 0) {
                    Limits.requireCells(rows.size(), Math.ceil((double) cells[0] / rows.size()));
                }
            });
            sheets.put(sheet.attribute("name"), rows);
        }
        return sheets;
    }

    private static List<String> cells(Xml row, List<String> strings) {
        List<String> cells = new ArrayList<>();
        int column = 0;
        for (Xml cell : row.all("c").toList()) {
            column = column(cell.attribute("r"), column + 1);
            String value = value(cell, strings);
            if (!value.isEmpty()) {
                cells.addAll(Collections.nCopies(Math.max(0, column - cells.size()), ""));
                cells.set(column - 1, value);
            }
        }
        return cells;
    }

    /** From 1, by the letters of a reference such as AB12. */
    private static int column(String reference, int otherwise) {
        int column = 0;
        for (int i = 0; i < reference.length() && reference.charAt(i) >= 'A' && reference.charAt(i) <= 'Z'; i++) {
            column = 26 * column + reference.charAt(i) - 'A' + 1;
            Limits.requireColumns(column);
        }
        return column == 0 ? otherwise : column;
    }

    private static String value(Xml cell, List<String> strings) {
        String stored = cell.text("v");
        if (stored.isEmpty()
                && cell.all("f").findAny().isPresent()
                && !cell.attribute("t").equals("str")) {
            throw new InputException(
                    "The formula in cell " + cell.attribute("r") + " has no saved value.",
                    "Open the workbook in a spreadsheet and save it again.");
        }
        return switch (cell.attribute("t")) {
            case "s" -> {
                if (!stored.matches("\\d{1,9}") || Integer.parseInt(stored) >= strings.size()) {
                    throw new InputException(
                            "The text of cell " + cell.attribute("r") + " is lost.",
                            "Copy or download the file again.");
                }
                yield strings.get(Integer.parseInt(stored));
            }
            case "inlineStr" -> cell.all("is").map(XlsxFile::text).collect(Collectors.joining());
            case "b" -> stored.equals("1") ? "TRUE" : "FALSE";
            default -> stored;
        };
    }

    /** Plain, or in runs of differing fonts. */
    private static String text(Xml item) {
        String text = item.text("t") + item.all("r").map(run -> run.text("t")).collect(Collectors.joining());
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    private static void parse(Archive archive, String entry, String element, Consumer<Xml> action) throws IOException {
        Xml.forEach(new StringReader(archive.text(entry)), Set.of(element), action);
    }
}
