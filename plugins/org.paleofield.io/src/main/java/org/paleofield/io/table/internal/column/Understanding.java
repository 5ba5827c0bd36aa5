package org.paleofield.io.table.internal.column;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.ColumnSpec.Counted;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.proxy.Meaning;
import org.paleofield.core.proxy.Meaning.Kind;
import org.paleofield.core.proxy.Meanings;
import org.paleofield.io.table.Reading;
import org.paleofield.io.table.internal.sheet.Origin;

/** Weighs what a file states of its columns with what they show, and keeps a row on each. */
public final class Understanding {
    /** The files of a folder mostly say the same. */
    private final Set<List<String>> rows = new LinkedHashSet<>();

    /** The table, in which a column is stated to be a taxon or not wherever a later node could not tell for itself. */
    public Table settle(List<Converted> read, Monitor monitor) {
        List<Converted> columns = described(read);
        List<Column> stated =
                new ArrayList<>(columns.stream().map(Understanding::stated).toList());
        Meanings meanings = Meanings.of(new Table(stated), List.of());
        boolean overruled = false;
        for (int c = 0; c < stated.size(); c++) {
            Meaning meaning = meanings.all().get(c);
            if (columns.get(c).origin().role().equals(Origin.TAXON)
                    && (meaning.doubtful() || meaning.kind() == Kind.OTHER || meaning.kind() == Kind.CLIMATE)) {
                stated.set(c, stated.get(c).counted(Counted.YES));
                overruled = true;
            }
        }
        meanings = overruled ? Meanings.of(new Table(stated), List.of()) : meanings;
        boolean assemblages = meanings.areAssemblages()
                && columns.stream()
                        .noneMatch(each -> each.column().name().equals(Role.VARIABLE.column())
                                || each.column().name().equals(Role.VALUE.column()));
        for (int c = 0; c < stated.size(); c++) {
            add(columns.get(c), meanings.all().get(c), assemblages);
        }
        if (!assemblages) {
            return new Table(columns.stream().map(Understanding::stated).toList());
        }
        meanings.reportDoubts(monitor);
        return meanings.settled();
    }

    public Table table() {
        Table.Builder table = Table.builder(Reading.COLUMNS);
        rows.forEach(row -> table.add(row.toArray()));
        return table.build();
    }

    private static Column stated(Converted each) {
        Origin origin = each.origin();
        Column column = each.column();
        if (origin.role().equals(Origin.TAXON) && origin.isSet()) {
            return column.counted(Counted.YES);
        }
        boolean other = origin.role().equals(Origin.OTHER)
                && (origin.isSet() || column.type().isNumeric());
        return other && isTaxon(column.name()) ? column.counted(Counted.NO) : column;
    }

    /**
     * A full name such as "Accumulation rate" tells more than the abbreviation in the header. Words that would rule out
     * most of the taxa, such as "pollen count", only describe how those were measured.
     */
    private static List<Converted> described(List<Converted> columns) {
        if (columns.stream().allMatch(each -> each.origin().description().isEmpty())) {
            return columns;
        }
        List<Converted> open = columns.stream()
                .filter(each -> each.origin().role().isEmpty()
                        && Meanings.ofHeader(each.column().spec(), List.of()).isTaxon())
                .toList();
        List<Origin> others = open.stream()
                .map(Converted::origin)
                .filter(origin -> !isTaxon(origin.description().replaceFirst(" [*\\[(].*|,.*", "")))
                .toList();
        return 2 * others.size() >= open.size()
                ? columns
                : columns.stream()
                        .map(each -> others.contains(each.origin())
                                ? each.stated(Origin.OTHER, "the file's description of it")
                                : each)
                        .toList();
    }

    private static boolean isTaxon(String name) {
        return Meanings.ofHeader(ColumnSpec.number(name), List.of()).isTaxon();
    }

    private void add(Converted each, Meaning meaning, boolean assemblages) {
        Origin origin = each.origin();
        String name = each.column().name();
        Optional<Role> standard = Role.of(name).filter(role -> role.column().equals(name) || role == Role.DEPTH);
        String role = standard.map(
                        known -> known == Role.AGE ? Origin.AGE : known == Role.DEPTH ? "depth" : known.column())
                .orElse(
                        origin.role().equals(Origin.AGE_BOUND)
                                ? Origin.AGE_BOUND
                                : meaning.kind() == Kind.STANDARD
                                        ? Origin.OTHER
                                        : meaning.kind().name().toLowerCase(Locale.ROOT));
        String evidence = meaning.evidence();
        if (!assemblages
                && (meaning.isTaxon() || !evidence.equals("its name"))
                && standard.isEmpty()
                && meaning.kind() != Kind.TEXT
                && !origin.isSet()) {
            role = origin.role().equals(Origin.AGE_BOUND) ? Origin.AGE_BOUND : Origin.OTHER;
            evidence = "a table with no assemblages";
        }
        if (!origin.evidence().isEmpty() && origin.role().equals(Origin.TAXON) == role.equals(Origin.TAXON)) {
            evidence = origin.evidence();
        } else if (standard.isPresent() && !each.unit().isEmpty()) {
            evidence = origin.unitSet() ? Origin.BY_SETTING : "its name and its unit";
        }
        rows.add(List.of(
                origin.header(),
                name,
                role,
                each.unit().isEmpty() ? each.column().unit() : each.unit(),
                each.conversion(),
                (meaning.doubtful() && assemblages ? "in doubt: " : "") + evidence));
    }
}
