package org.paleofield.core.model.reduced;

import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.score.Predictive;

/** The tables that go with a reduced-space reconstruction. */
public final class ReducedSpaceTables {
    public static final TableSpec SPECTRUM = TableSpec.of(
            ColumnSpec.text("field"),
            ColumnSpec.integer("component"),
            ColumnSpec.number("percent"),
            ColumnSpec.number("cumulative_percent"));

    public static final TableSpec CORES = TableSpec.of(ColumnSpec.text("site"))
            .plus(Stream.of("lat", "lon", "age_bp", "mean", "sd", "q05", "q25", "q75", "q95", "proxy", "proxy_sd")
                    .map(ColumnSpec::number)
                    .toArray(ColumnSpec[]::new));

    private static final int FURTHER_COMPONENTS = 7;

    private ReducedSpaceTables() {}

    /** The variance in the components that are used and the next few: first at the cores, then in the whole field. */
    public static Table spectrum(ReducedSpaceProblem problem) {
        Table.Builder table = Table.builder(SPECTRUM);
        int shown = problem.settings().components() + FURTHER_COMPONENTS;
        add(table, "At the cores", problem.training().sites().shares(), shown);
        add(table, "Whole field", problem.training().fieldComponents(1).shares(), shown);
        return table.build();
    }

    /** Each core beside the reconstruction of its cell, at every age; the proxy is missing where the core has no value. */
    public static Table cores(Posterior posterior) {
        Quantity field = posterior.layout().fields().get(0);
        int cells = posterior.layout().grid().orElseThrow().cells();
        Table.Builder table = Table.builder(CORES);
        ReducedSpaceProblem.behind(posterior).data().stream()
                .collect(Collectors.groupingBy(Datum::site, LinkedHashMap::new, Collectors.toList()))
                .forEach((site, data) -> {
                    Datum first = data.get(0);
                    Axis ages = field.axes().get(0);
                    for (int a = 0; a < ages.size(); a++) {
                        double age = ages.value(a);
                        Optional<Datum> proxy = data.stream()
                                .filter(datum -> datum.age() == age)
                                .findFirst();
                        Predictive cell = Predictive.of(posterior.draws().of(field.name(), a * cells + first.cell()));
                        table.add(
                                site,
                                first.lat(),
                                first.lon(),
                                age,
                                cell.mean(),
                                cell.sd(),
                                cell.quantile(0.05),
                                cell.quantile(0.25),
                                cell.quantile(0.75),
                                cell.quantile(0.95),
                                proxy.map(Datum::value).orElse(Double.NaN),
                                proxy.map(Datum::sd).orElse(Double.NaN));
                    }
                });
        return table.build();
    }

    private static void add(Table.Builder table, String field, double[] shares, int shown) {
        double sum = 0;
        for (int k = 0; k < Math.min(shown, shares.length); k++) {
            sum += shares[k];
            table.add(field, k + 1, 100 * shares[k], 100 * sum);
        }
    }
}
