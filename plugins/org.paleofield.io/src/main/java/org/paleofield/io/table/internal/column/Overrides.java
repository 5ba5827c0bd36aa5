package org.paleofield.io.table.internal.column;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Role;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.internal.sheet.Cells;
import org.paleofield.io.table.internal.sheet.Origin;
import org.paleofield.io.table.internal.sheet.Sheet;

/** The settings 'Rename' and 'Columns', and which of their entries have found a column in any of the files. */
public final class Overrides {
    private static final Pattern ENTRY = Pattern.compile("([^\\[]*)(?:\\[(.*)\\])?");
    /** The table of what was understood tells these apart, but all are passed on and none is counted. */
    private static final Set<String> OTHERS = Set.of(Origin.OTHER, "sum", "laboratory", "climate", "text");

    private final ProxyOptions options;
    private final Set<String> renamed = new HashSet<>();
    private final Set<String> stated = new HashSet<>();
    private final Set<String> headers = new LinkedHashSet<>();

    /** The role is empty to leave it as detected. */
    private record Entry(String role, Optional<String> unit) {}

    public Overrides(ProxyOptions options) {
        this.options = options;
        options.columns().forEach(Overrides::parse);
    }

    Sheet apply(Sheet sheet) {
        List<Cells> columns = new ArrayList<>(sheet.columns());
        columns.forEach(cells -> headers.add(cells.label()));
        options.rename().forEach((from, to) -> ColumnNames.position(sheet, from).ifPresent(c -> {
            columns.set(c, columns.get(c).named(to));
            renamed.add(from);
        }));
        options.columns()
                .forEach((name, text) -> ColumnNames.position(sheet, name).ifPresent(c -> {
                    Cells changed = stated(columns.get(c), parse(name, text));
                    Optional<Role> role =
                            Role.of(changed.name().equals(Origin.AGE) ? Role.AGE.column() : changed.name());
                    // The column that had this role gives it up.
                    columns.replaceAll(other -> changed.origin().isSet() && role.isPresent() && other.is(role.get())
                            ? other.named(other.name() + "_original").stated(Origin.OTHER, Origin.BY_SETTING)
                            : other);
                    columns.set(c, changed);
                    stated.add(name);
                }));
        return sheet.with(columns.stream()
                .filter(cells -> !cells.origin().role().equals(Origin.IGNORE))
                .toList());
    }

    /** For columns that the file does not have: the taxa of a long table, and an error made from bounds. */
    List<Converted> applyToMade(List<Converted> made) {
        List<Converted> changed = new ArrayList<>(made);
        for (Map.Entry<String, String> given : options.columns().entrySet()) {
            Entry entry = parse(given.getKey(), given.getValue());
            changed.replaceAll(each -> {
                if (!Text.key(each.column().name()).equals(Text.key(given.getKey()))
                        || !(Role.of(each.column().name()).isEmpty()
                                        ? Set.of(Origin.TAXON, Origin.OTHER, Origin.IGNORE)
                                        : Set.of(Origin.IGNORE))
                                .contains(entry.role)) {
                    return each;
                }
                stated.add(given.getKey());
                return each.stated(entry.role, Origin.BY_SETTING);
            });
        }
        changed.removeIf(each -> each.origin().role().equals(Origin.IGNORE));
        return changed;
    }

    /** Throws for an entry that no file had a column for. */
    public void requireUsed(List<String> names) {
        require(options.rename(), renamed, " to rename", "'Rename' (rename)", names);
        require(options.columns(), stated, "", "'Columns' (columns)", List.copyOf(headers));
    }

    private static void require(
            Map<String, String> entries, Set<String> used, String purpose, String setting, List<String> names) {
        for (String name : entries.keySet()) {
            if (!used.contains(name)) {
                throw new InputException(
                        "There is no column '" + name + "'" + purpose + "; there are " + Text.list(names) + ".",
                        "Correct the setting " + setting + ".");
            }
        }
    }

    private static Cells stated(Cells cells, Entry entry) {
        Cells changed = entry.unit
                .map(unit -> cells.in(unit).from(cells.origin().withUnitSet()))
                .orElse(cells);
        if (entry.role.isEmpty()) {
            return changed;
        }
        boolean interpreted = Role.of(cells.name()).isPresent()
                || ClimateVariable.find(cells.name()).isPresent();
        String name =
                switch (entry.role) {
                    // A later node would take a name such as "Core" or "Alt" for its role after all.
                    case Origin.TAXON -> interpreted ? cells.name() + " (taxon)" : cells.name();
                    case Origin.OTHER -> interpreted ? cells.name() + "_original" : cells.name();
                    case Origin.IGNORE, Origin.AGE_BOUND -> cells.name();
                    case Origin.AGE -> entry.unit.isPresent() ? Origin.AGE : cells.name();
                    case "depth" -> entry.unit.isEmpty() && cells.is(Role.DEPTH) ? cells.name() : "depth";
                    default -> entry.role;
                };
        // Radiocarbon years stay such until they are given another unit.
        boolean radiocarbon = cells.origin().role().equals(Origin.RADIOCARBON)
                && entry.role.equals(Origin.AGE)
                && entry.unit.isEmpty();
        return (radiocarbon
                        ? changed.in("radiocarbon years BP")
                                .from(changed.origin().withUnitSet())
                        : changed)
                .named(name)
                .stated(entry.role, Origin.BY_SETTING);
    }

    private static Entry parse(String name, String text) {
        Matcher parts = ENTRY.matcher(text.strip());
        String word = parts.matches() ? Text.key(parts.group(1)) : "?";
        String role = OTHERS.contains(word) ? Origin.OTHER : word;
        boolean known = Set.of("", Origin.TAXON, Origin.OTHER, Origin.IGNORE, Origin.AGE, Origin.AGE_BOUND, "depth")
                        .contains(role)
                || Role.of(role)
                        .filter(each -> each != Role.AGE && each.column().equals(role))
                        .isPresent()
                || ClimateVariable.find(role).isPresent();
        if (!known) {
            throw new InputException(
                    "Setting 'Columns' (columns): '" + name + "=" + text + "' is not understood.",
                    "Give a role, a unit in square brackets, or both, as in Time=age [ka BP]. The roles are taxon, other, ignore, site,"
                            + " sample, lat, lon, elevation, depth, age, age_sd, age_bound, variable, value, anomaly, sd, and climate variables such as mtwa.");
        }
        return new Entry(role, Optional.ofNullable(parts.group(2)).map(String::strip));
    }
}
