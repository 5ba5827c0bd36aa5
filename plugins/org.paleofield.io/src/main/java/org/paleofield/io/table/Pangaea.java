package org.paleofield.io.table;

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
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Role;

/** Reads a table as PANGAEA gives it: a description in comment marks, then cells between tabs. */
final class Pangaea {
    private static final Pattern SECTION = Pattern.compile("([A-Z][^\\t:]*+):\\t(.*)");
    private static final Pattern TAXON = Pattern.compile("(.+?) \\[[#%]\\] \\(.*");

    private Pangaea() {}

    static Sheet read(List<String> lines, Monitor monitor) {
        monitor.note("The format is PANGAEA.");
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
                .forEach(citation -> monitor.note("Cite: " + citation.replaceFirst(",$", "")));
        List<String> parameters = sections.getOrDefault("Parameter(s)", List.of());
        List<Sheet.Cells> columns = new ArrayList<>();
        for (Sheet.Cells read : sheet.columns()) {
            Sheet.Cells cells = ColumnNames.split(read);
            // Headers abbreviate taxa; the list of parameters, in the same order, spells them out.
            Matcher taxon =
                    TAXON.matcher(parameters.size() == sheet.columns().size() ? parameters.get(columns.size()) : "");
            columns.add(
                    cells.named(taxon.matches() ? taxon.group(1) : cells.name().replace(" (1-12)", "")));
        }
        return located(
                sheet.with(columns),
                sections.getOrDefault(
                        "Event(s)",
                        sections.getOrDefault("Coverage", List.of()).stream()
                                .limit(1)
                                .map(place -> " * " + place)
                                .toList()));
    }

    /** Each row gets the place of the only event, or of the one that its Event column names. */
    private static Sheet located(Sheet sheet, List<String> events) {
        Map<String, Map<String, String>> byName = new LinkedHashMap<>();
        for (String event : events) {
            List<String> parts = List.of(event.split(" \\* ", -1));
            Map<String, String> facts = new HashMap<>();
            parts.stream()
                    .skip(1)
                    .map(part -> part.split(": ", 2))
                    .filter(pair -> pair.length == 2)
                    .forEach(pair -> facts.put(pair[0], pair[1].strip().replaceFirst(" m$", "")));
            byName.put(parts.get(0).replaceFirst(" \\(.*", "").strip(), facts);
        }
        Optional<Sheet.Cells> column = sheet.columns().stream()
                .filter(cells -> cells.name().equals("Event"))
                .findFirst();
        List<String> sites = column.map(Sheet.Cells::texts)
                .orElse(Collections.nCopies(
                        sheet.rows(),
                        byName.size() == 1 ? byName.keySet().iterator().next() : ""));
        Function<String, List<String>> fact = key -> sites.stream()
                .map(site -> byName.getOrDefault(site, Map.of()).getOrDefault(key, ""))
                .toList();
        return sheet.withFirst(Role.ELEVATION, fact.apply("ELEVATION"))
                .withFirst(Role.LON, fact.apply("LONGITUDE"))
                .withFirst(Role.LAT, fact.apply("LATITUDE"))
                .withFirst(Role.SITE, sites);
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
