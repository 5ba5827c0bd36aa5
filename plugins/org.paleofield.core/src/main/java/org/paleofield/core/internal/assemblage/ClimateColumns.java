package org.paleofield.core.internal.assemblage;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.proxy.Assemblages;

/** The variables of a calibration that reconstructs them together. */
public final class ClimateColumns {
    private static final int MOST_VARIABLES = 3;

    private ClimateColumns() {}

    /** The chosen columns, or else those that have a climate variable's name: one to three. */
    public static List<String> joint(TableSpec modern, List<String> chosen) {
        List<String> names = chosen.isEmpty()
                ? Assemblages.climateColumns(modern)
                : chosen.stream().distinct().toList();
        if (names.isEmpty()) {
            throw new InputException(
                    "No column of the modern table has a climate variable's name, such as mtwa, mtco, mat or map.",
                    "Add or rename those columns, or choose them in the setting 'variables'.");
        }
        if (names.size() > MOST_VARIABLES) {
            throw new InputException(
                    "This calibration takes one to three variables, and there are " + names.size() + ": "
                            + Text.list(names) + ".",
                    "Choose those to use in the setting 'variables'.");
        }
        return names;
    }

    public static void requireSeasonsInOrder(List<String> variables, IntFunction<double[]> values) {
        if (!variables.containsAll(List.of("mtwa", "mtco"))) {
            return;
        }
        double[] warm = values.apply(variables.indexOf("mtwa"));
        double[] cold = values.apply(variables.indexOf("mtco"));
        if (2 * IntStream.range(0, warm.length).filter(i -> cold[i] > warm[i]).count() > warm.length) {
            throw new InputException(
                    "In most modern samples mtco, the coldest month, is warmer than mtwa, the warmest.",
                    "Check that the two columns are not swapped and have one unit.");
        }
    }
}
