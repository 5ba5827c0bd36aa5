package org.paleofield.core.proxy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.ColumnSpec.Counted;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.proxy.Meaning.Kind;
import org.paleofield.core.proxy.internal.ColumnName;
import org.paleofield.core.proxy.internal.Screening;

/**
 * What each column of a table of samples holds, from its name, its unit, its values and what is {@linkplain Counted
 * stated} of it. The reader and every model ask here, so a table from any source is read alike.
 */
public final class Meanings {
    /** The code of a column that may or may not be a taxon. */
    public static final String DOUBTFUL = "doubtful-taxon";

    private final Table table;
    private final List<Meaning> meanings;
    private final boolean assemblages;

    private Meanings(Table table, Screening screening) {
        this.table = table;
        meanings = screening.meanings();
        assemblages = screening.foundAssemblages();
    }

    /**
     * Weighs all the evidence.
     *
     * @param otherColumns columns that are known to be no taxa, such as a variable with an unfamiliar name
     */
    public static Meanings of(Table table, Collection<String> otherColumns) {
        List<Meaning> byHeader = table.columns().stream()
                .map(column -> ofHeader(column.spec(), otherColumns))
                .toList();
        return new Meanings(table, new Screening(table, byHeader));
    }

    /** Without the values, any number that nothing rules out may be a taxon. */
    public static Meaning ofHeader(ColumnSpec column, Collection<String> otherColumns) {
        String name = column.name();
        if (otherColumns.stream().anyMatch(other -> Text.key(other).equals(Text.key(name)))) {
            return Meaning.of(Kind.STANDARD, "a setting");
        }
        if (column.counted() == Counted.YES && column.type().isNumeric()) {
            return Meaning.of(Kind.TAXON, "what is stated of it");
        }
        if (Role.of(name).isPresent()) {
            return Meaning.of(Kind.STANDARD, "its name");
        }
        if (!column.type().isNumeric()) {
            return Meaning.of(Kind.TEXT, "its values");
        }
        if (ClimateVariable.find(Assemblages.withoutRepeatMark(name)).isPresent()) {
            return Meaning.of(Kind.CLIMATE, "its name");
        }
        return ColumnName.of(name)
                .otherKind()
                .map(kind -> Meaning.of(kind, "its name"))
                .orElse(
                        column.counted() == Counted.NO
                                ? Meaning.of(Kind.OTHER, "what is stated of it")
                                : Meaning.of(Kind.TAXON, "its name"));
    }

    /** Whether the text in brackets after a name is part of a taxon's name, as in "Navicula [sp. 1]", and no unit. */
    public static boolean isPartOfName(String name, String bracketed) {
        ColumnName stem = ColumnName.of(name);
        return stem.otherKind().isEmpty()
                && (stem.isLikeTaxon() || ColumnName.of(bracketed).isLikeTaxon())
                && !stem.holdsUnit(bracketed);
    }

    /** In the order of the table's columns. */
    public List<Meaning> all() {
        return meanings;
    }

    public List<Column> taxa() {
        return where(Meaning::isTaxon);
    }

    /** False if the would-be taxa are neither named like taxa, nor counts, nor shares of a whole. */
    public boolean areAssemblages() {
        return assemblages;
    }

    /** Warns of each doubt, whether the column was counted or not. */
    public void reportDoubts(Monitor monitor) {
        Map<Meaning, List<String>> doubts = new LinkedHashMap<>();
        for (int c = 0; c < meanings.size(); c++) {
            if (meanings.get(c).doubtful()) {
                doubts.computeIfAbsent(meanings.get(c), key -> new ArrayList<>())
                        .add(table.columns().get(c).name());
            }
        }
        doubts.forEach((meaning, names) -> monitor.raise(Finding.warning(
                DOUBTFUL,
                (meaning.isTaxon() ? "Counted as taxa, in spite of " : "Not counted as taxa, because of ")
                        + meaning.evidence() + ": " + Text.list(names) + ".",
                "A column that is no taxon distorts every share, and can flatter the validation. Say which it is under"
                        + " 'Columns' (columns) in Load Proxies, as in " + names.get(0) + "=taxon or " + names.get(0)
                        + "=other, or under 'Taxa' (taxa) or 'Not taxa' (other_columns) in Harmonize Taxa.")));
    }

    /**
     * The table, with every column that its header would not rule out, but its values did, stated to be no taxon. That
     * stays true when later nodes drop the rows or the columns that showed it.
     */
    public Table settled() {
        return new Table(IntStream.range(0, meanings.size())
                .mapToObj(c -> {
                    Column column = table.columns().get(c);
                    return !meanings.get(c).isTaxon()
                                    && ofHeader(column.spec(), Set.of()).isTaxon()
                            ? column.counted(Counted.NO)
                            : column;
                })
                .toList());
    }

    List<Column> where(Predicate<Meaning> test) {
        return IntStream.range(0, meanings.size())
                .filter(c -> test.test(meanings.get(c)))
                .mapToObj(table.columns()::get)
                .toList();
    }
}
