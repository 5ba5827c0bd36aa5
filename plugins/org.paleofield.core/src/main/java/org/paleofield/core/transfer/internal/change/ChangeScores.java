package org.paleofield.core.transfer.internal.change;

import java.util.Arrays;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.assemblage.WithheldEstimates;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.transfer.KnownChange;
import org.paleofield.core.transfer.ResponseFunctions;

/** Compares the maps of a known change with the truth. */
final class ChangeScores {
    /** A sound model's slope and coverage vary by about 0.1 between splits, and seldom fall this low. */
    private static final double LEAST = 0.65;

    private static final String MODEL = "known change";

    private ChangeScores() {}

    /** In the columns {@link KnownChange#CHANGES}. */
    static Object[] row(int split, ChangingVariable variable, double truth, Draws draws, int[] cells) {
        double[] regional = new double[draws.count()];
        double squares = 0;
        double covered = 0;
        for (int cell : cells) {
            double[] changes = Arrays.stream(draws.of(variable.name(), cell))
                    .map(value -> variable.change(value, cell))
                    .toArray();
            Vectors.addScaled(regional, 1.0 / cells.length, changes);
            double[] sorted = Sorting.sorted(changes);
            squares += Math.pow(Moments.mean(changes) - truth, 2);
            covered += Sorting.quantile(sorted, 0.05) <= truth && truth <= Sorting.quantile(sorted, 0.95) ? 1 : 0;
        }
        double[] sorted = Sorting.sorted(regional);
        return new Object[] {
            split,
            variable.name(),
            variable.unit(),
            truth,
            Moments.mean(regional),
            Sorting.quantile(sorted, 0.05),
            Sorting.quantile(sorted, 0.95),
            cells.length,
            Math.sqrt(squares / cells.length),
            covered / cells.length
        };
    }

    /** Each map counts alike. The obstacle says why, if there are too few changes to compare. */
    static Table of(Table changes, String obstacle, Monitor monitor) {
        Table.Builder scores = Table.builder(ResponseFunctions.VALIDATION);
        for (String variable :
                changes.column("variable").texts().stream().distinct().toList()) {
            Table own =
                    changes.where(row -> changes.column("variable").text(row).equals(variable));
            var means = new WithheldEstimates(
                    variable,
                    "",
                    own.column("true_change").numbers(),
                    own.column("found_change").numbers());
            double rmse = Moments.rootMeanSquare(own.column("rmse").numbers());
            double coverage = Moments.mean(own.column("coverage_90").numbers());
            if (means.spread() > 0) {
                scores.add(MODEL, variable, "slope", means.slope())
                        .add(MODEL, variable, "rmse", rmse)
                        .add(MODEL, variable, "bias", Moments.mean(means.errors()))
                        .add(MODEL, variable, "coverage_90", coverage);
                String text = "The maps find " + Text.fixed(100 * means.slope(), 0) + " % of a known change of "
                        + variable + ", with an error of "
                        + (Text.number(rmse) + " "
                                        + Units.label(own.column("unit").text(0)))
                                .strip() + " in a cell, and their 90 % intervals cover "
                        + Text.fixed(100 * coverage, 0) + " %.";
                monitor.raise(
                        means.slope() < LEAST || coverage < LEAST
                                ? Finding.caveat(
                                        "missed-change",
                                        text,
                                        "A real change is probably larger, or less sure, than the map shows. Use the likelihood of whole assemblages, or a training set with more climates.")
                                : Finding.note("known-change", text));
            }
        }
        Table table = scores.build();
        if (table.rowCount() == 0) {
            monitor.raise(Finding.note("no-known-change", "No share of a known change could be measured. " + obstacle));
        }
        return table;
    }
}
