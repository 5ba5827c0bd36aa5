package org.paleofield.io.table.internal.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Point;
import org.paleofield.io.table.internal.sheet.Row;
import org.paleofield.io.table.internal.sheet.Sheet;
import org.paleofield.io.table.internal.sheet.SheetBuilder;

/** Reads the text template of NOAA's World Data Service for Paleoclimatology: comments that describe, then tables. */
final class Noaa {
    private static final Pattern ENTRY = Pattern.compile("#\\s*+([A-Za-z_ ]++):(.*)");
    private static final Pattern VARIABLE = Pattern.compile("##\\s*+(\\S++)\\s++(.*)");
    private static final int ERROR_PLACE = 2;
    private static final int UNIT_PLACE = 3;

    private Noaa() {}

    static Sheet read(List<String> lines, ProxyOptions options, Monitor monitor) {
        monitor.raise(Finding.note(Codes.LAYOUT, "The format is the NOAA paleo template."));
        Map<String, String> about = new HashMap<>();
        Map<String, List<String>> variables = new HashMap<>();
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
                variables.put(
                        Text.key(variable.group(1)), List.of(variable.group(2).split(",", -1)));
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
        List<Cells> columns = sheet.columns().stream()
                .map(cells ->
                        main ? described(cells, variables.getOrDefault(Text.key(cells.name()), List.of())) : cells)
                .toList();
        Function<String, String> value = key -> about.getOrDefault(key, "");
        return sheet.with(columns)
                .withSite(
                        value.apply("site_name"),
                        Point.inBox(
                                value.apply("southernmost_latitude"),
                                value.apply("northernmost_latitude"),
                                value.apply("westernmost_longitude"),
                                value.apply("easternmost_longitude"),
                                monitor),
                        value.apply("elevation").replaceFirst(" ?m$", ""));
    }

    /** A variable's line gives what it is, its material, its error and its unit. */
    private static Cells described(Cells cells, List<String> parts) {
        if (parts.size() <= UNIT_PLACE) {
            return cells.in("");
        }
        String what = parts.get(0).strip();
        String error = parts.get(ERROR_PLACE).strip();
        Cells described = cells.in(parts.get(UNIT_PLACE).strip()).describedAs(what + ", " + error);
        // A short name such as "t" or "Chron" may hide an age.
        boolean hidden = what.equalsIgnoreCase("age")
                && error.isEmpty()
                && described.age().isEmpty()
                && described.named("age").asAge().unit().hasEpoch()
                && !cells.name().matches("(?i).*(age|year|yr|res).*");
        return hidden ? described.named("age " + cells.name()) : described;
    }
}
