package org.paleofield.io.table.internal.format;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;
import org.paleofield.io.table.internal.sheet.Brackets;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Numbers;
import org.paleofield.io.table.internal.sheet.Point;
import org.paleofield.io.table.internal.sheet.Row;
import org.paleofield.io.table.internal.sheet.Sheet;
import org.paleofield.io.table.internal.sheet.SheetBuilder;

/** Reads a table as PANGAEA gives it: a description in comment marks, then cells between tabs. */
final class Pangaea {
    private static final Pattern SECTION = Pattern.compile("([A-Z][^\\t:]*+):\\t(.*)");
    private static final Pattern TAXON = Pattern.compile("(.+?) \\[([#%])\\] \\(.*");

    private Pangaea() {}

    static Sheet read(List<String> saved, Monitor monitor) {
        List<String> lines = withTabs(saved);
        monitor.raise(Finding.note(Codes.LAYOUT, "The format is PANGAEA."));
        int end = IntStream.range(0, lines.size())
                .filter(i -> Row.trimmed(lines.get(i)).equals("*/"))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "The description has no end (*/), so there is no table.",
                        "Download the data again as tab-delimited text."));
        Map<String, List<String>> sections = sections(lines.subList(0, end));
        Stream<Row> rows = IntStream.range(end + 1, lines.size())
                .mapToObj(i -> new Row(i + 1, List.of(lines.get(i).split("\t", -1))));
        Sheet sheet = SheetBuilder.build(rows, end + 2, "line", '\t', monitor);
        sections.getOrDefault("Citation", List.of()).stream()
                .limit(1)
                .forEach(citation ->
                        monitor.raise(Finding.note("citation", "Cite: " + citation.replaceFirst(",$", ""))));
        List<String> parameters = sections.getOrDefault("Parameter(s)", List.of());
        List<Cells> columns = new ArrayList<>();
        for (Cells read : sheet.columns()) {
            Cells cells = Brackets.split(read);
            // Headers abbreviate; the list of parameters, in the same order, spells them out.
            String parameter = parameters.size() == sheet.columns().size() ? parameters.get(columns.size()) : "";
            Matcher taxon = TAXON.matcher(parameter);
            Cells named = taxon.matches()
                    ? cells.named(taxon.group(1)).in(taxon.group(2))
                    : cells.named(cells.name().replace(" (1-12)", ""));
            columns.add(unflagged(
                    named.describedAs(parameter.replaceAll(" \\* (?!COMMENT)[^*]*[^* ]", "")), sheet, monitor));
        }
        return located(
                sheet.with(columns),
                sections.getOrDefault(
                        "Event(s)",
                        sections.getOrDefault("Coverage", List.of()).stream()
                                .limit(1)
                                .map(place -> " * " + place)
                                .toList()),
                monitor);
    }

    /** A spreadsheet saves the file again with quotes, and with commas or semicolons between the cells. */
    private static List<String> withTabs(List<String> lines) {
        List<String> end = lines.stream()
                .dropWhile(line -> !line.matches("\"?\\*/\"?[,;\\t]*"))
                .limit(2)
                .toList();
        String header = end.size() < 2 ? "\t" : end.get(1);
        char separator = header.contains("\t") ? '\t' : header.contains(";") ? ';' : ',';
        if (header.contains("\t")
                ? !header.contains("\"")
                : lines.stream().anyMatch(line -> SECTION.matcher(line).matches())) {
            return lines;
        }
        try {
            return lines.stream()
                    .map(line -> DelimitedText.rows(new StringReader(line), separator)
                            .findFirst()
                            .map(row -> String.join("\t", row.cells()))
                            .orElse(""))
                    .toList();
        } catch (CsvParseException e) {
            return lines;
        }
    }

    /** A sign before a number rates it. Those that are not valid (/) or only a limit are no values. */
    private static Cells unflagged(Cells cells, Sheet sheet, Monitor monitor) {
        List<Integer> flagged = IntStream.range(0, sheet.rows())
                .filter(row -> isFlagged(cells.texts().get(row)))
                .boxed()
                .toList();
        if (flagged.isEmpty()
                || cells.isName()
                || !cells.holding(cells.texts().stream()
                                .map(text -> isFlagged(text) ? "0" : text)
                                .toList())
                        .isNumeric()) {
            return cells;
        }
        monitor.raise(Finding.warning(
                Codes.FLAGGED,
                "PANGAEA flags " + Text.count(flagged.size(), "value", "values") + " of '" + cells.label() + "': "
                        + Text.list(flagged.stream()
                                .map(row -> cells.texts().get(row) + " in " + sheet.place(row))
                                .toList())
                        + ". Those with ?, * or # were kept, and those with /, < or > taken as missing.",
                "Check them against the dataset's description; 'Filter' (filter) leaves rows out."));
        return cells.holding(cells.texts().stream()
                .map(text -> !isFlagged(text)
                        ? text
                        : "?*#".indexOf(text.charAt(0)) >= 0 ? text.substring(1).strip() : "")
                .toList());
    }

    private static boolean isFlagged(String text) {
        return text.length() > 1
                && "?*#/<>".indexOf(text.charAt(0)) >= 0
                && Numbers.looksNumeric(text.substring(1).strip());
    }

    /** Each row gets the place of the only event, or of the one that its Event column names. */
    private static Sheet located(Sheet sheet, List<String> events, Monitor monitor) {
        Map<String, Map<String, String>> byName = new LinkedHashMap<>();
        for (String event : events) {
            List<String> parts = List.of(event.split(" \\* ", -1));
            Map<String, String> facts = new HashMap<>();
            parts.stream()
                    .skip(1)
                    .map(part -> part.split(": ", 2))
                    .filter(pair -> pair.length == 2)
                    .forEach(pair -> facts.put(pair[0], pair[1].strip().replaceFirst(" m$", "")));
            String name = parts.get(0).replaceFirst(" \\(.*", "").strip();
            if (!facts.containsKey("LATITUDE") && !sheet.has(Role.LAT)) {
                Function<String, String> end = key -> facts.getOrDefault(key, "");
                Point middle = Point.inBox(
                        end.apply("LATITUDE START"),
                        end.apply("LATITUDE END"),
                        end.apply("LONGITUDE START"),
                        end.apply("LONGITUDE END"),
                        monitor.about(name));
                facts.putAll(Map.of("LATITUDE", middle.lat(), "LONGITUDE", middle.lon()));
            }
            facts.putIfAbsent("ELEVATION", facts.getOrDefault("ELEVATION START", ""));
            byName.put(name, facts);
        }
        Optional<Cells> column = sheet.columns().stream()
                .filter(cells -> cells.name().equalsIgnoreCase("Event"))
                .findFirst();
        List<String> sites = column.map(Cells::texts)
                .orElse(Collections.nCopies(
                        sheet.rows(),
                        byName.size() == 1 ? byName.keySet().iterator().next() : ""));
        Function<String, List<String>> fact = key -> sites.stream()
                .map(site -> byName.getOrDefault(site, Map.of()).getOrDefault(key, ""))
                .toList();
        Sheet placed = sheet.withFirst(Role.ELEVATION, fact.apply("ELEVATION"))
                .withFirst(Role.LON, fact.apply("LONGITUDE"))
                .withFirst(Role.LAT, fact.apply("LATITUDE"));
        return splitsEvents(sheet, sites) ? placed.inFront(Role.SITE, sites) : placed.withFirst(Role.SITE, sites);
    }

    /** Whether a column such as "Core" names parts of an event, and so is not the site. */
    private static boolean splitsEvents(Sheet sheet, List<String> events) {
        List<Cells> named =
                sheet.columns().stream().filter(cells -> cells.is(Role.SITE)).toList();
        return !sheet.has(Role.LAT)
                && !events.contains("")
                && named.stream().noneMatch(cells -> Text.key(cells.name()).equals(Role.SITE.column()))
                && named.stream()
                        .anyMatch(cells -> IntStream.range(0, events.size())
                                        .mapToObj(row -> List.of(
                                                events.get(row), cells.texts().get(row)))
                                        .distinct()
                                        .count()
                                > Math.min(
                                        events.stream().distinct().count(),
                                        cells.texts().stream().distinct().count()));
    }

    private static Map<String, List<String>> sections(List<String> lines) {
        Map<String, List<String>> sections = new HashMap<>();
        List<String> current = new ArrayList<>();
        for (String line : lines) {
            Matcher start = SECTION.matcher(line);
            if (start.matches()) {
                current = sections.computeIfAbsent(start.group(1), name -> new ArrayList<>());
            }
            String text = Row.trimmed(start.matches() ? start.group(2) : line);
            if (!text.isEmpty()) {
                current.add(text);
            }
        }
        return sections;
    }
}
