package org.paleofield.core.prepare;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;

/** Adds to a table what another one says of its samples or sites, as databases keep them apart from the counts. */
public final class Details {
    private Details() {}

    /**
     * Rows are paired by site and sample, whichever both tables have; by depth too where there is no sample. Rows without a
     * partner are left out and reported.
     */
    public static Table add(Table table, Table details, Monitor monitor) {
        Predicate<String> shared =
                name -> table.find(name).isPresent() && details.find(name).isPresent();
        String within = shared.test(Role.SAMPLE.column()) ? Role.SAMPLE.column() : Role.DEPTH.column();
        List<String> keys = Stream.of(Role.SITE.column(), within).filter(shared).toList();
        if (keys.isEmpty()) {
            throw new InputException(
                    "The file and the input 'Details' share none of the columns site, sample and depth_cm.",
                    "Give the column that pairs them one of these names in both, under 'Rename' (rename).");
        }
        Map<List<String>, Integer> partners = new HashMap<>();
        for (int row = 0; row < details.rowCount(); row++) {
            if (partners.put(key(details, keys, row), row) != null) {
                throw new InputException(
                        "The input 'Details' lists " + String.join(" and ", keys) + " " + key(details, keys, row)
                                + " again in row " + (row + 1) + ".",
                        "Keep one row for each.");
            }
        }
        int[] partner = IntStream.range(0, table.rowCount())
                .map(row -> partners.getOrDefault(key(table, keys, row), -1))
                .toArray();
        List<String> alone = IntStream.range(0, partner.length)
                .filter(row -> partner[row] < 0)
                .mapToObj(row -> String.join(" ", key(table, keys, row)))
                .toList();
        if (alone.size() == partner.length) {
            throw new InputException(
                    "No " + String.join(" and ", keys) + " of the file (" + Text.list(alone)
                            + ") is in the input 'Details'.",
                    "Check that both belong together.");
        }
        if (!alone.isEmpty()) {
            monitor.warn("Left out " + Text.count(alone.size(), "row", "rows") + " that the details do not list: "
                    + Text.list(alone) + ".");
        }
        List<String> twice = details.spec().names().stream()
                .filter(name -> shared.test(name) && !keys.contains(name))
                .toList();
        monitor.note("Details were added by " + String.join(" and ", keys)
                + (twice.isEmpty() ? "." : "; the file's own " + Text.list(twice) + " were kept."));
        int[] rows = Arrays.stream(partner).filter(row -> row >= 0).toArray();
        return new Table(Stream.concat(
                        details.columns().stream()
                                .filter(column -> !shared.test(column.name()))
                                .map(column -> column.rows(rows)),
                        (alone.isEmpty() ? table : table.where(row -> partner[row] >= 0)).columns().stream())
                .toList());
    }

    private static List<String> key(Table table, List<String> keys, int row) {
        return keys.stream().map(name -> table.column(name).text(row)).toList();
    }
}
