package org.paleofield.nodes.internal.calibrate;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.nodes.internal.results.figure.Tables;

/** The sentence on how a calibration reconstructs withheld modern samples. */
final class WithheldSummary {
    private WithheldSummary() {}

    /** From the rows of the one model in the validation table that has intervals. */
    static String of(Table validation, List<String> variables, List<String> units) {
        String model = Tables.filter(validation, List.of("metric=coverage_90"), "")
                .column("model")
                .text(0);
        Table rows =
                validation.where(row -> validation.column("model").text(row).equals(model));
        return "Held-out modern samples are reconstructed with "
                + IntStream.range(0, variables.size())
                        .mapToObj(v -> ("an RMSE of " + Text.number(score(rows, variables.get(v), "rmse")) + " "
                                                + Units.label(units.get(v)))
                                        .strip()
                                + " in " + variables.get(v) + " (90 % intervals cover "
                                + Text.percent(score(rows, variables.get(v), "coverage_90")) + ")")
                        .collect(Collectors.joining(" and "))
                + ".";
    }

    private static double score(Table validation, String variable, String metric) {
        return validation
                .where(row -> validation.column("variable").text(row).equals(variable)
                        && validation.column("metric").text(row).equals(metric))
                .column("value")
                .number(0);
    }
}
