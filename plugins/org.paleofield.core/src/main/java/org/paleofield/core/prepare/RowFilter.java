package org.paleofield.core.prepare;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;

/** Keeps the rows of a table that meet conditions such as {@code sd>0} or {@code variable=mat|map}. */
public final class RowFilter {
    private static final Pattern CONDITION = Pattern.compile("([^<>=!]+)(<=|>=|!=|<|>|=)(.*)");

    private RowFilter() {}

    /** A missing number meets no comparison but "not equal". What each condition removes is reported. */
    public static Table apply(Table table, List<String> conditions, Monitor monitor) {
        Table kept = table;
        for (String condition : conditions) {
            Table fewer = kept.where(test(kept, condition));
            if (fewer.rowCount() == 0) {
                Column column = column(kept, parsed(condition).group(1));
                DoubleSummaryStatistics span = Arrays.stream(
                                column.type().isNumeric() ? column.numbers() : new double[0])
                        .filter(Double::isFinite)
                        .summaryStatistics();
                throw new InputException(
                        "No row meets '" + condition + "'; " + column.name()
                                + (span.getCount() > 0
                                        ? " runs from " + Text.number(span.getMin()) + " to "
                                                + Text.number(span.getMax())
                                        : " holds " + Text.list(new TreeSet<>(column.texts())))
                                + ".",
                        "Widen or remove that condition.");
            }
            monitor.raise(Finding.note(
                    "filter",
                    "The condition '" + condition + "' left out " + (kept.rowCount() - fewer.rowCount()) + " of "
                            + kept.rowCount() + " rows."));
            kept = fewer;
        }
        return kept;
    }

    private static IntPredicate test(Table table, String condition) {
        Matcher parts = parsed(condition);
        Column column = column(table, parts.group(1));
        String operator = parts.group(2);
        if (operator.equals("=") || operator.equals("!=")) {
            List<String> values =
                    Stream.of(parts.group(3).split("\\|", -1)).map(Text::key).toList();
            double[] numbers = values.stream()
                    .filter(value -> column.type().isNumeric())
                    .mapToDouble(value -> number(value, condition))
                    .toArray();
            IntPredicate equal = row -> column.type().isNumeric()
                    ? Arrays.stream(numbers).anyMatch(n -> n == column.number(row))
                    : values.contains(Text.key(column.text(row)));
            return operator.equals("=") ? equal : equal.negate();
        }
        double limit = number(parts.group(3), condition);
        return row -> {
            double value = column.number(row);
            return (operator.startsWith("<") ? value < limit : value > limit)
                    || (operator.endsWith("=") && value == limit);
        };
    }

    private static Matcher parsed(String condition) {
        Matcher parts = CONDITION.matcher(condition);
        if (!parts.matches()) {
            throw new InputException(
                    "'" + condition + "' is not a condition.",
                    "Give a column, one of < <= > >= = != and a value, as in sd>0.");
        }
        return parts;
    }

    private static Column column(Table table, String name) {
        return table.columns().stream()
                .filter(column -> Text.key(column.name()).equals(Text.key(name)))
                .findFirst()
                .orElseGet(() -> table.column(name.strip()));
    }

    private static double number(String text, String condition) {
        try {
            return new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException e) {
            throw new InputException(
                    "The condition '" + condition + "' needs a number.",
                    "Write it with a decimal point, as in sd>0.5.");
        }
    }
}
