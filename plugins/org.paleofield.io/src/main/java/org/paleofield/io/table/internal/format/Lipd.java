package org.paleofield.io.table.internal.format;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Limits;
import org.paleofield.io.table.internal.sheet.Point;
import org.paleofield.io.table.internal.sheet.Row;
import org.paleofield.io.table.internal.sheet.Sheet;

/** Reads a Linked Paleo Data archive: JSON metadata that describes tables kept as CSV without headers. */
final class Lipd {
    private static final int MOST_DIGITS = 6;
    private static final Set<String> KEYS = Set.of(
            ("paleoData chronData measurementTable paleoMeasurementTable chronMeasurementTable model chronModel ensembleTable"
                            + " filename missingValue columns number variableName units description geo geometry coordinates properties siteName dataSetName")
                    .split(" "));

    private final Archive archive;
    private final Monitor monitor;

    /** A described column; one that is an ensemble has several lists of cells. */
    record Variable(String name, String unit, String description, List<List<String>> members) {
        Cells first() {
            return new Cells(name, unit, members.get(0)).describedAs(description);
        }
    }

    private record Listed(String name, Json table, int section) {}

    private Lipd(Archive archive, Monitor monitor) {
        this.archive = archive;
        this.monitor = monitor;
    }

    static Sheet read(Archive archive, ProxyOptions options, Monitor monitor) throws IOException {
        if (archive.find(".jsonld").isEmpty()) {
            throw new InputException(
                    "It is a zip archive, but neither LiPD nor an Excel workbook.",
                    "Unpack it, and choose the table or the folder.");
        }
        monitor.raise(Finding.note(Codes.LAYOUT, "The format is LiPD."));
        return new Lipd(archive, monitor).sheet(metadata(archive), options);
    }

    static List<String> tables(Archive archive) throws IOException {
        return listed(metadata(archive)).stream().map(Listed::name).toList();
    }

    private static Json metadata(Archive archive) throws IOException {
        return Json.parse(new StringReader(archive.text(".jsonld")), KEYS);
    }

    private static List<Listed> listed(Json root) {
        List<Listed> listed = new ArrayList<>();
        for (String part : List.of("paleo", "chron")) {
            List<Json> sections = root.get(part + "Data").items();
            for (int s = 0; s < sections.size(); s++) {
                List<Json> measured = sections.get(s)
                        .get("measurementTable", part + "MeasurementTable")
                        .items();
                for (int t = 0; t < measured.size(); t++) {
                    listed.add(new Listed(part + (s + 1) + "measurement" + (t + 1), measured.get(t), s));
                }
            }
        }
        return listed;
    }

    private Sheet sheet(Json root, ProxyOptions options) throws IOException {
        List<Listed> tables = listed(root);
        List<String> names = tables.stream().map(Listed::name).toList();
        Listed chosen = tables.get(
                Formats.choose(names, options.table(), t -> names.get(t).startsWith("paleo"), "table", monitor));
        List<Variable> variables = variables(chosen.table);
        List<Cells> columns = new ArrayList<>(variables.stream()
                .filter(v -> v.members.size() == 1)
                .map(Variable::first)
                .toList());
        if (chosen.name.startsWith("paleo")) {
            columns.addAll(
                    AgeEnsembles.columns(variables, ensemble(root, chosen.section), options.ageDraws(), monitor));
        }
        if (columns.isEmpty()) {
            throw new IOException("the table " + chosen.name + " has no columns");
        }
        String preferred = Stream.of("age", "year")
                .filter(name -> columns.stream().anyMatch(cells -> cells.name().equals(name)))
                .findFirst()
                .orElse("");
        Sheet sheet = new Sheet(
                columns,
                IntStream.rangeClosed(1, columns.get(0).texts().size()).boxed().toList(),
                "row",
                '\0',
                preferred);
        return located(sheet.withMissing(chosen.table.get("missingValue").text()), root);
    }

    /** The chronology that goes with a section of data: the only one, or the one in the same position. */
    private List<Variable> ensemble(Json root, int section) throws IOException {
        List<Json> chronologies = root.get("chronData").items();
        List<Json> own = chronologies.size() == root.get("paleoData").items().size()
                ? chronologies.subList(section, section + 1)
                : chronologies;
        List<Json> tables = own.stream()
                .flatMap(chronology -> chronology.get("model", "chronModel").items().stream())
                .flatMap(model -> model.get("ensembleTable").items().stream())
                .toList();
        if (tables.size() > 1) {
            monitor.raise(Finding.warning(
                    Codes.LAYOUT,
                    "There are " + tables.size() + " age ensembles; "
                            + (own.size() > 1
                                    ? "none was used, as it is not clear which belongs here."
                                    : "the first was used."),
                    ""));
        }
        return tables.isEmpty() || own.size() > 1 ? List.of() : variables(tables.get(0));
    }

    private List<Variable> variables(Json table) throws IOException {
        String file = table.get("filename").text();
        String text = archive.text(file.isEmpty() ? "a table's file name" : file);
        Limits.requireRows(Limits.count(text, "\n") + 1, Limits.count(text, ",") + Limits.count(text, "\n") + 1);
        List<Row> rows;
        try {
            rows = DelimitedText.rows(new StringReader(text), ',').toList();
        } catch (CsvParseException e) {
            throw new IOException(file + " is not CSV", e);
        }
        if (rows.isEmpty()
                || rows.stream()
                        .anyMatch(
                                row -> row.cells().size() != rows.get(0).cells().size())) {
            throw new IOException(file + " is empty, or its rows differ in length");
        }
        List<Variable> variables = new ArrayList<>();
        double cells = 0;
        for (Json column : table.get("columns").items()) {
            List<List<String>> members = new ArrayList<>();
            for (Json number : column.get("number").items()) {
                String digits = number.text().replaceFirst("\\.0$", "");
                int position = digits.matches("\\d+") && digits.length() <= MOST_DIGITS ? Integer.parseInt(digits) : 0;
                if (position < 1 || position > rows.get(0).cells().size()) {
                    throw new IOException(file + " has no column " + number.text());
                }
                Limits.requireCells(rows.size(), ++cells);
                members.add(rows.stream().map(row -> row.cell(position - 1)).toList());
            }
            String unit = column.get("units").text();
            if (!members.isEmpty()) {
                variables.add(new Variable(
                        column.get("variableName").text(),
                        unit.matches("unitless|NA") ? "" : unit,
                        column.get("description").text(),
                        members));
            }
        }
        return variables;
    }

    private static Sheet located(Sheet sheet, Json root) {
        Json geo = root.get("geo");
        List<String> point = geo.get("geometry").get("coordinates").items().stream()
                .map(Json::text)
                .toList();
        String name = Stream.of(geo.get("siteName"), geo.get("properties").get("siteName"), root.get("dataSetName"))
                .map(Json::text)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
        // A point is longitude, latitude and perhaps elevation, as in GeoJSON.
        boolean isPoint = point.size() == 2 || point.size() == 3;
        return sheet.withSite(
                name,
                isPoint ? new Point(point.get(1), point.get(0)) : Point.NOWHERE,
                point.size() == 3 ? point.get(2) : "");
    }
}
