package org.paleofield.core.proxy;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.proxy.internal.ColumnName;

/**
 * Samples of taxa, from a table with one row for each sample and one column for each taxon. {@link Meanings} tells
 * the taxa from the other columns.
 */
public final class Assemblages {
    private static final Pattern NUMBER = Pattern.compile("[0-9.,]+%?");

    private final List<Place> places;
    private final List<String> taxa;
    /** By sample, then taxon. */
    private final double[][] amounts;

    private final Map<String, Integer> positions = new HashMap<>();

    private Assemblages(List<Place> places, List<String> taxa, double[][] amounts) {
        this.places = places;
        this.taxa = taxa;
        this.amounts = amounts;
        for (int t = 0; t < taxa.size(); t++) {
            if (positions.put(key(taxa.get(t)), t) != null) {
                throw new InputException(
                        "The taxon '" + withoutRepeatMark(taxa.get(t)) + "' has two columns.",
                        "Remove one, or add them up with Harmonize Taxa.");
            }
        }
    }

    /**
     * Reads counts, percentages or proportions; an empty cell is zero. Samples with no grains are left out and reported.
     *
     * @param otherColumns further columns that are not taxa, such as a variable with an unfamiliar name
     */
    public static Assemblages read(Table table, Collection<String> otherColumns, Monitor monitor) {
        List<Column> columns = taxonColumns(table, otherColumns, monitor);
        double[][] amounts = new double[table.rowCount()][columns.size()];
        for (int t = 0; t < columns.size(); t++) {
            double[] values = amounts(table, columns.get(t));
            for (int row = 0; row < values.length; row++) {
                amounts[row][t] = values[row];
            }
        }
        var all = new Assemblages(
                Place.of(table),
                columns.stream().map(column -> column.name().strip()).toList(),
                amounts);
        int[] empty =
                IntStream.range(0, all.size()).filter(s -> all.sum(s) == 0).toArray();
        if (empty.length == all.size()) {
            throw new InputException(
                    "The table has no sample with any grains.", "Check the file, and any filter before this node.");
        }
        if (empty.length > 0) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out " + Text.count(empty.length, "sample", "samples") + " with no grains: " + Rows.name(empty)
                            + ".",
                    ""));
        }
        return all.where(s -> all.sum(s) > 0);
    }

    /** The columns of taxa, of which there must be some; the others that may be unexpected are reported. */
    public static List<Column> taxonColumns(Table table, Collection<String> otherColumns, Monitor monitor) {
        Meanings meanings = Meanings.of(table, otherColumns);
        reportOtherColumns(meanings, monitor);
        meanings.reportDoubts(monitor);
        List<Column> columns = meanings.taxa();
        if (columns.isEmpty()) {
            throw new InputException(
                    "The table has no columns of taxa; it has "
                            + Text.list(table.spec().names()) + ".",
                    "Give one row for each sample and one numeric column for each taxon.");
        }
        return columns;
    }

    /** One taxon's amounts, with zero for an empty cell. */
    public static double[] amounts(Table table, Column taxon) {
        double[] values = taxon.numbers();
        Rows.refuse(
                table,
                row -> values[row] < 0 || Double.isInfinite(values[row]),
                "The amount of '" + taxon.name() + "' is negative or infinite",
                "Correct it, or remove the column if it is not a taxon.");
        return Arrays.stream(values)
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray();
    }

    /** The columns that may be taxa, as far as their headers tell; their units and values can rule out more. */
    public static List<String> taxonColumns(TableSpec spec, Collection<String> otherColumns) {
        return spec.columns().stream()
                .filter(column -> Meanings.ofHeader(column, otherColumns).isTaxon())
                .map(ColumnSpec::name)
                .toList();
    }

    /** The numeric columns that have a climate variable's name. */
    public static List<String> climateColumns(TableSpec spec) {
        return spec.columns().stream()
                .filter(column -> column.type().isNumeric()
                        && ClimateVariable.find(column.name()).isPresent())
                .map(ColumnSpec::name)
                .toList();
    }

    /** The form in which taxa are compared: any case and spacing, and without the mark of a repeated column. */
    public static String key(String taxon) {
        return Text.key(withoutRepeatMark(taxon));
    }

    /** The name without the "(#2)" by which Load Proxies and KNIME's readers keep columns of one name apart. */
    public static String withoutRepeatMark(String taxon) {
        return taxon.replaceFirst(" ?\\(#\\d+\\)$", "").strip();
    }

    /** A sentence on whether a table holds counts, percentages or proportions; empty if it holds no assemblages. */
    public static Optional<String> describe(Table table) {
        Meanings meanings = Meanings.of(table, List.of());
        List<Column> taxa = meanings.areAssemblages() ? meanings.taxa() : List.of();
        double[] sums = new double[table.rowCount()];
        boolean whole = true;
        for (Column column : taxa) {
            for (int row = 0; row < sums.length; row++) {
                double amount = column.isMissing(row) ? 0 : column.number(row);
                if (amount < 0) {
                    return Optional.empty();
                }
                sums[row] += amount;
                whole &= amount == Math.rint(amount);
            }
        }
        double[] filled = Arrays.stream(sums).filter(sum -> sum > 0).sorted().toArray();
        if (taxa.size() < 3 || filled.length == 0) {
            return Optional.empty();
        }
        // Rare taxa are often left out of published percentages, so the sums may fall short.
        double median = filled[filled.length / 2];
        double most = filled[filled.length - 1];
        String kind = median > 0.9 && most < 1.05
                ? "proportions"
                : median > 90 && most < 105 ? "percentages" : whole ? "counts" : "";
        return kind.isEmpty()
                ? Optional.empty()
                : Optional.of("The " + taxa.size() + " taxa hold " + kind + ", with sums from " + Text.number(filled[0])
                        + " to " + Text.number(most) + ".");
    }

    /** Whether the name is that of a sum, a marker spore, a depth or the like. */
    public static boolean isBookkeeping(String name) {
        return ColumnName.of(name).otherKind().isPresent();
    }

    private static void reportOtherColumns(Meanings meanings, Monitor monitor) {
        for (Column column : meanings.where(meaning -> meaning.kind() == Meaning.Kind.TEXT)) {
            long numbers =
                    column.texts().stream().filter(NUMBER.asMatchPredicate()).count();
            long given = column.texts().stream().filter(text -> !text.isEmpty()).count();
            if (2 * numbers >= given
                    && numbers > 0
                    && column.spec().counted() != ColumnSpec.Counted.NO
                    && !isBookkeeping(column.name())) {
                // A taxon that one stray mark turned into text: reading it names that cell.
                double[] unused = column.numbers();
            }
        }
        List<String> ignored = meanings
                .where(meaning -> !meaning.isTaxon() && !meaning.doubtful() && meaning.kind() != Meaning.Kind.STANDARD)
                .stream()
                .map(Column::name)
                .filter(name -> ClimateVariable.find(withoutRepeatMark(name)).isEmpty())
                .toList();
        if (!ignored.isEmpty()) {
            monitor.raise(Finding.note("not-taxa", "Not counted as taxa: " + Text.list(ignored) + "."));
        }
    }

    /** The number of samples. */
    public int size() {
        return places.size();
    }

    public List<Place> places() {
        return places;
    }

    public List<String> taxa() {
        return taxa;
    }

    /** The position of a taxon, whatever its case and spacing; -1 if there is none. */
    public int indexOf(String taxon) {
        return positions.getOrDefault(key(taxon), -1);
    }

    public double amount(int sample, int taxon) {
        return amounts[sample][taxon];
    }

    public double sum(int sample) {
        double sum = 0;
        for (double amount : amounts[sample]) {
            sum += amount;
        }
        return sum;
    }

    /** Each taxon's share of the sample's sum. */
    public double[] proportions(int sample) {
        double sum = sum(sample);
        return Arrays.stream(amounts[sample]).map(amount -> amount / sum).toArray();
    }

    public Assemblages where(IntPredicate keepSample) {
        int[] kept = IntStream.range(0, size()).filter(keepSample).toArray();
        return new Assemblages(
                Arrays.stream(kept).mapToObj(places::get).toList(),
                taxa,
                Arrays.stream(kept).mapToObj(s -> amounts[s]).toArray(double[][]::new));
    }
}
