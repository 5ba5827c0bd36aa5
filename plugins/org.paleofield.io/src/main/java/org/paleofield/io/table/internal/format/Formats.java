package org.paleofield.io.table.internal.format;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyOptions.Format;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Sheet;

/** Tells a file's format from its content, and reads it. */
public final class Formats {
    private static final Pattern NOAA =
            Pattern.compile("(?mi)^#\\s*(Site_Name|Northernmost_Latitude|Data line format|Missing[ _]Values?:)");

    private static final long QUICK_BYTES = 500_000;

    private Formats() {}

    public static Sheet read(Path file, ProxyOptions options, Monitor monitor) throws IOException {
        String signature = HexFormat.of().formatHex(TextFile.start(file, 4));
        Format chosen = options.format();
        if (signature.equals("504b0304")
                && Set.of(Format.AUTOMATIC, Format.EXCEL, Format.LIPD).contains(chosen)) {
            try (Archive archive = Archive.open(file)) {
                boolean excel = chosen == Format.AUTOMATIC
                        ? archive.find("workbook.xml").isPresent()
                        : chosen == Format.EXCEL;
                return excel
                        ? Workbooks.read(XlsxFile.sheets(archive, monitor), options, monitor)
                        : Lipd.read(archive, options, monitor);
            }
        }
        if (signature.equals("d0cf11e0") && (chosen == Format.AUTOMATIC || chosen == Format.EXCEL)) {
            return Workbooks.read(XlsFile.sheets(file), options, monitor);
        }
        if (signature.matches("4344460[125]|89484446")) {
            throw new InputException(
                    "It is a NetCDF file.", "Read it with Load Climate Fields; Fields to Table then lists its cells.");
        }
        TextFile text = TextFile.of(file, options.encoding(), monitor);
        return switch (chosen == Format.AUTOMATIC ? detect(text.head()) : chosen) {
            case TEXT, AUTOMATIC -> DelimitedText.read(text, options, monitor);
            case NOAA -> Noaa.read(text.lines(), options, monitor);
            case PANGAEA -> Pangaea.read(text.lines(), monitor);
            case TILIA -> Tilia.read(text, monitor);
            case NEOTOMA -> NeotomaJson.read(text, monitor);
            case EXCEL, LIPD ->
                throw new InputException(
                        "It is not " + (chosen == Format.EXCEL ? "an Excel workbook." : "a LiPD archive."),
                        "Set 'Format' (format) to automatic.");
        };
    }

    /** The sheet of a small file, or that of the first lines of a large one of text; empty for any other. */
    public static Optional<Sheet> glance(Path file, ProxyOptions options) throws IOException {
        Monitor silent = Monitor.silent();
        String signature = HexFormat.of().formatHex(TextFile.start(file, 4));
        String head = signature.matches("504b0304|d0cf11e0") ? "<?" : TextFile.glance(file, options.encoding());
        if (TextFile.isMarkup(head)) {
            return Files.size(file) <= QUICK_BYTES ? Optional.of(read(file, options, silent)) : Optional.empty();
        }
        return Optional.of(
                switch (options.format() == Format.AUTOMATIC ? detect(head) : options.format()) {
                    case NOAA -> Noaa.read(head.lines().toList(), options, silent);
                    case PANGAEA -> Pangaea.read(head.lines().toList(), silent);
                    default -> DelimitedText.read(head, new StringReader(head), options, silent);
                });
    }

    /** The names of a workbook's sheets or a LiPD file's tables; empty for any other file. */
    public static List<String> tables(Path file) throws IOException {
        String signature = HexFormat.of().formatHex(TextFile.start(file, 4));
        if (signature.equals("504b0304")) {
            try (Archive archive = Archive.open(file)) {
                return archive.find("workbook.xml").isPresent()
                        ? XlsxFile.visible(archive).stream()
                                .map(sheet -> sheet.attribute("name"))
                                .toList()
                        : Lipd.tables(archive);
            }
        }
        return signature.equals("d0cf11e0") && Files.size(file) <= QUICK_BYTES
                ? List.copyOf(XlsFile.sheets(file).keySet())
                : List.of();
    }

    private static Format detect(String head) {
        String start = head.stripLeading();
        if (start.startsWith("/*") || start.startsWith("\"/*") || head.contains("/* DATA DESCRIPTION:")) {
            return Format.PANGAEA;
        }
        if (start.matches("(?is)<(\\?xml|!doctype|!--|html|TiliaFile).*")) {
            return Format.TILIA;
        }
        if (TextFile.isMarkup(start) && !start.startsWith("<")) {
            return Format.NEOTOMA;
        }
        return start.startsWith("#") && NOAA.matcher(head).find() ? Format.NOAA : Format.TEXT;
    }

    /**
     * The position of the table that the analyst named or numbered, or else of the first that is likely to hold data.
     *
     * @param kind "sheet" or "table"
     */
    static int choose(List<String> names, String wanted, IntPredicate likely, String kind, Monitor monitor) {
        List<String> listed = IntStream.range(0, names.size())
                .mapToObj(i -> (i + 1) + " (" + names.get(i) + ")")
                .toList();
        IntStream found = wanted.isEmpty()
                ? IntStream.range(0, names.size()).filter(likely)
                : IntStream.concat(
                        IntStream.range(0, names.size())
                                .filter(i -> Text.key(names.get(i)).equals(Text.key(wanted))),
                        IntStream.range(0, names.size()).filter(i -> wanted.equals(Integer.toString(i + 1))));
        int[] matches = found.toArray();
        if (matches.length == 0) {
            throw new InputException(
                    wanted.isEmpty() ? "It has no " + kind + " of data." : "It has no " + kind + " '" + wanted + "'.",
                    names.isEmpty()
                            ? "Check that it is complete."
                            : "Set 'Sheet or table' (table) to one of " + Text.list(listed) + ".");
        }
        String read = "Read " + kind + " " + listed.get(matches[0]);
        if (wanted.isEmpty() && matches.length > 1) {
            monitor.raise(Finding.warning(
                    Codes.LAYOUT,
                    read + ", and not "
                            + Text.list(Arrays.stream(matches)
                                    .skip(1)
                                    .mapToObj(listed::get)
                                    .toList())
                            + ".",
                    "Choose with 'Sheet or table' (table)."));
        } else if (names.size() > 1) {
            monitor.raise(Finding.note(Codes.LAYOUT, read + " of " + names.size() + "."));
        }
        return matches[0];
    }
}
