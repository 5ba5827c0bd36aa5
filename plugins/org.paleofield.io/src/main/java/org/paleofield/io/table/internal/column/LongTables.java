package org.paleofield.io.table.internal.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.io.table.internal.sheet.Codes;
import org.paleofield.io.table.internal.sheet.Sheet;

/** Turns a table with one row for each sample and taxon into one with a column for each taxon. */
final class LongTables {
    private static final Pattern TAXON =
            Pattern.compile("(?i)(taxon|taxa|species)([ _.]?names?)?|variablename|pollen[ _.]?(type|taxon)");
    private static final Pattern AMOUNT =
            Pattern.compile("(?i)counts?|value|abundance|amount|grains|percent(age)?|proportion|n");
    private static final List<Role> KEYS = List.of(Role.SITE, Role.SAMPLE, Role.DEPTH, Role.AGE, Role.LAT, Role.LON);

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
                // Beside a variable or a proxy, a species is what was measured on.
                && names.stream()
                        .noneMatch(name -> name.equals(Role.VARIABLE.column()) || name.equalsIgnoreCase("proxy"));
    }

    static List<Converted> widened(List<Converted> read, Sheet origin, Overrides overrides, Monitor monitor) {
        List<Converted> spelt = read.stream()
                .map(each -> each.column().name().equals(Role.SITE.column())
                        ? each.with(inOneSpelling(each.column(), monitor))
                        : each)
                .toList();
        var table = new Table(spelt.stream().map(Converted::column).toList());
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
        List<Converted> columns = new ArrayList<>();
        List<String> dropped = new ArrayList<>();
        for (Column column : others) {
            OptionalInt odd = IntStream.range(0, sampleOf.length)
                    .filter(row -> !same(column, row, firstRows[sampleOf[row]]))
                    .findFirst();
            if (odd.isEmpty()) {
                columns.add(
                        spelt.get(table.spec().names().indexOf(column.name())).with(column.rows(firstRows)));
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
        List<Converted> spread = overrides.applyToMade(
                new TaxonColumns(origin, monitor).spread(table, taxa, amounts, sampleOf, samples));
        monitor.raise(Finding.note(
                Codes.LAYOUT,
                "The table is long: its " + table.rowCount() + " rows became "
                        + Text.count(samples, "sample", "samples") + " of "
                        + Text.count(spread.size(), "taxon", "taxa") + "."
                        + (dropped.isEmpty()
                                ? ""
                                : " Left out, as they vary within a sample: " + Text.list(dropped) + ".")));
        columns.addAll(spread);
        return ColumnNames.distinct(columns, monitor);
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

    /** "North Lake" and "north lake" are one site, or each of its samples would be split in two. */
    private static Column inOneSpelling(Column sites, Monitor monitor) {
        Map<String, String> byKey = new HashMap<>();
        Map<String, String> first = new LinkedHashMap<>();
        List<String> names = sites.texts().stream()
                .map(name -> first.computeIfAbsent(name, each -> byKey.computeIfAbsent(Text.key(each), key -> each)))
                .toList();
        List<String> changed = first.entrySet().stream()
                .filter(entry -> !entry.getKey().equals(entry.getValue()))
                .map(entry -> entry.getKey() + " as " + entry.getValue())
                .toList();
        if (!changed.isEmpty()) {
            monitor.raise(Finding.note(Codes.LAYOUT, "Spellings taken as one site: " + Text.list(changed) + "."));
        }
        return Column.ofTexts(sites.name(), names).withUnit(sites.unit());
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
}
