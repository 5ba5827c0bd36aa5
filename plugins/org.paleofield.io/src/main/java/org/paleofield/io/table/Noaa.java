package org.paleofield.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;

/** Reads the text template of NOAA's World Data Service for Paleoclimatology: comments that describe, then tables. */
final class Noaa {
    private static final Pattern ENTRY = Pattern.compile("#\\s*+([A-Za-z_ ]++):(.*)");
    private static final Pattern VARIABLE = Pattern.compile("##\\s*+(\\S++)\\s++(.*)");
    private static final int UNIT_PLACE = 3;

    private Noaa() {}

    static Sheet read(List<String> lines, ProxyOptions options, Monitor monitor) {
        monitor.note("The format is the NOAA paleo template.");
        Map<String, String> about = new HashMap<>();
        Map<String, String> units = new HashMap<>();
        List<Integer> data = new ArrayList<>();
        List<Integer> chronology = new ArrayList<>();
        boolean inChronology = false;
        for (int i = 0; i < lines.size(); i++) {
            String line = Row.trimmed(lines.get(i));
            Matcher variable = VARIABLE.matcher(line);
            Matcher entry = ENTRY.matcher(line);
            if (!line.startsWith("#") && !line.isEmpty()) {
                (inChronology ? chronology : data).add(i);
            } else if (variable.matches()) {
                List<String> parts = List.of(variable.group(2).split(",", -1));
                units.put(
                        Text.key(variable.group(1)),
                        parts.size() > UNIT_PLACE ? parts.get(UNIT_PLACE).strip() : "");
                inChronology = false;
            } else if (line.matches("(?i)#\\s*(chronology(.information)?|variables|data):?")) {
                inChronology = Text.key(line).contains("chronology");
            } else if (entry.matches()) {
                about.put(
                        Text.key(entry.group(1)).replace(' ', '_').replaceFirst("values$", "value"),
                        Row.trimmed(entry.group(2)));
            }
        }
        boolean main = Formats.choose(
                        chronology.isEmpty() ? List.of("data") : List.of("data", "chronology"),
                        options.table(),
                        t -> t == 0,
                        "table",
                        monitor)
                == 0;
        List<Integer> chosen = main ? data : chronology;
        boolean tabs =
                chosen.stream().limit(2).allMatch(i -> lines.get(i).strip().contains("\t"));
        Stream<Row> rows = chosen.stream()
                .map(i -> new Row(
                        i + 1, tabs ? List.of(lines.get(i).split("\t", -1)) : DelimitedText.words(lines.get(i))));
        Sheet sheet = SheetBuilder.build(rows, options.headerLine(), "line", tabs ? '\t' : ' ', monitor)
                .withMissing(about.getOrDefault("missing_value", ""));
        List<Sheet.Cells> columns = sheet.columns().stream()
                .map(cells -> new Sheet.Cells(
                        cells.name(), main ? units.getOrDefault(Text.key(cells.name()), "") : "", cells.texts()))
                .toList();
        Function<String, String> value = key -> about.getOrDefault(key, "");
        return sheet.with(columns)
                .withSite(
                        value.apply("site_name"),
                        Numbers.midpoint(value.apply("southernmost_latitude"), value.apply("northernmost_latitude")),
                        Numbers.midpoint(value.apply("westernmost_longitude"), value.apply("easternmost_longitude")),
                        value.apply("elevation").replaceFirst(" ?m$", ""));
    }
}
