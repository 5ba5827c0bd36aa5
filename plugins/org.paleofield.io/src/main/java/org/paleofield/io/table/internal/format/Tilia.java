package org.paleofield.io.table.internal.format;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Limits;
import org.paleofield.io.table.internal.sheet.Origin;
import org.paleofield.io.table.internal.sheet.Point;
import org.paleofield.io.table.internal.sheet.Row;
import org.paleofield.io.table.internal.sheet.Sheet;
import org.paleofield.io.table.internal.sheet.Variables;
import org.paleofield.io.table.internal.sheet.Variables.Variable;

/** Reads the data sheet of a Tilia file, which has a row for each variable and a column for each sample. */
final class Tilia {
    private static final int CODE = 1;
    private static final int NAME = 2;
    private static final int ELEMENT = 3;
    private static final int UNIT = 4;
    private static final int CONTEXT = 5;
    private static final int GROUP = 7;
    private static final int DEPTH_ROW = 1;
    private static final int SAMPLE_ROW = 2;
    private static final Pattern CHRONOLOGY = Pattern.compile("(?i)#Chron(\\d+)(?:\\.(\\w+))?");

    /** By column, then row. */
    private final Map<Integer, Map<Integer, String>> cells = new TreeMap<>();

    private final List<Xml> sites = new ArrayList<>();
    private final Set<String> defaults = new HashSet<>();
    /** By the number of the chronology. */
    private final Map<String, String> ageUnits = new HashMap<>();

    private Tilia() {}

    static Sheet read(TextFile file, Monitor monitor) throws IOException {
        var tilia = new Tilia();
        Memory.require(10.0 * (double) file.size(), "The file's content", "the size of the file");
        try (Reader reader = file.open()) {
            while (true) {
                // An XML declaration must be the very first thing.
                reader.mark(1);
                if (!Character.isWhitespace(reader.read())) {
                    reader.reset();
                    break;
                }
            }
            Xml.forEach(reader, Set.of("SpreadSheet", "Site", "AgeModel"), tilia::take);
        }
        monitor.raise(Finding.note(Codes.LAYOUT, "The format is Tilia XML."));
        return tilia.sheet(monitor);
    }

    private void take(Xml element) {
        if (element.name().equals("Site")) {
            sites.add(element);
        } else if (element.name().equals("AgeModel")) {
            ageUnits.put(element.text("ChronNumber"), element.text("AgeUnits").strip());
            if (element.text("Default").equalsIgnoreCase("true")) {
                defaults.add(element.text("ChronNumber"));
            }
        } else if (element.name().equals("SpreadSheet") && cells.isEmpty()) {
            element.all("Col").forEach(column -> {
                Map<Integer, String> rows = new HashMap<>();
                column.all("cell")
                        .forEach(cell -> rows.put(
                                cell.position("row", Limits.COLUMNS),
                                Row.trimmed(cell.text("value") + cell.text("text"))));
                rows.values().removeIf(String::isEmpty);
                cells.put(column.position("ID", Integer.MAX_VALUE), rows);
            });
        }
    }

    private Sheet sheet(Monitor monitor) {
        List<Integer> samples = cells.entrySet().stream()
                .filter(column -> column.getKey() > GROUP && !column.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .toList();
        if (samples.isEmpty()) {
            throw new InputException(
                    "It is XML, but holds no Tilia spreadsheet with samples.",
                    "Give a .tlx file saved by Tilia, or export the table as CSV.");
        }
        List<Integer> rows = cells.values().stream()
                .flatMap(column -> column.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        Limits.requireCells(samples.size(), rows.size());
        List<Cells> columns = new ArrayList<>();
        var variables = new Variables(
                rows.stream()
                        .filter(row -> row > SAMPLE_ROW)
                        .map(this::variable)
                        .toList(),
                monitor);
        String preferred = "";
        for (int row : rows) {
            List<String> texts =
                    samples.stream().map(sample -> cell(sample, row)).toList();
            Matcher chronology = CHRONOLOGY.matcher(cell(CODE, row));
            if (row == DEPTH_ROW || row == SAMPLE_ROW) {
                columns.add(new Cells((row == DEPTH_ROW ? Role.DEPTH : Role.SAMPLE).column(), "", texts));
            } else if (chronology.matches()) {
                String name = "age_" + chronology.group(1)
                        + (chronology.group(2) == null ? "" : "_" + Text.key(chronology.group(2)));
                preferred = chronology.group(2) == null && defaults.contains(chronology.group(1)) ? name : preferred;
                columns.add(ages(new Cells(name, cell(UNIT, row), texts), chronology.group(1)));
            } else {
                columns.add(variables.column(variable(row), texts));
            }
        }
        Sheet sheet = new Sheet(columns, samples, "column", '\0', preferred);
        return sites.stream()
                .findFirst()
                .map(site -> sheet.withSite(
                        site.text("SiteName"),
                        Point.inBox(
                                site.text("LatSouth"),
                                site.text("LatNorth"),
                                site.text("LongWest"),
                                site.text("LongEast"),
                                monitor),
                        site.text("Altitude")))
                .orElse(sheet);
    }

    /** A unit on the chronology's own row outranks that of its age model, which is often left at Tilia's default. */
    private Cells ages(Cells row, String chronology) {
        Cells ages = row.unit().isEmpty() ? row.in(ageUnits.getOrDefault(chronology, "")) : row;
        return ages.asAge().unit().isRadiocarbon()
                ? ages.stated(Origin.RADIOCARBON, "the unit of Tilia's chronology")
                : ages;
    }

    /** A code that begins with # is that of a remark on the samples. */
    private Variable variable(int row) {
        return new Variable(
                cell(NAME, row).isEmpty() ? cell(CODE, row) : cell(NAME, row),
                cell(ELEMENT, row),
                cell(UNIT, row),
                cell(CONTEXT, row),
                cell(CODE, row).startsWith("#") ? "LABO" : cell(GROUP, row));
    }

    private String cell(int column, int row) {
        return cells.getOrDefault(column, Map.of()).getOrDefault(row, "");
    }
}
