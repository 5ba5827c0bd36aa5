package org.paleofield.io.table.internal.format;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Limits;
import org.paleofield.io.table.internal.sheet.Numbers;
import org.paleofield.io.table.internal.sheet.Row;
import org.paleofield.io.table.internal.sheet.Sheet;
import org.paleofield.io.table.internal.sheet.SheetBuilder;

/** Reads CSV and its dialects. */
final class DelimitedText {
    private static final Map<Character, String> SEPARATORS =
            Map.of(',', "commas", ';', "semicolons", '\t', "tabs", '|', "bars", ' ', "spaces");
    private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?[,;\\t]*\\R");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|\\S+");
    private static final int SAMPLE_ROWS = 200;

    private DelimitedText() {}

    static Sheet read(TextFile file, ProxyOptions options, Monitor monitor) throws IOException {
        try (Reader reader = file.open()) {
            return read(file.head(), reader, options, monitor);
        }
    }

    /** The head is the first lines of what the reader gives. */
    static Sheet read(String head, Reader reader, ProxyOptions options, Monitor monitor) throws IOException {
        if (head.indexOf('\0') >= 0) {
            throw new InputException(
                    "It is not text, nor any other format that can be read.",
                    "Give CSV, Excel, LiPD, NOAA, Neotoma, PANGAEA or Tilia XML.");
        }
        Matcher declared = DECLARED.matcher(head);
        boolean isDeclared =
                declared.lookingAt() && SEPARATORS.containsKey(declared.group(1).charAt(0));
        char separator = options.separator()
                .orElseGet(() -> isDeclared ? declared.group(1).charAt(0) : detect(head));
        monitor.raise(Finding.note(
                Codes.LAYOUT,
                "The format is text with " + SEPARATORS.getOrDefault(separator, "'" + separator + "'")
                        + " between the cells."));
        boolean quoted =
                head.lines().limit(SAMPLE_ROWS).filter(line -> !line.isBlank()).allMatch(line -> line.startsWith("\""));
        try {
            Stream<Row> rows = rows(reader, separator).skip(isDeclared ? 1 : 0).map(DelimitedText::closed);
            return SheetBuilder.build(rows, options.headerLine(), "line", separator, quoted, monitor);
        } catch (CsvParseException e) {
            if (e.getCause() instanceof InputException refusal) {
                throw refusal;
            }
            if (e.getCause() instanceof IOException fault) {
                throw fault;
            }
            throw new InputException(
                    "A line has more than " + Limits.COLUMNS + " columns, or a cell has no end.",
                    "Check the separator, and look for a quotation mark that is not closed.");
        }
    }

    /** Spaces, which come in runs, are the one separator that is not split as CSV. */
    static Stream<Row> rows(Reader reader, char separator) {
        if (separator == ' ') {
            int[] line = {0};
            return new BufferedReader(reader).lines().map(text -> new Row(++line[0], words(text)));
        }
        CsvReader<CsvRecord> csv = CsvReader.builder().fieldSeparator(separator).ofCsvRecord(reader);
        return csv.stream()
                .map(record -> new Row((int) record.getStartingLineNumber(), rejoined(record.getFields(), separator)));
    }

    static List<String> words(String line) {
        return WORD.matcher(line)
                .results()
                .limit(Limits.COLUMNS + 1L)
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .toList();
    }

    /** A space before an opening quote hides it from the parser, as in {@code 1, "a, b"}. */
    private static List<String> rejoined(List<String> cells, char separator) {
        List<String> joined = new ArrayList<>(cells.size());
        int next = 0;
        while (next < cells.size()) {
            String cell = cells.get(next++);
            if (cell.startsWith(" ") && cell.stripLeading().startsWith("\"")) {
                var quoted = new StringBuilder(cell.strip());
                int end = next;
                while (!isQuoted(quoted.toString().strip()) && end < Math.min(cells.size(), next + 20)) {
                    quoted.append(separator).append(cells.get(end++));
                }
                String whole = quoted.toString().strip();
                if (isQuoted(whole)) {
                    cell = whole.substring(1, whole.length() - 1).replace("\"\"", "\"");
                    next = end;
                }
            }
            joined.add(cell);
        }
        return joined;
    }

    private static boolean isQuoted(String text) {
        return text.length() > 1
                && text.endsWith("\"")
                && text.chars().filter(c -> c == '"').count() % 2 == 0;
    }

    /** A quote that is never closed takes the following lines into its cell, and could leave a table that looks whole. */
    private static Row closed(Row row) {
        String last = row.cell(Math.max(0, row.cells().size() - 1));
        if (last.indexOf('\n') >= 0) {
            String first = last.substring(0, last.indexOf('\n'));
            boolean swallowed = last.lines().skip(1).anyMatch(line -> Stream.of(",", ";", "\t")
                    .anyMatch(mark -> {
                        List<String> cells = List.of(line.split(mark, -1));
                        return cells.size() > 1
                                && (cells.size() == row.cells().size()
                                        || cells.size() == row.cells().size() - 1 + first.split(mark, -1).length)
                                && cells.stream().anyMatch(Numbers::looksNumeric);
                    }));
            if (swallowed) {
                throw new InputException(
                        "A quotation mark in line " + row.line() + " is not closed.", "Close it or remove it.");
            }
        }
        return row;
    }

    /** The separator that gives the most rows one width; on a tie the comma loses, since it may be the decimal mark. */
    private static char detect(String head) {
        char best = ',';
        double bestScore = 0;
        for (char candidate : new char[] {'\t', ';', '|', ','}) {
            double score = score(head, candidate);
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        List<Row> spaced = rows(new StringReader(head), ' ')
                .filter(row -> row.filled() > 0)
                .limit(SAMPLE_ROWS)
                .toList();
        boolean numbersApart = 2
                        * spaced.stream()
                                .filter(row -> row.filled() > 1 && row.numbers() > 0)
                                .count()
                >= spaced.size();
        return numbersApart && score(head, ' ') > Math.ceil(bestScore) + 1 ? ' ' : best;
    }

    /** A point for each row that is split, another if it has the commonest width, and a fraction for the numbers set free. */
    private static double score(String head, char separator) {
        Map<Integer, Integer> rowsByWidth = new HashMap<>();
        try {
            List<Row> rows = rows(new StringReader(head), separator)
                    .filter(row -> row.filled() > 0 && !row.cell(0).startsWith("#"))
                    .limit(SAMPLE_ROWS)
                    .filter(row -> row.cells().size() > 1)
                    .toList();
            rows.forEach(row -> rowsByWidth.merge(row.cells().size(), 1, Integer::sum));
            double numbers = rows.stream().mapToInt(Row::numbers).sum();
            return rows.size()
                    + rowsByWidth.values().stream().max(Integer::compare).orElse(0)
                    + numbers / (numbers + 1);
        } catch (CsvParseException | InputException e) {
            return 0;
        }
    }
}
