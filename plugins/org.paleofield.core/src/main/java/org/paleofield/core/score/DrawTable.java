package org.paleofield.core.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;

/** A table of draws: a row each in the columns value and prior, or a column each, as draw_1, ... and prior_1, ... */
final class DrawTable {
    private static final Pattern DRAW = Pattern.compile("(draw|member)[ _.]?\\d+");
    private static final Pattern PRIOR = Pattern.compile("prior[ _.]?\\d*");

    private final Table table;
    private final List<Column> posterior;
    private final List<Column> prior;

    DrawTable(Table table) {
        this.table = table;
        List<Column> wide = named(table, DRAW);
        posterior = wide.isEmpty() ? Role.VALUE.find(table).stream().toList() : wide;
        prior = named(table, PRIOR);
        if (posterior.isEmpty()) {
            throw new InputException(
                    "The table of draws has only the columns "
                            + Text.list(table.spec().names()) + ".",
                    "Give it a column 'value' with a row for each draw, or columns draw_1, draw_2 and so on.");
        }
    }

    /** The columns that may say what a row predicts. */
    List<Column> labels() {
        return table.columns().stream()
                .filter(column -> !posterior.contains(column) && !prior.contains(column))
                .toList();
    }

    /** The rows that share each key, in the order of the table. */
    <K> Map<K, List<Integer>> groups(IntFunction<K> key) {
        Map<K, List<Integer>> groups = new LinkedHashMap<>();
        for (int row = 0; row < table.rowCount(); row++) {
            groups.computeIfAbsent(key.apply(row), any -> new ArrayList<>()).add(row);
        }
        return groups;
    }

    /** Empty if not stated. */
    String unit(int row) {
        return Role.UNIT
                .find(table)
                .map(column -> column.text(row).strip())
                .filter(unit -> !unit.isEmpty())
                .orElse(posterior.get(0).unit());
    }

    Optional<String> variable(int row) {
        return Role.VARIABLE.find(table).map(column -> Text.key(column.text(row)));
    }

    Pairing pairing(Target target, double error, List<Integer> rows) {
        return new Pairing(target, error, () -> draws(posterior, rows), () -> draws(prior, rows), Optional.empty());
    }

    private static double[] draws(List<Column> columns, List<Integer> rows) {
        double[] draws = columns.stream()
                .flatMapToDouble(column -> rows.stream().mapToDouble(column::number))
                .toArray();
        if (Arrays.stream(draws).anyMatch(Double::isInfinite)) {
            throw new InputException(
                    "A draw is infinite among the rows "
                            + Text.list(rows.stream().map(row -> row + 1).toList()) + ".",
                    "Correct it, or leave it empty.");
        }
        return draws;
    }

    private static List<Column> named(Table table, Pattern pattern) {
        return table.columns().stream()
                .filter(column -> pattern.matcher(Text.key(column.name())).matches())
                .toList();
    }
}
