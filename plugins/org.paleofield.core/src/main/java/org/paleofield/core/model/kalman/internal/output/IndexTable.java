package org.paleofield.core.model.kalman.internal.output;

import java.util.Arrays;
import java.util.List;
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
            ColumnSpec.integer("proxies"));

    private IndexTable() {}

    public static Table of(FilterDraws draws, List<Network> networks) {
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
                        proxies[step]);
            }
        }
        return table.build();
    }
}
