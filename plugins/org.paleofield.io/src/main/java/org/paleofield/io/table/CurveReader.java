package org.paleofield.io.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Table;
import org.paleofield.core.dating.Curves;
import org.paleofield.io.internal.Folder;
import org.paleofield.io.table.internal.format.Formats;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Numbers;
import org.paleofield.io.table.internal.sheet.Sheet;

/**
 * Reads radiocarbon calibration curves. IntCal's .14c files have no header, and their rows begin with a calendar age, a
 * radiocarbon age and its error. Any other is read as a table, whose header may give these in another order.
 */
public final class CurveReader {
    private static final Pattern CURVE =
            Pattern.compile("(?i).*\\.14c|(curve|(intcal|shcal)\\d*|marine\\d+)\\.(csv|tsv|txt)");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    /** The headers of the three columns, by their letters and digits. */
    private static final List<String> NAMES = List.of(
            "(?!.*(14c|c14)).*(cal|bp).*",
            "(?!.*(sd|sigma|err|delta|d14c|f14c)).*(14c|c14|radiocarbon).*",
            ".*(sd|sigma|err).*");

    /** Ages that are not years BP. */
    private static final Pattern OTHER_UNIT = Pattern.compile("(?i)(?<!\\p{L})(ka|kyr?|ad|ce|bce?|b2k)(?!\\p{L})");

    /** Byte-order marks, the zero bytes of UTF-16, and quotes. */
    private static final String NOISE = "^(\\xef\\xbb\\xbf|\\xff\\xfe|\\xfe\\xff)|\\x00|\"";

    private static final long MOST_BYTES = 50_000_000;

    private CurveReader() {}

    /** A file, or the curves among a folder's files, with the {@link Curves#COLUMNS}. Each is named after its file, unless it is marked as synthetic. */
    public static Table read(Path path) {
        Table.Builder table = Table.builder(Curves.COLUMNS);
        for (Path file : files(path)) {
            try {
                read(file, table);
            } catch (InputException fault) {
                throw fault.in(Folder.name(file));
            } catch (IOException | UncheckedIOException fault) {
                throw Folder.unreadable(fault).in(Folder.name(file));
            }
        }
        return table.build();
    }

    private static List<Path> files(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> listing = Files.list(path)) {
            return listing.filter(file -> CURVE.matcher(Folder.name(file)).matches()
                            && !Folder.name(file).startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException fault) {
            throw Folder.unreadable(fault).in(Folder.name(path));
        }
    }

    private static void read(Path file, Table.Builder table) throws IOException {
        if (Files.size(file) > MOST_BYTES) {
            throw notACurve("It is far larger than any calibration curve.");
        }
        // Only ASCII matters here, and the published files' comments come in several encodings.
        List<String> lines = Files.readAllLines(file, ISO_8859_1).stream()
                .map(line -> line.replaceAll(NOISE, "").strip())
                .toList();
        String name = lines.stream().anyMatch(line -> line.contains("# SYNTHETIC"))
                ? Curves.SYNTHETIC
                : Folder.name(file).toLowerCase(Locale.ROOT).replaceAll("^3col_|\\.\\w+$", "");
        int[] filled = IntStream.range(0, lines.size())
                .filter(line -> !lines.get(line).matches("#.*|[\\s,;]*"))
                .toArray();
        if (filled.length == 0) {
            throw notACurve("It holds no calibration curve.");
        }
        if (numbers(lines.get(filled[0])).isEmpty()) {
            readTable(file, name, table);
            return;
        }
        for (int line : filled) {
            double[] values = numbers(lines.get(line))
                    .orElseThrow(() -> notACurve("Line " + (line + 1) + " does not hold three numbers."));
            table.add(name, values[0], values[1], values[2]);
        }
    }

    /** The first three. A comma is a decimal mark if something else separates them. */
    private static Optional<double[]> numbers(String line) {
        return Stream.of("\\s*;\\s*", "\\s+", "\\s*,\\s*")
                .map(separator -> Stream.of(line.split(separator, -1))
                        .limit(NAMES.size())
                        .map(cell -> cell.replaceFirst(",(?=\\d{1,2}$)", "."))
                        .toList())
                .filter(cells -> cells.size() == NAMES.size() && cells.stream().allMatch(NUMBER.asMatchPredicate()))
                .map(cells -> cells.stream().mapToDouble(Double::parseDouble).toArray())
                .findFirst();
    }

    private static void readTable(Path file, String name, Table.Builder table) throws IOException {
        Sheet sheet = Formats.read(file, ProxyOptions.AUTOMATIC, Monitor.silent());
        List<Cells> columns = new ArrayList<>();
        for (String wanted : NAMES) {
            columns.add(sheet.columns().stream()
                    .filter(cells -> !columns.contains(cells) && letters(cells).matches(wanted))
                    .findFirst()
                    .orElseThrow(() -> notACurve("Its columns are not those of a calibration curve.")));
        }
        if (sheet.columns().stream().anyMatch(cells -> letters(cells).contains("depth"))) {
            throw notACurve("It has depths, as dates do and a calibration curve does not.");
        }
        if (columns.stream().anyMatch(cells -> OTHER_UNIT.matcher(cells.shown()).find())) {
            throw notACurve("Its ages are not in years BP.");
        }
        Numbers numbers = Numbers.of(sheet, ProxyOptions.DecimalMark.AUTOMATIC, Monitor.silent());
        for (int row = 0; row < sheet.rows(); row++) {
            double[] values = new double[columns.size()];
            for (int c = 0; c < values.length; c++) {
                values[c] = numbers.parse(columns.get(c).texts().get(row));
                if (Double.isNaN(values[c])) {
                    throw notACurve("There is no number in " + sheet.cell(columns.get(c), row) + ".");
                }
            }
            table.add(name, values[0], values[1], values[2]);
        }
    }

    private static String letters(Cells cells) {
        return cells.shown().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    private static InputException notACurve(String cause) {
        return new InputException(cause, "Give the columns age_bp, age_c14 and sd. " + Curves.PUBLISHED);
    }
}
