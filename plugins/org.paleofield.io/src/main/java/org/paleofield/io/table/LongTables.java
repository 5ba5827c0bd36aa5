package org.paleofield.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Memory;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;

/** Turns a table with one row for each sample and taxon into one with a column for each taxon. */
final class LongTables {
    private static final Pattern TAXON =
            Pattern.compile("(?i)(taxon|taxa|species)([ _.]?names?)?|variablename|pollen[ _.]?(type|taxon)");
    private static final Pattern AMOUNT =
            Pattern.compile("(?i)counts?|value|abundance|amount|grains|percent(age)?|proportion|n");
    private static final List<Role> KEYS = List.of(Role.SITE, Role.SAMPLE, Role.DEPTH, Role.AGE, Role.LAT, Role.LON);
    private static final int MOST_REPEATS = 5;

    private LongTables() {}

    static boolean isTaxon(String name) {
        return TAXON.matcher(name).matches();
    }

    static boolean isAmount(String name) {
        return AMOUNT.matcher(name).matches();
    }

    static boolean isLikely(List<String> names) {
        return names.stream().anyMatch(LongTables::isTaxon)
                && names.stream().anyMatch(LongTables::isAmount)
                && !names.contains(Role.VARIABLE.column());
    }

    static Table widened(Table table, Sheet origin, Monitor monitor) {
        Column taxa = only(table, LongTables::isTaxon, "taxon");
        Column amounts = only(table, LongTables::isAmount, "count");
        List<Column> others = table.columns().stream()
                .filter(column -> !Set.of(taxa.name(), amounts.name()).contains(column.name()))
                .toList();
        int[] sampleOf = samples(others, origin, monitor);
        int samples = Arrays.stream(sampleOf).max().orElseThrow() + 1;
        int[] firstRows = new int[samples];
        for (int row = sampleOf.length - 1; row >= 0; row--) {
            firstRows[sampleOf[row]] = row;
        }
        List<Column> columns = new ArrayList<>();
        List<String> dropped = new ArrayList<>();
        for (Column column : others) {
            OptionalInt odd = IntStream.range(0, sampleOf.length)
                    .filter(row -> !same(column, row, firstRows[sampleOf[row]]))
                    .findFirst();
            if (odd.isEmpty()) {
                columns.add(column.rows(firstRows));
            } else if (Role.of(column.name()).filter(KEYS::contains).isPresent()) {
                throw new InputException(
                        "One sample has two values of '" + column.name() + "', in "
                                + origin.place(firstRows[sampleOf[odd.getAsInt()]]) + " and "
                                + origin.place(odd.getAsInt()) + ".",
                        "Correct one; if they are two samples, give each its own name in a column 'sample'.");
            } else {
                dropped.add(column.name());
            }
        }
        List<Column> spread = spread(taxa, amounts, sampleOf, samples, origin, monitor);
        monitor.note("The table is long: its " + table.rowCount() + " rows became "
                + Text.count(samples, "sample", "samples") + " of "
                + Text.count(spread.size(), "taxon", "taxa") + "."
                + (dropped.isEmpty() ? "" : " Left out, as they vary within a sample: " + Text.list(dropped) + "."));
        columns.addAll(spread);
        return new Table(ColumnNames.distinct(columns, monitor));
    }

    /** Numbers the samples as they first appear. A sample is a place and, within it, a name, or else a depth or an age. */
    private static int[] samples(List<Column> others, Sheet origin, Monitor monitor) {
        Function<Role, List<Column>> of = role -> others.stream()
                .filter(column -> Role.of(column.name()).equals(Optional.of(role)))
                .toList();
        List<Column> within = Stream.of(Role.SAMPLE, Role.DEPTH, Role.AGE)
                .map(of)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        List<Column> place = of.apply(Role.SITE).isEmpty()
                ? Stream.of(Role.LAT, Role.LON).map(of).flatMap(List::stream).toList()
                : of.apply(Role.SITE);
        List<Column> keys = Stream.concat(place.stream(), within.stream()).toList();
        int rows = origin.rows();
        for (Column key : keys) {
            int[] gaps = IntStream.range(0, rows).filter(key::isMissing).toArray();
            if (gaps.length > 0 && gaps.length < rows) {
                throw new InputException(
                        "The column '" + key.name() + "' is empty in " + origin.place(gaps[0])
                                + ", so that row's sample is not known.",
                        "Fill it in on every row.");
            }
        }
        if (keys.isEmpty()) {
            throw new InputException(
                    "The table is long, but no column says which sample a row belongs to.",
                    "Name that column sample, depth_cm or age_bp, in the file or under 'Rename' (rename).");
        }
        Map<List<String>, Integer> numbers = new HashMap<>();
        int[] sampleOf = new int[rows];
        for (int r = 0; r < rows; r++) {
            int row = r;
            monitor.checkCancelled();
            sampleOf[row] = row > 0 && keys.stream().allMatch(key -> same(key, row, row - 1))
                    ? sampleOf[row - 1]
                    : numbers.computeIfAbsent(
                            keys.stream().map(key -> key.text(row)).toList(), key -> numbers.size());
        }
        return sampleOf;
    }

