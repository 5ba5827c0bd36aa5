package org.paleofield.io.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.prepare.Tables;
import org.paleofield.io.internal.Folder;
import org.paleofield.io.table.internal.column.Overrides;
import org.paleofield.io.table.internal.column.Standardiser;
import org.paleofield.io.table.internal.column.Understanding;
import org.paleofield.io.table.internal.format.Formats;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;

/**
 * Reads proxy tables. Known columns get the names of {@link Role}, ages become calendar years BP, and assemblages get one
 * row for each sample. What is detected or changed goes to the monitor; what is ambiguous is refused.
 */
public final class ProxyReader {
    private static final Pattern READABLE =
            Pattern.compile("(?i).*\\.(csv|tsv|tab|txt|dat|xlsx?|xlsm|lpd|tlx)(\\.gz)?");

    private static final Pattern JSON = Pattern.compile("(?i).*\\.json(\\.gz)?");

    private final ProxyOptions options;
    private final Overrides overrides;
    private final Understanding understanding = new Understanding();

    private ProxyReader(ProxyOptions options) {
        this.options = options;
        overrides = new Overrides(options);
    }

    /** Reads a file, or the files of a folder as one table in which each is a site unless it names its own. */
    public static Table read(Path path, ProxyOptions options, Monitor monitor) {
        return understand(path, options, monitor).table();
    }

    /** Reads as {@link #read} does, and tells what each column was taken for. */
    public static Reading understand(Path path, ProxyOptions options, Monitor monitor) {
        var reader = new ProxyReader(options);
        Table table = Files.isDirectory(path) ? reader.folder(path, monitor) : reader.file(path, monitor);
        try {
            reader.overrides.requireUsed(table.spec().names());
        } catch (InputException e) {
            throw e.in(Folder.name(path));
        }
        return new Reading(table, reader.understanding.table());
    }

    /** A quick look at a file of any size, for dialogs. It asks no question, and a file that cannot be read offers nothing. */
    public static Glance glance(Path file, ProxyOptions options) {
        List<String> tables = List.of();
        try {
            tables = Formats.tables(file);
            return new Glance(
                    tables,
                    Formats.glance(file, options).stream()
                            .flatMap(sheet -> Standardiser.upright(sheet, options, Monitor.silent()).columns().stream())
                            .map(Cells::label)
                            .filter(header -> !header.isEmpty())
                            .distinct()
                            .toList());
        } catch (InputException | IOException | UncheckedIOException e) {
            return new Glance(tables, List.of());
        }
    }

    private Table folder(Path folder, Monitor monitor) {
        // Other JSON files beside tables are mostly their metadata.
        boolean neotoma = options.format() == ProxyOptions.Format.NEOTOMA;
        List<Path> files = Folder.files(folder, neotoma ? JSON : READABLE, "tables", monitor);
        Map<String, String> spellings = new HashMap<>();
        Set<String> respelled = new LinkedHashSet<>();
        List<Table> tables = new ArrayList<>();
        for (Path file : files) {
            monitor.progress((double) tables.size() / files.size(), "Reading " + Folder.name(file));
            Table table = file(file, monitor.about(Folder.name(file)));
            List<Column> columns = new ArrayList<>();
            if (table.find(Role.SITE.column()).isEmpty()) {
                String site = Folder.name(file).replaceFirst("(?i)\\.\\w+(\\.gz)?$", "");
                columns.add(Column.ofTexts(Role.SITE.column(), Collections.nCopies(table.rowCount(), site)));
            }
            for (Column column : table.columns()) {
                String spelling = spellings.computeIfAbsent(Text.key(column.name()), key -> column.name());
                if (!spelling.equals(column.name())) {
                    respelled.add(column.name() + " as " + spelling);
                }
                columns.add(column.named(spelling));
            }
            tables.add(new Table(columns));
        }
        if (!respelled.isEmpty()) {
            monitor.raise(Finding.note(Codes.NAMES, "Spellings taken as one column: " + Text.list(respelled) + "."));
        }
        try {
            return Tables.append(tables, "");
        } catch (InputException e) {
            throw e.in(Folder.name(folder));
        }
    }

    private Table file(Path file, Monitor monitor) {
        try {
            return understanding.settle(
                    Standardiser.columns(Formats.read(file, options, monitor), options, overrides, monitor), monitor);
        } catch (InputException e) {
            throw e.in(Folder.name(file));
        } catch (IOException e) {
            throw unreadable(e).in(Folder.name(file));
        } catch (UncheckedIOException e) {
            throw unreadable(Objects.requireNonNull(e.getCause())).in(Folder.name(file));
        }
    }

    private static InputException unreadable(IOException fault) {
        if (fault instanceof CharacterCodingException) {
            return new InputException(
                    "It holds bytes that its encoding does not allow.",
                    "Set 'Encoding' (encoding), or save the table as UTF-8 CSV.");
        }
        return Folder.unreadable(fault);
    }
}
