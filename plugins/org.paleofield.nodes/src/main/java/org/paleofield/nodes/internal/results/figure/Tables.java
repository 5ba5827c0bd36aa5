package org.paleofield.nodes.internal.results.figure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;

/** Choosing and grouping the rows of a table. */
public final class Tables {
    private Tables() {}

    /** Keeps the rows that meet conditions such as "metric=crps". Several on one column are alternatives. */
    public static Table filter(Table table, List<String> conditions, String setting) {
        Map<String, List<String>> allowed = new LinkedHashMap<>();
        for (String condition : conditions) {
            String[] sides = condition.split("=", 2);
            if (sides.length < 2) {
                throw new InputException(
                        "'" + condition + "' is not a condition.",
                        "Write each in the setting '" + setting + "' as column=value.");
            }
            allowed.computeIfAbsent(sides[0].strip(), name -> new ArrayList<>()).add(Text.key(sides[1]));
        }
        Table kept = table;
        for (var condition : allowed.entrySet()) {
            Column column = kept.column(condition.getKey());
            kept = kept.where(row -> condition.getValue().contains(Text.key(column.text(row))));
            if (kept.rowCount() == 0 && column.size() > 0) {
                throw new InputException(
                        "No row has " + Text.list(condition.getValue()) + " in the column '" + column.name()
                                + "', which holds " + Text.list(new LinkedHashSet<>(column.texts())) + ".",
                        "Change the setting '" + setting + "'.");
            }
        }
        return kept;
    }

    /** The rows for each combination of the columns' texts, in the order of first appearance. */
    public static Map<List<String>, Table> split(Table table, List<String> columns) {
        List<Column> by = columns.stream().map(table::column).toList();
        Map<List<String>, List<Integer>> rows = new LinkedHashMap<>();
        for (int row = 0; row < table.rowCount(); row++) {
            int at = row;
            rows.computeIfAbsent(by.stream().map(column -> column.text(at)).toList(), key -> new ArrayList<>())
                    .add(row);
        }
        Map<List<String>, Table> groups = new LinkedHashMap<>();
        rows.forEach((key, members) -> groups.put(
                key, table.rows(members.stream().mapToInt(Integer::intValue).toArray())));
        return groups;
    }

    /** The first of these columns that exists and holds a number. */
    public static Optional<String> firstNumeric(Table table, List<String> names) {
        return names.stream().filter(name -> hasNumbers(table, name)).findFirst();
    }

    public static boolean hasNumbers(Table table, String name) {
        return table.find(name)
                .filter(column -> column.type().isNumeric()
                        && IntStream.range(0, column.size()).anyMatch(row -> !column.isMissing(row)))
                .isPresent();
    }

    /** The different texts of a column that may be absent, without the empty one. */
    public static List<String> distinct(Table table, String name) {
        return table.find(name).stream()
                .flatMap(column -> column.texts().stream())
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
    }

    /** The one text that a column holds; empty if it is absent or holds several. */
    static String only(Table table, String name) {
        List<String> texts = distinct(table, name);
        return texts.size() == 1 ? texts.get(0) : "";
    }

    /** The unit of a column of values: its own, that in the column "unit", or the one its variable is read in. */
    static String unit(Table table, String name) {
        String own = table.column(name).unit();
        if (!own.isEmpty() || !distinct(table, "unit").isEmpty()) {
            return own.isEmpty() ? only(table, "unit") : own;
        }
        return ClimateVariable.find(only(table, "variable"))
                .map(ClimateVariable::unit)
                .orElse("");
    }
}
