package org.paleofield.nodes.internal.results.figure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.history.Stack;
import org.paleofield.core.marine.CoreTops;
import org.paleofield.core.marine.MarineModel;
import org.paleofield.core.marine.MarineProxy;
import org.paleofield.core.marine.Season;
import org.paleofield.core.marine.Seawater;
import org.paleofield.core.marine.Species;
import org.paleofield.plot.Chart;
import org.paleofield.plot.Figure;

/** Marine calibrations, the temperatures from them, and stacks of records. */
public final class MarineFigures {
    private static final int MOST_SITES = 12;
    private static final String SST = "Sea surface temperature (°C)";
    private static final String AGE = CoreFigures.label(Role.AGE);

    private MarineFigures() {}

    /** The core tops of each proxy against today's temperature; without any, the published curves. */
    public static Figure calibration(CoreTops tops) {
        if (tops.predictions().rowCount() == 0) {
            return curves(tops.calibration().settings().season());
        }
        Figure figure = Figure.of("Core tops against today's temperature").caption("Bars are 90 % intervals.");
        CoreFigures.by(tops.predictions(), "proxy").forEach((proxy, own) -> {
            double[] observed = own.column("observed").numbers();
            figure.add(Chart.of(MarineProxy.named(proxy).label())
                    .x("Observed (°C)")
                    .y("Reconstructed (°C)")
                    .intervals(
                            "",
                            observed,
                            own.column("q05").numbers(),
                            own.column("q95").numbers())
                    .points("", observed, own.column("predicted").numbers())
                    .diagonal(""));
        });
        return figure;
    }

    private static Figure curves(Season season) {
        double[] temperatures = IntStream.rangeClosed(0, 30).asDoubleStream().toArray();
        Figure figure = Figure.of("The built-in calibrations")
                .caption(
                        "Shading holds 90 % of measurements. Foraminifera are pooled, in typical seawater. TEX86 has its line for warm water.");
        for (MarineProxy proxy : MarineProxy.values()) {
            MarineModel model = proxy.model(Species.POOLED, season, Seawater.TYPICAL, 0);
            Function<Double, double[]> curve = z -> Arrays.stream(temperatures)
                    .map(t -> model.at(t) + z * model.coefficients().noise())
                    .toArray();
            figure.add(Chart.of(proxy.label())
                    .x(SST)
                    .y(proxy == MarineProxy.MGCA ? "ln(Mg/Ca)" : proxy.label())
                    .band("", "", temperatures, curve.apply(-1.645), curve.apply(1.645))
                    .line("", temperatures, curve.apply(0.0)));
        }
        return figure;
    }

    /** The longest records through time; if there are none, every sample against its latitude or row. */
    public static Figure temperatures(Table values) {
        Map<String, Table> sites =
                CoreFigures.by(values.where(row -> !values.column("age_bp").isMissing(row)), "site");
        List<Table> longest = sites.values().stream()
                .filter(site -> Arrays.stream(site.column("age_bp").numbers())
                                .distinct()
                                .count()
                        > 2)
                .sorted(Comparator.comparingInt(Table::rowCount).reversed())
                .limit(MOST_SITES)
                .toList();
        Figure figure = Figure.of("Sea surface temperatures");
        if (longest.isEmpty()) {
            boolean located = CoreFigures.isFilled(values, Role.LAT);
            Table placed = located
                    ? values
                    : values.with(Column.ofNumbers(
                            "lat",
                            IntStream.rangeClosed(1, values.rowCount())
                                    .asDoubleStream()
                                    .toArray()));
            Chart chart = Chart.of("").x(located ? "Latitude (°N)" : "Sample").y(SST);
            CoreFigures.by(placed, "proxy").forEach((proxy, own) -> {
                String name = MarineProxy.named(proxy).label();
                double[] x = own.column("lat").numbers();
                chart.intervals(
                                name,
                                x,
                                own.column("q05").numbers(),
                                own.column("q95").numbers())
                        .points(name, x, own.column("value").numbers());
            });
            return figure.add(chart).caption("Bars are 90 % intervals.");
        }
        for (Table site : longest) {
            String name = site.column("site").text(0);
            Chart chart = Chart.of(name).x(AGE).y(SST).reverseX();
            CoreFigures.by(site, "record")
                    .forEach((record, own) -> CoreFigures.series(
                            chart, record.substring(name.length()).strip(), own, "age_bp", "value"));
            figure.add(chart);
        }
        return figure.caption("Shading is the 90 % interval."
                + (longest.size() < sites.size()
                        ? " These are the " + longest.size() + " of " + sites.size() + " sites with the most samples."
                        : ""));
    }

    public static Figure stack(Stack stack) {
        Table table = stack.table();
        if (table.rowCount() == 0) {
            return Figure.of("No stack: no record has two ages")
                    .add(Chart.of("").x(AGE).xRange(0, 1).yRange(0, 1).aspect(0.05));
        }
        List<Chart> charts = List.of(
                CoreFigures.series(Chart.of("Mean change").horizontal("", 0), "", table, "age_bp", "mean")
                        .y(CoreFigures.quantity(table)),
                Chart.of("Records")
                        .y("Number")
                        .yRange(0, Double.NaN)
                        .line(
                                "",
                                table.column("age_bp").numbers(),
                                table.column("records").numbers()));
        charts.forEach(chart -> chart.x(AGE).reverseX());
        return Figure.of("Stack of " + Text.count(stack.records(), "record", "records"))
                .columns(1)
                .add(charts)
                .caption("The change from the mean of " + Text.number(stack.referenceFrom()) + " to "
                        + Text.number(stack.referenceTo()) + " years BP. Shading is the 90 % interval.");
    }
}
