package org.paleofield.io.table.internal.column;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.io.table.internal.sheet.Brackets;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Sheet;
import org.paleofield.io.table.internal.unit.Spread;

/** Gives known columns their standard names, and keeps columns of one name apart. */
final class ColumnNames {
    private ColumnNames() {}

    static Sheet standard(Sheet sheet, Overrides overrides, Monitor monitor) {
        List<Cells> split = new ArrayList<>();
        for (Cells cells : sheet.columns()) {
            split.add(cells.name().isEmpty() ? unnamed(sheet, cells, split.size(), monitor) : Brackets.split(cells));
        }
        Sheet stated = overrides.apply(sheet.with(split));
        List<Cells> columns = new ArrayList<>(stated.columns());
        List<Optional<Role>> roles =
                columns.stream().map(cells -> Role.of(cells.name())).toList();
        List<String> changes = new ArrayList<>();
        for (Role role : Role.values()) {
            if (role != Role.AGE && role != Role.AGE_SD && role != Role.DEPTH) {
                claim(role, roles, columns, changes, monitor);
            }
        }
        columns.replaceAll(cells -> ClimateVariable.find(cells.name())
                .filter(known -> !cells.origin().isPlain())
                .map(known -> cells.named(known.name()))
                .orElse(cells));
        if (!changes.isEmpty()) {
            monitor.raise(Finding.note(Codes.NAMES, "Columns recognised: " + Text.list(changes) + "."));
        }
        return sheet.with(columns);
    }

    /** The column of this name, with or without its unit, or else of this number from 1. */
    static OptionalInt position(Sheet sheet, String wanted) {
        String bare = Brackets.split(new Cells(wanted, "", List.of())).name();
        List<IntPredicate> ways = List.of(
                c -> Text.key(sheet.columns().get(c).origin().header()).equals(Text.key(wanted)),
                c -> Text.key(sheet.columns().get(c).header()).equals(Text.key(wanted)),
                c -> Text.key(sheet.columns().get(c).name()).equals(Text.key(wanted)),
                c -> Text.key(sheet.columns().get(c).name()).equals(Text.key(bare)),
                c -> wanted.equals(Integer.toString(c + 1 - sheet.added())));
        return ways.stream()
                .flatMapToInt(way -> IntStream.range(0, sheet.columns().size()).filter(way))
                .findFirst();
    }

    /** Numbers the repeats of a name, in any case, as in "Pinus (#2)"; nothing is added up here. */
    static List<Converted> distinct(List<Converted> columns, Monitor monitor) {
        Map<String, Integer> seen = new HashMap<>();
        Set<String> repeated = new LinkedHashSet<>();
        List<Converted> named = new ArrayList<>();
        for (Converted each : columns) {
            Column column = each.column();
            int count = seen.merge(Text.key(column.name()), 1, Integer::sum);
            if (count > 1 && Role.of(column.name()).isPresent()) {
                throw new InputException(
                        "Two columns are named '" + column.name() + "'.",
                        "Remove one, or give it another name under 'Rename' (rename) by its number, as in 3=other.");
            }
            if (count > 1) {
                repeated.add(column.name());
            }
            named.add(count == 1 ? each : each.with(column.named(column.name() + " (#" + count + ")")));
        }
        if (!repeated.isEmpty()) {
            monitor.raise(Finding.warning(
                    Codes.NAMES,
                    "More than one column is named " + Text.list(repeated) + "; the repeats are marked (#2) and so on.",
                    "Harmonize Taxa adds up those of a taxon."));
        }
        return named;
    }

    private static Cells unnamed(Sheet sheet, Cells cells, int position, Monitor monitor) {
        String name =
                position == 0 && !sheet.has(Role.SAMPLE) ? Role.SAMPLE.column() : "column_" + (position + 1) + "_id";
        monitor.raise(
                Finding.note(Codes.NAMES, "Column " + (position + 1) + " has no name and is called " + name + "."));
        return cells.named(name);
    }

    private static void claim(
            Role role, List<Optional<Role>> roles, List<Cells> columns, List<String> changes, Monitor monitor) {
        List<Integer> found = IntStream.range(0, columns.size())
                .filter(c -> roles.get(c).equals(Optional.of(role)))
                .boxed()
                .toList();
        if (found.isEmpty()) {
            found = IntStream.range(0, columns.size())
                    .filter(c -> !columns.get(c).origin().isPlain()
                            && isSpeltOut(role, columns.get(c).name()))
                    .boxed()
                    .toList();
        }
        List<Integer> exact = found.stream()
                .filter(c -> Text.key(columns.get(c).name()).equals(role.column()))
                .toList();
        if (exact.isEmpty() && found.size() > 1) {
            monitor.raise(Finding.note(
                    Codes.NAMES,
                    "Each of "
                            + Text.list(found.stream()
                                    .map(c -> columns.get(c).name())
                                    .toList()) + " could be " + role.column()
                            + "; if it is needed, choose one under 'Columns' (columns)."));
            return;
        }
        for (int c : exact.isEmpty() ? found : exact) {
            if (!columns.get(c).name().equals(role.column())) {
                changes.add(columns.get(c).name() + " as " + role.column());
            }
            columns.set(c, columns.get(c).named(role.column()));
        }
    }

    /** Whether the name holds the role together with a part of its unit, as "Lon W" and "2 sigma" do. */
    private static boolean isSpeltOut(Role role, String name) {
        return switch (role) {
            case LAT, LON -> Coordinates.role(name).equals(Optional.of(role));
            case SD -> Spread.isLevel(name);
            default -> false;
        };
    }
}
