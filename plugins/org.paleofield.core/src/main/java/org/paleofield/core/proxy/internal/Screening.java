package org.paleofield.core.proxy.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.proxy.Meaning;
import org.paleofield.core.proxy.Meaning.Kind;
import org.paleofield.core.proxy.internal.ColumnName.Likeness;

/** Weighs the units, the sums and the values of the columns whose names leave it open whether they are taxa. */
public final class Screening {
    /** Evenly spaced rows, as many as any of the tests needs. */
    private static final int MOST_ROWS = 400;
    /** Where this share of the columns are named like taxa, a name that is not tells against its column. */
    private static final double MOSTLY_NAMED = 0.6;

    private static final double OFTEN_NAMED = 0.4;
    private static final int FEW_COLUMNS = 12;

    private final Table table;
    private final int[] rows;
    private final List<Meaning> meanings;
    private final List<Candidate> open = new ArrayList<>();
    private boolean whole;

    /** The meanings by position; those that are taxa so far are examined and replaced. */
    public Screening(Table table, List<Meaning> byHeader) {
        this.table = table;
        meanings = new ArrayList<>(byHeader);
        int count = Math.min(MOST_ROWS, table.rowCount());
        rows = IntStream.range(0, count)
                .map(i -> (int) ((long) i * table.rowCount() / count))
                .toArray();
        for (int c = 0; c < meanings.size() && count > 0; c++) {
            if (meanings.get(c).isTaxon()) {
                open.add(candidate(c));
            }
        }
        if (!open.isEmpty()) {
            byPollenSum();
            byUnit();
            byFamily();
            bySubtotals();
            byWhole();
            byValues();
        }
    }

    public List<Meaning> meanings() {
        return List.copyOf(meanings);
    }

    /** Whether anything shows that the table holds assemblages at all. */
    public boolean foundAssemblages() {
        long named = open.stream().filter(Candidate::isNamed).count();
        boolean counts = open.stream().noneMatch(each -> each.isFractional() || each.count(v -> v < 0) > 0);
        return (named > 0 && named >= OFTEN_NAMED * open.size()) || whole || (counts && open.size() > 2);
    }

    /** Harmonize Taxa writes the other columns, then pollen_sum, then the taxa; a CSV file keeps no more than that order. */
    private void byPollenSum() {
        int at = table.spec().names().indexOf("pollen_sum");
        List<Candidate> after = open.stream().filter(each -> each.position > at).toList();
        if (at >= 0 && meanings.get(at).kind() == Kind.SUM && Wholes.addUp(after, candidate(at).values)) {
            dismiss(
                    open.stream().filter(each -> each.position < at).toList(),
                    Meaning.of(Kind.OTHER, "its absence from pollen_sum"));
        }
    }

    private void byUnit() {
        for (Candidate each : AmountUnits.strangers(open, rows.length)) {
            dismiss(
                    List.of(each),
                    new Meaning(
                            Kind.OTHER, "a unit unlike that of the taxa", each.isNamed() && !each.name.isStomata()));
        }
    }

    /** Codes that no list holds are known by their number: most of the columns follow one pattern. */
    private void byFamily() {
        if (namedShare() >= MOSTLY_NAMED) {
            return;
        }
        for (List<Candidate> family : open.stream()
                .collect(Collectors.groupingBy(each -> each.name.shape()))
                .values()) {
            if (family.size() > 1 && 2 * family.size() > open.size()) {
                family.stream().filter(each -> each.likeness != Likeness.GROUP).forEach(each -> {
                    each.likeness = Likeness.TAXON;
                    each.evidence = "a name in the pattern of the others";
                });
            }
        }
    }

    private void bySubtotals() {
        for (Map.Entry<Candidate, List<Candidate>> sum :
                Subtotals.among(open, rows.length).entrySet()) {
            List<String> parts =
                    sum.getValue().stream().map(each -> each.column.name()).toList();
            if (sum.getKey().isNamed()
                    && sum.getValue().get(0).total > 0.98 * sum.getKey().total
                    && !sum.getKey()
                            .name
                            .firstWord()
                            .equals(sum.getValue().get(0).name.firstWord())) {
                // More likely a slip in copying, and either of the two may be the copy.
                doubt(sum.getKey(), "values that nearly repeat those of " + parts.get(0));
                continue;
            }
            dismiss(
                    List.of(sum.getKey()),
                    new Meaning(
                            Kind.SUM,
                            "values that add up those of " + Text.list(parts),
                            sum.getKey().isNamed()));
        }
    }

