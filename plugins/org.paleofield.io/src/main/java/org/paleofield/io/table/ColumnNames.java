package org.paleofield.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Units;

/** Splits units from names, gives known columns their standard names, and keeps columns of one name apart. */
final class ColumnNames {
    private static final Pattern SQUARE = Pattern.compile("(.+?) ?\\[([^\\[\\]]*)\\]( \\(.*)?");
    private static final Pattern ROUND = Pattern.compile("(.+?) ?\\(([^()]*)\\)");

    private ColumnNames() {}

    static Sheet standard(Sheet sheet, ProxyOptions options, Set<String> renamed, Monitor monitor) {
        List<Sheet.Cells> columns = new ArrayList<>();
        for (Sheet.Cells cells : sheet.columns()) {
            columns.add(cells.name().isEmpty() ? unnamed(sheet, cells, columns.size(), monitor) : split(cells));
        }
        Sheet split = sheet.with(List.copyOf(columns));
        options.rename().forEach((from, to) -> position(split, from).ifPresent(c -> {
            columns.set(c, columns.get(c).named(to));
            renamed.add(from);
        }));
        List<String> changes = new ArrayList<>();
        for (Role role : Role.values()) {
            if (role != Role.AGE && role != Role.AGE_SD && role != Role.DEPTH) {
                claim(role, columns, changes, monitor);
            }
        }
        columns.replaceAll(cells -> ClimateVariable.find(cells.name())
                .map(known -> cells.named(known.name()))
                .orElse(cells));
        if (!changes.isEmpty()) {
            monitor.note("Columns recognised: " + Text.list(changes) + ".");
        }
        return sheet.with(columns);
    }

    /** The column of this name, with or without its unit, or else of this number from 1. */
    static OptionalInt position(Sheet sheet, String wanted) {
        String bare = split(new Sheet.Cells(wanted, "", List.of())).name();
        List<IntPredicate> ways = List.of(
                c -> Text.key(sheet.columns().get(c).header()).equals(Text.key(wanted)),
                c -> Text.key(sheet.columns().get(c).name()).equals(Text.key(wanted)),
                c -> Text.key(sheet.columns().get(c).name()).equals(Text.key(bare)),
                c -> wanted.equals(Integer.toString(c + 1 - sheet.added())));
        return ways.stream()
                .flatMapToInt(way -> IntStream.range(0, sheet.columns().size()).filter(way))
                .findFirst();
    }

    /** Numbers the repeats of a name, in any case, as in "Pinus (#2)"; nothing is added up here. */
    static List<Column> distinct(List<Column> columns, Monitor monitor) {
        Map<String, Integer> seen = new HashMap<>();
        Set<String> repeated = new LinkedHashSet<>();
        List<Column> named = new ArrayList<>();
        for (Column column : columns) {
            int count = seen.merge(Text.key(column.name()), 1, Integer::sum);
            if (count > 1 && Role.of(column.name()).isPresent()) {
                throw new InputException(
                        "Two columns are named '" + column.name() + "'.",
                        "Remove one, or give it another name under 'Rename' (rename) by its number, as in 3=other.");
            }
            if (count > 1) {
                repeated.add(column.name());
            }
            named.add(count == 1 ? column : column.named(column.name() + " (#" + count + ")"));
        }
        if (!repeated.isEmpty()) {
            monitor.warn("More than one column is named " + Text.list(repeated)
                    + "; the repeats are marked (#2) and so on. Harmonize Taxa adds up those of a taxon.");
        }
        return named;
    }

    /** Round brackets hold a unit only where that is plain, since "Asteraceae (other)" is a name. */
    static Sheet.Cells split(Sheet.Cells cells) {
        String header = cells.name().replaceAll("\\s+", " ");
        Matcher square = SQUARE.matcher(header);
        if (cells.unit().isEmpty() && square.matches()) {
            return new Sheet.Cells(
                    square.group(1) + Objects.toString(square.group(3), ""), square.group(2), cells.texts());
        }
        Matcher round = ROUND.matcher(header);
        if (cells.unit().isEmpty() && round.matches()) {
            var inner = new Sheet.Cells(round.group(1), round.group(2), cells.texts());
            boolean measured =
                    Role.of(inner.name()).isPresent() || AgeHeader.of(inner).isPresent();
            if (measured
                    || (Units.isKnown(inner.unit())
                            && (inner.unit().equals("%")
                                    || inner.unit().length() > 1
                                    || ClimateVariable.find(inner.name()).isPresent()))) {
                return inner;
            }
        }
        return cells.named(header);
    }

    private static Sheet.Cells unnamed(Sheet sheet, Sheet.Cells cells, int position, Monitor monitor) {
        String name =
                position == 0 && !sheet.has(Role.SAMPLE) ? Role.SAMPLE.column() : "column_" + (position + 1) + "_id";
        monitor.note("Column " + (position + 1) + " has no name and is called " + name + ".");
        return cells.named(name);
    }

    private static void claim(Role role, List<Sheet.Cells> columns, List<String> changes, Monitor monitor) {
        List<Integer> found = IntStream.range(0, columns.size())
                .filter(c -> Role.of(columns.get(c).name()).equals(Optional.of(role)))
                .boxed()
                .toList();
        List<Integer> exact = found.stream()
                .filter(c -> Text.key(columns.get(c).name()).equals(role.column()))
                .toList();
        if (exact.isEmpty() && found.size() > 1) {
            monitor.note("Each of "
                    + Text.list(found.stream().map(c -> columns.get(c).name()).toList()) + " could be " + role.column()
                    + "; if it is needed, choose one under 'Rename' (rename).");
            return;
        }
        for (int c : exact.isEmpty() ? found : exact) {
            if (!columns.get(c).name().equals(role.column())) {
                changes.add(columns.get(c).name() + " as " + role.column());
            }
            columns.set(c, columns.get(c).named(role.column()));
        }
    }
}
