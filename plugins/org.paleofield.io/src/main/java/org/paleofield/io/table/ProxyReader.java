package org.paleofield.io.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.prepare.Tables;
import org.paleofield.io.internal.Folder;

/**
 * Reads proxy tables. Known columns get the names of {@link Role}, ages become calendar years BP, and assemblages get one
 * row for each sample. What is detected or changed goes to the monitor; what is ambiguous is refused.
 */
public final class ProxyReader {
    private static final Pattern READABLE =
            Pattern.compile("(?i).*\\.(csv|tsv|tab|txt|dat|xlsx?|xlsm|lpd|tlx)(\\.gz)?");

    private ProxyReader() {}

    /** Reads a file, or the files of a folder as one table in which each is a site unless it names its own. */
    public static Table read(Path path, ProxyOptions options, Monitor monitor) {
        Set<String> renamed = new HashSet<>();
        Table table = Files.isDirectory(path)
                ? folder(path, options, renamed, monitor)
                : file(path, options, renamed, monitor);
        for (String name : options.rename().keySet()) {
            if (!renamed.contains(name)) {
                throw new InputException(
                                "There is no column '" + name + "' to rename; there are "
                                        + Text.list(table.spec().names()) + ".",
                                "Correct the setting 'Rename' (rename).")
                        .in(Folder.name(path));
            }
        }
        return table;
    }

    private static Table folder(Path folder, ProxyOptions options, Set<String> renamed, Monitor monitor) {
        List<Path> files = Folder.files(folder, READABLE, "tables", monitor);
        Map<String, String> spellings = new HashMap<>();
        Set<String> respelled = new LinkedHashSet<>();
        List<Table> tables = new ArrayList<>();
        for (Path file : files) {
            monitor.progress((double) tables.size() / files.size(), "Reading " + Folder.name(file));
            Table table = file(file, options, renamed, monitor.about(Folder.name(file)));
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
            monitor.note("Spellings taken as one column: " + Text.list(respelled) + ".");
        }
        try {
            return Tables.append(tables, "");
        } catch (InputException e) {
            throw e.in(Folder.name(folder));
        }
    }

    private static Table file(Path file, ProxyOptions options, Set<String> renamed, Monitor monitor) {
        try {
            return Standardiser.table(Formats.read(file, options, monitor), options, renamed, monitor);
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
