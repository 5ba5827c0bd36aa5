package org.paleofield.io.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Table;
import org.paleofield.core.dating.Curves;
import org.paleofield.io.internal.Folder;

/**
 * Reads radiocarbon calibration curves: IntCal's .14c files, and any text whose rows begin with a calendar age, a
 * radiocarbon age and its error. A header with the names age_bp, age_c14 and sd may give another order.
 */
public final class CurveReader {
    private static final Pattern CURVE =
            Pattern.compile("(?i).*\\.14c|(curve|(intcal|shcal)\\d*|marine\\d+)\\.(csv|tsv|txt)");
    private static final Pattern SEPARATOR = Pattern.compile("\\s*[,;]\\s*|\\s+");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final List<String> NAMES = List.of("age_bp", "age_c14", "sd");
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
        String name = Folder.name(file).toLowerCase(Locale.ROOT).replaceAll("^3col_|\\.\\w+$", "");
        // Only ASCII matters, and the published files' comments come in several encodings.
        List<String> lines = Files.readAllLines(file, ISO_8859_1);
        int[] columns = {0, 1, 2};
        int rows = 0;
        for (int line = 0; line < lines.size(); line++) {
            String text = lines.get(line).replaceAll("[^\\p{ASCII}]|\"", "").strip();
            List<String> cells = List.of(SEPARATOR.split(text.toLowerCase(Locale.ROOT), -1));
            if (rows == 0 && text.startsWith("# SYNTHETIC")) {
                name = Curves.SYNTHETIC;
            }
            if (text.isEmpty() || text.startsWith("#")) {
                continue;
            }
            if (Arrays.stream(columns)
                    .allMatch(c ->
                            c < cells.size() && NUMBER.matcher(cells.get(c)).matches())) {
                double[] values = Arrays.stream(columns)
                        .mapToDouble(c -> Double.parseDouble(cells.get(c)))
                        .toArray();
                table.add(name, values[0], values[1], values[2]);
                rows++;
            } else if (rows > 0) {
                throw notACurve("Line " + (line + 1) + " does not hold three numbers.");
            } else if (cells.containsAll(NAMES)) {
                columns = NAMES.stream().mapToInt(cells::indexOf).toArray();
            } else if (cells.stream().anyMatch(cell -> cell.contains("depth"))
                    || cells.get(0).matches(".*(14c|c14).*")) {
                throw notACurve("Its columns are not those of a calibration curve.");
            }
        }
        if (rows == 0) {
            throw notACurve("It holds no calibration curve.");
        }
    }

    private static InputException notACurve(String cause) {
        return new InputException(cause, "Give the columns age_bp, age_c14 and sd. " + Curves.PUBLISHED);
    }
}
