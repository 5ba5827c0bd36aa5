package org.paleofield.core.history;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.history.internal.Curve;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.validation.GroupedMean;
import org.paleofield.core.internal.validation.Splitter;
import org.paleofield.core.internal.validation.ValidationChecks;
import org.paleofield.core.transfer.AbundanceModel;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.TransferModel;

/** What can be asked of a transfer function only once the core is known. */
final class CoreChecks {
    private static final double LEVEL = 0.05;
    private static final double Z90 = 1.6448536269514722;
    private static final int FEWEST_ALIKE = 20;

    private CoreChecks() {}

    /**
     * A transfer function has one error for its whole range, and the core uses only part of it. So the intervals are tested on
     * the withheld training samples whose estimates are like the core's.
     *
     * @param values the core's, of one variable
     */
    static Optional<ValidationChecks.Coverage> coverage(TransferModel model, String method, Table values) {
        String variable = values.column("variable").text(0);
        Table all;
        if (model instanceof AbundanceModel fitted) {
            all = fitted.predictions();
        } else if (model instanceof AssemblageLikelihood fitted) {
            all = fitted.predictions();
        } else {
            return Optional.empty();
        }
        Table withheld = all.where(row -> all.column("variable").text(row).equals(variable));
        double[] observed = withheld.column("observed").numbers();
        double[] estimates =
                withheld.find("estimate").orElse(withheld.column("predicted")).numbers();
        double[] own = Sorting.sorted(values.column("value").numbers());
        double[] apart = Arrays.stream(estimates)
                .map(value -> Math.max(0, Math.max(own[0] - value, value - own[own.length - 1])))
                .toArray();
        double reach = Sorting.sorted(apart)[Math.min(FEWEST_ALIKE, apart.length) - 1];
        int[] alike =
                IntStream.range(0, apart.length).filter(i -> apart[i] <= reach).toArray();
        Table byValue = values.rows(Sorting.order(values.column("value").numbers()));
        Curve sd = Curve.of(own, byValue.column("sd").numbers());
        Column sites = withheld.column("site");
        return Optional.of(ValidationChecks.Coverage.of(
                variable + " by " + method,
                GroupedMean.of(
                        Splitter.by(alike.length, i -> sites.text(alike[i])),
                        i -> Math.abs(estimates[alike[i]] - observed[alike[i]]) <= Z90 * sd.at(estimates[alike[i]])
                                ? 1
                                : 0,
                        i -> 1)));
    }

    /** From the rows of {@link CoreReconstruction#TESTS}. */
    static Optional<Finding> significance(Table tests) {
        IntFunction<String> words = row -> tests.column("variable").text(row) + " by "
                + tests.column("method").text(row) + " (p = "
                + Text.number(tests.column("p_value").number(row)) + ")";
        List<String> failed = IntStream.range(0, tests.rowCount())
                .filter(row -> !(tests.column("p_value").number(row) <= LEVEL))
                .mapToObj(words)
                .toList();
        if (!failed.isEmpty()) {
            return Optional.of(
                    Finding.caveat(
                            "not-significant",
                            "Random variables explain the core's changes as well as " + Text.list(failed) + ".",
                            "Do not interpret the wiggles: either the variable hardly changed, or something else drove the taxa."));
        }
        return Optional.of(tests)
                .filter(any -> tests.rowCount() > 0)
                .map(any -> Finding.note(
                        "significance-ok",
                        "These explain the core's changes better than random variables do: "
                                + Text.list(IntStream.range(0, tests.rowCount())
                                        .mapToObj(words)
                                        .toList()) + "."));
    }
}
