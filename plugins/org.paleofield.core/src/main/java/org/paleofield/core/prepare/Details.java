package org.paleofield.core.prepare;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;

/** Adds to a table what another one says of its samples or sites, as databases keep them apart from the counts. */
public final class Details {
    private static final String SITE = Role.SITE.column();
    private static final String DEPTH = Role.DEPTH.column();
    private static final String BARE_DEPTH = "depth";
    private static final String CODE = "details";

    private Details() {}

    /**
     * Rows are paired by site and sample, whichever both tables have; by depth too where there is no sample. An age-depth
     * model is interpolated between its depths. Rows without a partner are left out and reported.
     */
    public static Table add(Table table, Table details, Monitor monitor) {
        boolean bySample = has(table, Role.SAMPLE.column()) && has(details, Role.SAMPLE.column());
        boolean byDepth = !bySample && hasDepth(table) && hasDepth(details);
        if (!byDepth || (has(table, DEPTH) && has(details, DEPTH))) {
            return joined(table, details, bySample ? Role.SAMPLE.column() : DEPTH, monitor);
        }
        String own = has(table, DEPTH) ? DEPTH : BARE_DEPTH;
        if (has(details, own)) {
            return joined(table, details, own, monitor);
        }
        monitor.raise(Finding.warning(
                CODE,
                "The depths of " + (own.equals(DEPTH) ? "the input 'Details'" : "the file")
                        + " state no unit, and were paired as centimetres.",
                "State it under 'Columns' (columns), as in depth=[cm] or depth=[m]."));
        String other = own.equals(DEPTH) ? BARE_DEPTH : DEPTH;
        return joined(table, details.without(other).with(details.column(other).named(own)), own, monitor);
    }

    private static Table joined(Table table, Table given, String within, Monitor monitor) {
        Predicate<String> shared = name -> has(table, name) && has(given, name);
        List<String> keys = Stream.of(SITE, within).filter(shared).toList();
        if (keys.isEmpty()) {
            throw new InputException(
                    "The file and the input 'Details' share none of the columns site, sample and depth_cm.",
                    "Give the column that pairs them one of these names in both, under 'Rename' (rename).");
        }
        int[] partner = partners(table, given, keys);
        Table details = keys.contains(DEPTH) || keys.contains(BARE_DEPTH)
                ? interpolated(table, given, keys, partner, monitor)
                : given;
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
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out " + Text.count(alone.size(), "row", "rows") + " that the details do not list: "
                            + Text.list(alone) + ".",
                    ""));
        }
        List<String> twice = details.spec().names().stream()
                .filter(name -> shared.test(name) && !keys.contains(name))
                .toList();
        monitor.raise(Finding.note(
                CODE,
                "Details were added by " + String.join(" and ", keys)
                        + (twice.isEmpty() ? "." : "; the file's own " + Text.list(twice) + " were kept.")));
        int[] rows = Arrays.stream(partner).filter(row -> row >= 0).toArray();
        return new Table(Stream.concat(
                        details.columns().stream()
                                .filter(column -> !shared.test(column.name()))
                                .map(column -> column.rows(rows)),
                        (alone.isEmpty() ? table : table.where(row -> partner[row] >= 0)).columns().stream())
                .toList());
    }

    /** The row of the details for each row of the table, or -1. A site matches in another case where that is unambiguous. */
    private static int[] partners(Table table, Table details, List<String> keys) {
        Map<List<String>, Integer> exact = new HashMap<>();
        Map<String, Integer> anyCase = new HashMap<>();
        for (int row = 0; row < details.rowCount(); row++) {
            List<String> key = key(details, keys, row);
            if (exact.put(key, row) != null) {
                throw new InputException(
                        "The input 'Details' lists " + String.join(" and ", keys) + " " + key + " again in row "
                                + (row + 1) + ".",
                        "Keep one row for each.");
            }
            anyCase.merge(folded(key, keys), row, (first, second) -> -1);
        }
        return IntStream.range(0, table.rowCount())
                .mapToObj(row -> key(table, keys, row))
                .mapToInt(key -> Optional.ofNullable(exact.get(key))
                        .orElseGet(() -> anyCase.getOrDefault(folded(key, keys), -1)))
                .toArray();
    }

    /** The details with further rows for the samples between their depths, which become those samples' partners. */
    private static Table interpolated(Table table, Table details, List<String> keys, int[] partner, Monitor monitor) {
        String depth = keys.get(keys.size() - 1);
        Optional<AgesAtDepths> model =
                AgesAtDepths.of(table, table.column(depth), details, details.column(depth), keys.contains(SITE));
        long sites = table.find(SITE).stream()
                .flatMap(column -> column.texts().stream())
                .distinct()
                .count();
        if (model.isPresent() && sites > 1 && !keys.contains(SITE)) {
            monitor.raise(
                    Finding.warning(
                            CODE,
                            "The ages in the input 'Details' name no site, and were given to all " + sites
                                    + " sites of the file.",
                            "If each core has its own, put their files in one folder, each named after its site, and read that."));
        }
        int[] between = model.map(AgesAtDepths::samples).orElse(new int[0]);
        if (between.length == 0) {
            return details;
        }
        for (int i = 0; i < between.length; i++) {
            partner[between[i]] = details.rowCount() + i;
        }
        monitor.raise(Finding.note(
                CODE,
                "The ages of " + Text.count(between.length, "row were", "rows were")
                        + " interpolated between the depths of the input 'Details'."));
        return Tables.append(List.of(details, model.orElseThrow().rows()), "");
    }

    private static List<String> key(Table table, List<String> keys, int row) {
        return keys.stream().map(name -> table.column(name).text(row)).toList();
    }

    private static String folded(List<String> key, List<String> keys) {
        return keys.get(0).equals(SITE)
                ? key.get(0).toLowerCase(Locale.ROOT) + key.subList(1, key.size())
                : key.toString();
    }

    private static boolean hasDepth(Table table) {
        return Stream.of(DEPTH, BARE_DEPTH)
                .flatMap(name -> table.find(name).stream())
                .map(Column::type)
                .anyMatch(type -> type.isNumeric());
    }

    private static boolean has(Table table, String name) {
        return table.find(name).isPresent();
    }
}
