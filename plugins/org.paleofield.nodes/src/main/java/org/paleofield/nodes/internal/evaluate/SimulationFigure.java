package org.paleofield.nodes.internal.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.data.Table;
import org.paleofield.nodes.internal.results.figure.Labels;
import org.paleofield.plot.Chart;
import org.paleofield.plot.Figure;

/** A row for each variable: the bias and the misfit of each simulation, or of the best few through time. */
final class SimulationFigure {
    private static final double Z_90 = 1.645;
    private static final int MOST_LINES = 6;

    private SimulationFigure() {}

    static Figure of(Table ranking, Table scores) {
        List<String> names = ranking.column("simulation").texts();
        List<String> variables =
                scores.column("variable").texts().stream().distinct().toList();
        Figure figure = Figure.of(Panels.heading("Simulations against the proxies", variables.size()))
                .columns(2)
                .caption(
                        "The best over all variables comes first. Bias is the simulation minus the proxies. Misfit is the smooth"
                                + " error that must be added to a simulation to explain them. Intervals hold 90 %, and allow for errors that proxies share.");
        for (String variable : variables.stream().limit(Panels.MOST_VARIABLES).toList()) {
            Table own = Panels.rows(scores, "variable", variable);
            String unit = own.column("unit").text(0);
            Chart bias = Chart.of(Panels.title(variable, "bias"))
                    .y(Labels.withUnit("Bias", unit))
                    .horizontal("", 0);
            Chart misfit = Chart.of(Panels.title(variable, "misfit"))
                    .y(Labels.withUnit("Misfit", unit))
                    .yRange(0, Double.NaN);
            if (Arrays.stream(own.column("age_bp").numbers()).distinct().count() > 1) {
                List.of(bias, misfit).forEach(chart -> chart.x("Age (years BP)").reverseX());
                names.stream()
                        .limit(MOST_LINES)
                        .forEach(name -> throughTime(name, Panels.rows(own, "simulation", name), bias, misfit));
            } else {
                List.of(bias, misfit).forEach(chart -> chart.categories(names).transposed());
                Table ranked =
                        own.where(row -> names.contains(own.column("simulation").text(row)));
                sideBySide("Agrees", Panels.rows(ranked, "agrees", "1"), names, bias, misfit);
                sideBySide("Disagrees", Panels.rows(ranked, "agrees", "0"), names, bias, misfit);
            }
            figure.add(bias, misfit);
        }
        return figure;
    }

    private static void sideBySide(String series, Table rows, List<String> names, Chart bias, Chart misfit) {
        double[] at = rows.column("simulation").texts().stream()
                .mapToDouble(names::indexOf)
                .toArray();
        bias.intervals(series, at, biasPlus(rows, -Z_90), biasPlus(rows, Z_90)).points(series, at, biasPlus(rows, 0));
        misfit.intervals(
                        series,
                        at,
                        rows.column("misfit_low").numbers(),
                        rows.column("misfit_high").numbers())
                .points(series, at, rows.column("misfit").numbers());
    }

    private static void throughTime(String name, Table rows, Chart bias, Chart misfit) {
        double[] ages = rows.column("age_bp").numbers();
        bias.band(name, "", ages, biasPlus(rows, -Z_90), biasPlus(rows, Z_90)).line(name, ages, biasPlus(rows, 0));
        misfit.band(
                        name,
                        "",
                        ages,
                        rows.column("misfit_low").numbers(),
                        rows.column("misfit_high").numbers())
                .line(name, ages, rows.column("misfit").numbers());
    }

    private static double[] biasPlus(Table rows, double sds) {
        return IntStream.range(0, rows.rowCount())
                .mapToDouble(row -> rows.column("bias").number(row)
                        + sds * rows.column("bias_sd").number(row))
                .toArray();
    }
}
