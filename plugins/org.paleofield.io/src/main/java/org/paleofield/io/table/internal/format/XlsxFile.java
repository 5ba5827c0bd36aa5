package org.paleofield.io.table.internal.format;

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
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.io.table.internal.sheet.Limits;
import org.paleofield.io.table.internal.sheet.Row;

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

        BinaryOperator<String> shown = formats(archive);
        Map<String, List<Row>> sheets = new LinkedHashMap<>();
        for (Xml sheet : visible(archive)) {
            List<Row> rows = new ArrayList<>();
            long[] cells = {0};
            String text = archive.text(targets.getOrDefault(sheet.attribute("id"), "a sheet"));
            long rowCount = Limits.count(text, "<row") + Limits.count(text, ":row");
            Limits.requireWidth(
                    Math.max(1, rowCount),
                    Limits.count(text, "<c ") + Limits.count(text, "<c>") + Limits.count(text, "<c/"));
            Xml.forEach(new StringReader(text), Set.of("row"), element -> {
                monitor.checkCancelled();
                int next = rows.isEmpty() ? 1 : rows.get(rows.size() - 1).line() + 1;
                Row row = new Row(
                        element.attribute("r").isEmpty() ? next : element.position("r", MOST_ROWS),
                        cells(element, strings, shown));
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

    static List<Xml> visible(Archive archive) throws IOException {
        List<Xml> listed = new ArrayList<>();
        parse(archive, "workbook.xml", "sheet", listed::add);
        listed.removeIf(
                sheet -> sheet.attribute("state").toLowerCase(Locale.ROOT).contains("hidden"));
        return listed;
    }

    /** From a cell's style and its stored number to its text. */
    private static BinaryOperator<String> formats(Archive archive) throws IOException {
        Map<String, String> codes = new HashMap<>();
        Map<String, CellFormat> byStyle = new HashMap<>();
        if (archive.find("styles.xml").isPresent()) {
            Xml.forEach(new StringReader(archive.text("styles.xml")), Set.of("numFmts", "cellXfs"), list -> {
                list.all("numFmt")
                        .forEach(format -> codes.put(format.attribute("numFmtId"), format.attribute("formatCode")));
                list.all("xf")
                        .map(style -> style.attribute("numFmtId"))
                        .forEach(id -> byStyle.put(
                                Integer.toString(byStyle.size()),
                                CellFormat.of(
                                        id.matches("\\d{1,9}") ? Integer.parseInt(id) : 0,
                                        codes.getOrDefault(id, ""))));
            });
        }
        List<Xml> properties = new ArrayList<>();
        parse(archive, "workbook.xml", "workbookPr", properties::add);
        boolean from1904 =
                properties.stream().anyMatch(each -> each.attribute("date1904").matches("1|true"));
        return (style, stored) -> byStyle.getOrDefault(style, CellFormat.PLAIN).text(stored, from1904);
    }

    private static List<String> cells(Xml row, List<String> strings, BinaryOperator<String> shown) {
        List<String> cells = new ArrayList<>();
        int column = 0;
        for (Xml cell : row.all("c").toList()) {
            column = column(cell.attribute("r"), column + 1);
            String value = value(cell, strings, shown);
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

    private static String value(Xml cell, List<String> strings, BinaryOperator<String> shown) {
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
            case "", "n" -> shown.apply(cell.attribute("s"), stored);
            case "d" -> stored.replaceFirst("T.*", "");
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