    /** A taxon that a sample lists twice gets a second column, so that nothing is added up unseen. */
    private static List<Column> spread(
            Column taxa, Column amounts, int[] sampleOf, int samples, Sheet origin, Monitor monitor) {
        Map<String, Taxon> byKey = new LinkedHashMap<>();
        Map<String, Taxon> bySpelling = new HashMap<>();
        Set<String> respelled = new LinkedHashSet<>();
        int columns = 0;
        for (int row = 0; row < sampleOf.length; row++) {
            if (taxa.isMissing(row)) {
                throw new InputException(
                        "The taxon is missing in " + origin.place(row) + ".", "Name it, or remove that row.");
            }
            Taxon taxon = bySpelling.computeIfAbsent(taxa.text(row), name -> {
                Taxon known = byKey.computeIfAbsent(
                        Text.key(name), key -> new Taxon(name, new ArrayList<>(), new ArrayList<>()));
                if (!known.name.equals(name)) {
                    respelled.add(name + " as " + known.name);
                }
                return known;
            });
            int repeat = 0;
            while (repeat < taxon.listed.size() && taxon.listed.get(repeat).get(sampleOf[row])) {
                repeat++;
            }
            if (repeat == MOST_REPEATS) {
                throw new InputException(
                        "One sample lists '" + taxon.name + "' more than " + MOST_REPEATS + " times, last in "
                                + origin.place(row) + ".",
                        "Name the column that tells the samples apart 'sample', in the file or under 'Rename' (rename).");
            }
            if (repeat == taxon.listed.size()) {
                Limits.requireColumns(++columns);
                Memory.require(
                        (double) Double.BYTES * samples * columns,
                        "A table of " + samples + " samples and " + columns + " or more taxa",
                        "the samples or the taxa");
                taxon.listed.add(new BitSet());
                taxon.amounts.add(new double[samples]);
            }
            taxon.listed.get(repeat).set(sampleOf[row]);
            taxon.amounts.get(repeat)[sampleOf[row]] = amounts.number(row);
        }
        if (!respelled.isEmpty()) {
            monitor.note("Spellings taken as one taxon: " + Text.list(respelled) + ".");
        }
        List<Column> spread = new ArrayList<>();
        for (Taxon taxon : byKey.values()) {
            monitor.checkCancelled();
            for (double[] values : taxon.amounts) {
                boolean whole = Arrays.stream(values).allMatch(value -> Double.isNaN(value) || value == (int) value);
                spread.add((whole ? Column.ofIntegers(taxon.name, values) : Column.ofNumbers(taxon.name, values))
                        .withUnit(amounts.unit()));
            }
            // Columns copy their values, and this table can be most of the heap.
            taxon.amounts.clear();
        }
        return spread;
    }

    private static boolean same(Column column, int row, int other) {
        return column.type().isNumeric()
                ? Double.compare(column.number(row), column.number(other)) == 0
                : column.text(row).equals(column.text(other));
    }

    private static Column only(Table table, Predicate<String> test, String standard) {
        List<String> found = table.spec().names().stream().filter(test).toList();
        Optional<String> exact =
                found.stream().filter(name -> Text.key(name).equals(standard)).findFirst();
        if (found.size() != 1 && exact.isEmpty()) {
            throw new InputException(
                    found.isEmpty()
                            ? "A long table needs a column '" + standard + "'."
                            : "Each of " + Text.list(found) + " could be the " + standard + ".",
                    "Name the right column '" + standard + "', in the file or under 'Rename' (rename).");
        }
        return table.column(exact.orElse(found.get(0)));
    }

    private record Taxon(String name, List<BitSet> listed, List<double[]> amounts) {}
}
