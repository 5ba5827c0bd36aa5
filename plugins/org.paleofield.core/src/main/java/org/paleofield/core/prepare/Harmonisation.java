package org.paleofield.core.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.ColumnSpec.Counted;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.proxy.Assemblages;
import org.paleofield.core.proxy.Meaning;
import org.paleofield.core.proxy.Meanings;
import org.paleofield.core.proxy.NearMatch;

/**
 * Brings a table of assemblages to one taxonomy and one pollen sum.
 *
 * @param exclude taxa to leave out, by their own or their accepted name
 * @param otherColumns numeric columns that are not taxa, and are passed on
 * @param reference the taxa of another table, such as the modern one, whose spellings are taken; empty if there is none
 * @param minimumSum samples with fewer grains are left out
 */
public record Harmonisation(
        Synonyms synonyms,
        List<String> exclude,
        List<String> otherColumns,
        List<String> reference,
        Unmatched unmatched,
        double minimumSum,
        Scale scale) {
    /** The report has a row for each taxon of the input; its share is of all the input's grains. */
    public static final TableSpec REPORT = TableSpec.of(
            ColumnSpec.text("taxon"),
            ColumnSpec.text("accepted"),
            ColumnSpec.text("outcome"),
            ColumnSpec.number("grains"),
            ColumnSpec.number("share"),
            ColumnSpec.text("near_match"));

    private static final String SUM = "pollen_sum";

    /** What becomes of a taxon that neither the synonyms nor the reference know. */
    public enum Unmatched {
        KEEP,
        DROP,
        REFUSE
    }

    /** What the output's numbers are. */
    public enum Scale {
        AS_GIVEN,
        PERCENT,
        PROPORTION
    }

    /** The table in the new taxonomy, and what became of each taxon. */
    public record Result(Table table, Table report) {}

    private record Fate(String taxon, String accepted, boolean matched, double[] amounts) {
        double grains() {
            return Arrays.stream(amounts).sum();
        }
    }

    public Harmonisation {
        exclude = List.copyOf(exclude);
        otherColumns = List.copyOf(otherColumns);
        reference = List.copyOf(reference);
    }

    public Result apply(Table given, Monitor monitor) {
        Table table = withListedTaxa(given);
        List<Column> taxa = Assemblages.taxonColumns(table, otherColumns, monitor);
        Map<String, String> spellings = new HashMap<>();
        reference.forEach(name -> spellings.putIfAbsent(Assemblages.key(name), Assemblages.withoutRepeatMark(name)));
        Set<String> known = Set.copyOf(spellings.keySet());
        List<Fate> fates = taxa.stream()
                .map(column -> fate(column, table, known, spellings, monitor))
                .toList();
        List<String> idle = exclude.stream()
                .filter(name -> taxa.stream()
                        .noneMatch(column -> is(name, column.name())
                                || is(name, synonyms.accepted(column.name()).orElse(""))))
                .toList();
        if (!idle.isEmpty()) {
            monitor.raise(Finding.warning(
                    "unused-setting",
                    "To be excluded, but not among the taxa: " + Text.list(idle) + ".",
                    "Check the spelling under 'Exclude' (exclude)."));
        }
        Map<String, List<Fate>> groups = fates.stream()
                .filter(fate -> !fate.accepted.isEmpty() && (fate.matched || unmatched == Unmatched.KEEP))
                .collect(Collectors.groupingBy(Fate::accepted, LinkedHashMap::new, Collectors.toList()));
        Table report = report(fates, groups, monitor);
        Set<String> replaced = taxa.stream().map(Column::name).collect(Collectors.toSet());
        List<Column> others = table.columns().stream()
                .filter(column ->
                        !replaced.contains(column.name()) && !column.name().equals(SUM))
                .map(column ->
                        Meanings.ofHeader(column.spec(), List.of()).isTaxon() ? column.counted(Counted.NO) : column)
                .toList();
        Table summed = summed(others, groups, table.rowCount(), monitor);
        return new Result(
                stated(
                        summed,
                        List.of(),
                        (column, meaning) ->
                                groups.containsKey(column.name()) && (meaning.doubtful() || !meaning.isTaxon())),
                report);
    }

    /** A name that the synonym table sends to a taxon is evidence too. */
    private Table withListedTaxa(Table table) {
        return synonyms.isEmpty()
                ? table
                : stated(
                        table,
                        otherColumns,
                        (column, meaning) -> meaning.doubtful()
                                && meaning.kind() != Meaning.Kind.SUM
                                && column.unit().isEmpty()
                                && !synonyms.accepted(column.name()).orElse("").isEmpty());
    }

    /** States that the chosen columns are taxa, so that no later node doubts it. */
    private static Table stated(Table table, List<String> otherColumns, BiPredicate<Column, Meaning> chosen) {
        List<Meaning> meanings = Meanings.of(table, otherColumns).all();
        return new Table(IntStream.range(0, meanings.size())
                .mapToObj(c -> {
                    Column column = table.columns().get(c);
                    return chosen.test(column, meanings.get(c)) ? column.counted(Counted.YES) : column;
                })
                .toList());
    }

    private Fate fate(Column column, Table table, Set<String> known, Map<String, String> spellings, Monitor monitor) {
        monitor.checkCancelled();
        Optional<String> listed = synonyms.accepted(column.name());
        String name = listed.orElse(Assemblages.withoutRepeatMark(column.name()));
        double[] amounts = Assemblages.amounts(table, column);
        if (name.isEmpty() || exclude.stream().anyMatch(each -> is(each, name) || is(each, column.name()))) {
            return new Fate(column.name(), "", true, amounts);
        }
        boolean matched =
                known.isEmpty() ? listed.isPresent() || synonyms.isEmpty() : known.contains(Assemblages.key(name));
        return new Fate(column.name(), spellings.computeIfAbsent(Assemblages.key(name), key -> name), matched, amounts);
    }

    private Table report(List<Fate> fates, Map<String, List<Fate>> groups, Monitor monitor) {
        double all = fates.stream().mapToDouble(Fate::grains).sum();
        List<String> candidates = reference.isEmpty() ? synonyms.names() : reference;
        Table.Builder report = Table.builder(REPORT);
        List<String> strangers = new ArrayList<>();
        for (Fate fate : fates.stream()
                .sorted(Comparator.comparingDouble(Fate::grains).reversed())
                .toList()) {
            String near =
                    fate.matched ? "" : NearMatch.of(fate.accepted, candidates).orElse("");
            int together = groups.getOrDefault(fate.accepted, List.of()).size();
            String kept = together > 1 ? "merged" : fate.accepted.equals(fate.taxon) ? "kept" : "renamed";
            report.add(
                    fate.taxon,
                    together == 0 ? "" : fate.accepted,
                    !fate.matched ? "unmatched" : together == 0 ? "excluded" : kept,
                    fate.grains(),
                    fate.grains() / all,
                    near);
            if (!fate.matched && fate.grains() > 0) {
                strangers.add(fate.taxon + " (" + Text.percent(fate.grains() / all)
                        + (near.isEmpty() ? ")" : "; " + near + "?)"));
            }
        }
        if (!strangers.isEmpty()) {
            String cause = "No match for " + Text.count(strangers.size(), "taxon", "taxa") + " with "
                    + Text.percent(fates.stream()
                                    .filter(fate -> !fate.matched)
                                    .mapToDouble(Fate::grains)
                                    .sum()
                            / all) + " of the grains: " + Text.list(strangers) + ".";
            if (unmatched == Unmatched.REFUSE) {
                throw new InputException(cause, "Add them to the synonym table, or exclude them.");
            }
            monitor.raise(Finding.warning(
                    "unmatched-taxa",
                    cause + (unmatched == Unmatched.KEEP ? " They were kept." : " They were left out."),
                    "Add those that matter to the synonym table."));
        }
        List<String> merged = groups.entrySet().stream()
                .filter(group -> group.getValue().size() > 1)
                .map(group -> group.getKey() + " = "
                        + group.getValue().stream().map(Fate::taxon).collect(Collectors.joining(" + ")))
                .toList();
        if (!merged.isEmpty()) {
            monitor.raise(Finding.note("merged-taxa", "Added up: " + Text.list(merged) + "."));
        }
        return report.build();
    }

    private Table summed(List<Column> others, Map<String, List<Fate>> groups, int rows, Monitor monitor) {
        double[] sums = total(groups.values().stream().flatMap(List::stream).toList(), rows);
        List<Column> columns = new ArrayList<>(others);
        columns.add(Column.ofNumbers(SUM, sums));
        groups.forEach((name, parts) -> {
            double[] amounts = total(parts, rows);
            if (scale != Scale.AS_GIVEN) {
                Arrays.setAll(amounts, row -> (scale == Scale.PERCENT ? 100 : 1) * amounts[row] / sums[row]);
            }
            boolean whole =
                    scale == Scale.AS_GIVEN && Arrays.stream(amounts).allMatch(amount -> amount == (int) amount);
            columns.add(
                    whole
                            ? Column.ofIntegers(name, amounts)
                            : Column.ofNumbers(name, amounts).withUnit(scale == Scale.PERCENT ? "%" : ""));
        });
        IntPredicate enough = row -> sums[row] > 0 && sums[row] >= minimumSum;
        List<Integer> poor = IntStream.range(0, rows)
                .filter(enough.negate())
                .mapToObj(row -> row + 1)
                .toList();
        if (poor.size() == rows) {
            throw new InputException(
                    "No sample is left: the largest sum is "
                            + Text.number(Arrays.stream(sums).max().orElse(0)) + ".",
                    "Lower the minimum sum, or leave out fewer taxa.");
        }
        if (!poor.isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out " + Text.count(poor.size(), "sample", "samples")
                            + (minimumSum > 0 ? " with a sum under " + Text.number(minimumSum) : " with no grains")
                            + ": row "
                            + Text.list(poor) + ".",
                    ""));
        }
        return poor.isEmpty() ? new Table(columns) : new Table(columns).where(enough);
    }

    private static double[] total(List<Fate> parts, int rows) {
        double[] total = new double[rows];
        parts.forEach(part -> Arrays.setAll(total, row -> total[row] + part.amounts[row]));
        return total;
    }

    private static boolean is(String name, String other) {
        return Assemblages.key(name).equals(Assemblages.key(other));
    }
}
