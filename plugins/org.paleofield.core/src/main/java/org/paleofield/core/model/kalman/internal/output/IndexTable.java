package org.paleofield.core.model.kalman.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Years;
import org.paleofield.core.model.kalman.internal.data.Networks.Network;
import org.paleofield.core.model.kalman.internal.data.Steps;
import org.paleofield.core.posterior.DrawSource;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.score.NormalForecast;

/** The filter's indices, step by step. */
public final class IndexTable {
    public static final TableSpec COLUMNS = TableSpec.of(
            ColumnSpec.text("region"),
            ColumnSpec.text("variable"),
            ColumnSpec.number(Years.COLUMN),
            ColumnSpec.number("age_bp"),
            ColumnSpec.number("mean"),
            ColumnSpec.number("sd"),
            ColumnSpec.number("q05"),
            ColumnSpec.number("q95"),
            ColumnSpec.text("unit"),
            ColumnSpec.integer("proxies"),
            ColumnSpec.number("variance_removed"));

    /** Where the proxies remove less than this share of an index's variance, its mean is hardly more than the prior's. */
    private static final double LITTLE = 0.05;

    private IndexTable() {}

    public static Table of(FilterDraws draws, DrawSource prior, List<Network> networks) {
        Steps steps = draws.study().steps();
        int[] proxies = new int[steps.count()];
        networks.forEach(network -> Arrays.stream(network.steps())
                .forEach(step -> proxies[step] = network.items().size()));
        Layout layout = draws.layout().layout();
        Table.Builder table = Table.builder(COLUMNS);
        for (FilterLayout.Index index : draws.layout().indices()) {
            for (int step = 0; step < steps.count(); step++) {
                DrawSource.Marginal value =
                        draws.marginal(layout.offset(index.name()) + step).orElseThrow();
                var normal = new NormalForecast(value.mean(), value.sd());
                table.add(
                        index.label(),
                        index.variable(),
                        steps.kind() == Steps.Kind.YEARS ? steps.year(step) : Double.NaN,
                        steps.timeline().age(step),
                        value.mean(),
                        value.sd(),
                        normal.quantile(0.05),
                        normal.quantile(0.95),
                        layout.get(index.name()).unit(),
                        proxies[step],
                        1
                                - Math.pow(
                                        value.sd()
                                                / prior.marginal(layout.offset(index.name()) + step)
                                                        .orElseThrow()
                                                        .sd(),
                                        2));
            }
        }
        return table.build();
    }

    /** Names the stretches in which an index is flat for want of proxies, which looks like a steady climate or a return to the mean. */
    public static Optional<Finding> nearThePrior(Table indices, Steps steps) {
        double[] removed = indices.column("variance_removed").numbers();
        List<String> weak = new ArrayList<>();
        for (int first = 0; first < removed.length && steps.kind() != Steps.Kind.SLICE; first += steps.count()) {
            List<String> stretches = new ArrayList<>();
            for (int step = 0; step < steps.count(); step++) {
                int from = step;
                while (step < steps.count() && removed[first + step] < LITTLE) {
                    step++;
                }
                if (step > from) {
                    stretches.add(steps.label(from) + (step > from + 1 ? " to " + steps.label(step - 1) : ""));
                }
            }
            if (!stretches.isEmpty()) {
                weak.add(indices.column("variable").text(first) + ", "
                        + indices.column("region").text(first) + " (" + Text.list(stretches) + ")");
            }
        }
        return weak.isEmpty()
                ? Optional.empty()
                : Optional.of(Finding.note(
                        "near-prior",
                        "The proxies remove under " + Text.percent(LITTLE) + " of the prior's variance of "
                                + String.join("; ", weak)
                                + ". There the curve shows the prior's mean, and not the climate of the time."));
    }
}
