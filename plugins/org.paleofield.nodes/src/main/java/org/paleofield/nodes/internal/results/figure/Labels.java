package org.paleofield.nodes.internal.results.figure;

import java.math.BigDecimal;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Units;

/** How variables, units and positions are named in figures. */
public final class Labels {
    private static final Set<String> ACRONYMS =
            Set.of("mtwa", "mtco", "mat", "map", "sst", "gdd0", "gdd5", "mi", "alpha");

    private Labels() {}

    /** Short enough for a panel's title. */
    public static String variable(String name) {
        if (Text.key(name).equals("alpha")) {
            return "α";
        }
        return ACRONYMS.contains(Text.key(name)) ? name.toUpperCase(Locale.ROOT) : ClimateVariable.describe(name);
    }

    /** As {@link Units#label}, with squares raised. */
    public static String unit(String unit) {
        return Units.label(unit)
                .replaceAll("^\\(?([°\\p{L}]+)\\)?\\^?2$", "$1²")
                .replaceAll("\\^2$", "²");
    }

    public static String withUnit(String label, String unit) {
        String shown = unit(unit);
        return shown.isEmpty() ? label : label + " (" + shown + ")";
    }

    /** Such as "6 ka", "July" or a member's name. */
    public static String position(Axis axis, int position) {
        double value = axis.value(position);
        if (axis.isLabelled()) {
            return axis.label(position);
        }
        return switch (axis.name()) {
            case Axis.AGE -> rounded(value / 1000, 3) + " ka";
            case Axis.TIME -> axis.date(position);
            case Axis.MONTH ->
                value >= 1 && value <= 12
                        ? Month.of((int) value).getDisplayName(TextStyle.FULL, Locale.ENGLISH)
                        : "month " + axis.label(position);
            default -> (axis.name() + " " + rounded(value, 4) + " " + Units.label(axis.unit())).strip();
        };
    }

    /** A sentence that spells out the acronyms among the variables; empty if there are none. */
    static String glossary(Collection<String> variables) {
        String entries = variables.stream()
                .distinct()
                .filter(name -> ACRONYMS.contains(Text.key(name)))
                .map(name -> variable(name) + ": " + lowered(ClimateVariable.describe(name)))
                .collect(Collectors.joining("; "));
        return entries.isEmpty() ? "" : entries + ".";
    }

    /** The parts that are not empty, one after the other. */
    static String join(String separator, String... parts) {
        return Arrays.stream(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(separator));
    }

    /** "a, b and c". */
    static String enumerate(Stream<String> items) {
        List<String> all = items.filter(item -> !item.isEmpty()).distinct().toList();
        int last = all.size() - 1;
        return last < 1 || last > 7
                ? Text.list(all)
                : String.join(", ", all.subList(0, last)) + " and " + all.get(last);
    }

    /** With a capital, unless the case carries meaning, as in "pH" or "r²". */
    static String capitalised(String text) {
        return text.matches("(?s)\\p{Lower}{2}.*")
                ? text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1)
                : text;
    }

    static String lowered(String text) {
        return text.matches("(?s)\\p{Upper}\\p{Lower}.*")
                ? text.substring(0, 1).toLowerCase(Locale.ROOT) + text.substring(1)
                : text;
    }

    private static String rounded(double value, int decimals) {
        return new BigDecimal(Text.fixed(value, decimals)).stripTrailingZeros().toPlainString();
    }
}