    private void byWhole() {
        List<double[]> totals = IntStream.range(0, meanings.size())
                .filter(c -> meanings.get(c).kind() == Kind.SUM)
                .limit(FEW_COLUMNS)
                .mapToObj(c -> candidate(c).values)
                .toList();
        Optional<List<Candidate>> beyond = Wholes.beyond(open, totals, rows.length);
        whole = beyond.isPresent();
        beyond.orElse(List.of()).forEach(each -> doubt(each, "other columns that already sum to the whole"));
    }

    private void byValues() {
        List<Candidate> present = open.stream().filter(each -> each.total != 0).toList();
        List<Candidate> named = present.stream().filter(Candidate::isNamed).toList();
        // A compilation may hold some samples as counts and others as percentages.
        List<Candidate> judges = named.size() > 1 ? named : present;
        int[] counted = IntStream.range(0, rows.length)
                .filter(row -> judges.stream().mapToInt(each -> each.lean(row)).sum() < 0)
                .toArray();
        boolean counts = 2 * counted.length > rows.length
                && 4
                                * judges.stream()
                                        .filter(each -> each.isFractionalIn(counted))
                                        .count()
                        <= judges.size();
        for (Candidate each : present) {
            if (!each.isNamed() && 20 * each.count(value -> value < 0) > rows.length) {
                doubt(each, "negative values");
            } else if (!whole && counts && each.isFractionalIn(counted)) {
                doubt(each, "fractions among counts");
            } else if (each.name.isMarkerGenus() && rows.length > 4 && !whole && each.count(v -> v < 10) == 0) {
                doubt(each, "counts as steady as those of added marker grains");
            }
        }
        double share = namedShare();
        boolean sparse = 2 * open.stream().filter(Candidate::isEverAbsent).count() > open.size();
        boolean telling = named.size() > 1 && (share >= OFTEN_NAMED || open.size() <= FEW_COLUMNS);
        for (Candidate each : List.copyOf(open)) {
            if (!meanings.get(each.position).doubtful() && !each.isStated()) {
                meanings.set(each.position, last(each, share >= MOSTLY_NAMED && named.size() > 1, telling, sparse));
            }
        }
    }

    /**
     * @param mostly whether most columns are named like taxa
     * @param telling whether enough are for a different name to stand out
     * @param sparse whether most columns have zeros
     */
    private Meaning last(Candidate each, boolean mostly, boolean telling, boolean sparse) {
        if (each.isNamed()) {
            return Meaning.of(Kind.TAXON, each.evidence);
        }
        if (whole) {
            return Meaning.of(Kind.TAXON, "its part in the whole");
        }
        if (each.total == 0 || (each.likeness == Likeness.PERHAPS && (each.isEverAbsent() || rows.length < 3))) {
            return Meaning.of(Kind.TAXON, "its name and its values");
        }
        if (mostly && each.likeness == Likeness.GROUP) {
            return Meaning.doubtful(Kind.SUM, "the name of a group among single taxa");
        }
        if (mostly && each.likeness == Likeness.NONE && !each.isEverAbsent()) {
            return Meaning.doubtful(Kind.OTHER, "a name unlike those of the taxa, and no zero");
        }
        if (telling) {
            return Meaning.doubtful(Kind.TAXON, "a name unlike those of the other taxa");
        }
        return sparse && rows.length >= 10 && !each.isEverAbsent() && each.variation() < 0.3
                ? Meaning.doubtful(Kind.TAXON, "values much steadier than those of the other taxa")
                : Meaning.of(Kind.TAXON, "values like those of the other columns");
    }

    /** Its values tell against a column. That rules it out, unless its name tells for it. */
    private void doubt(Candidate each, String evidence) {
        if (!each.isNamed()) {
            dismiss(List.of(each), Meaning.doubtful(Kind.OTHER, evidence));
        } else if (!each.isStated()) {
            meanings.set(each.position, Meaning.doubtful(Kind.TAXON, evidence));
        }
    }

    private void dismiss(Collection<Candidate> columns, Meaning meaning) {
        columns.stream().filter(each -> !each.isStated()).forEach(each -> {
            meanings.set(each.position, meaning);
            open.remove(each);
        });
    }

    private double namedShare() {
        return (double) open.stream().filter(Candidate::isNamed).count() / open.size();
    }

    private Candidate candidate(int position) {
        Column column = table.columns().get(position);
        return new Candidate(position, column, ColumnName.of(column.name()), rows);
    }
}
