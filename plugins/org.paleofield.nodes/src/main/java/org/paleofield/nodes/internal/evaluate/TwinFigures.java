package org.paleofield.nodes.internal.evaluate;

import java.util.Arrays;
import java.util.List;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.experiment.TwinResults;
import org.paleofield.core.score.Scorecard;
import org.paleofield.core.score.Verification;
import org.paleofield.geo.Basemap;
import org.paleofield.geo.Projection;
import org.paleofield.geo.Region;
import org.paleofield.nodes.internal.results.figure.Labels;
import org.paleofield.plot.Chart;
import org.paleofield.plot.ColourScale;
import org.paleofield.plot.Figure;
import org.paleofield.plot.MapChart;
import org.paleofield.plot.Palette;

/** The counterparts of figures 5 and 6 of Weitzel et al. (2019). */
final class TwinFigures {
    private static final String CRPS = "_crps";

    private TwinFigures() {}

    static Figure boxes(TwinResults results) {
        Table all = Panels.rows(results.experiments(), "variable", Scorecard.ALL);
        Table whole = Panels.rows(all, "network", Scorecard.ALL);
        List<String> models = results.models();
        String unit = results.maps().variables().get(0).unit();
        // Variables with different units have no common CRPS or bias.
        boolean oneUnit = !all.column("crps").isMissing(0);
        String score = oneUnit ? "crps" : "crpss";
        String label = oneUnit ? Labels.withUnit("CRPS", unit) : "CRPSS";
        Figure figure = Figure.of("Twin experiments")
                .columns(2)
                .caption(
                        "Each box spans the quartiles of a model's experiments with the whole network, and its whiskers"
                                + " their range. Coverage below the dashed line means intervals that are too narrow.");
        if (oneUnit) {
            figure.add(boxes(whole, models, "bias", "Mean deviation from the truth", Labels.withUnit("Bias", unit))
                    .horizontal("", 0));
        }
        figure.add(
                boxes(whole, models, score, "Score", label),
                boxes(whole, models, "crpss_baseline", "Skill against " + Verification.BASELINE, "CRPSS")
                        .horizontal("", 0),
                boxes(whole, models, "coverage_50", "50 % intervals", "Coverage")
                        .horizontal("Nominal", 0.5),
                boxes(whole, models, "coverage_90", "90 % intervals", "Coverage")
                        .horizontal("Nominal", 0.9));
        if (whole.rowCount() < all.rowCount()) {
            figure.add(
                    thinning(all, models, score, "Score of thinned networks", label),
                    thinning(all, models, "coverage_90", "90 % intervals of thinned networks", "Coverage")
                            .horizontal("Nominal", 0.9));
        }
        return figure;
    }

    static Figure maps(TwinResults results, Table network) {
        Fields maps = results.maps();
        List<String> models = results.models();
        Basemap basemap = Basemap.of(Region.of(maps.grid()), Projection.AUTOMATIC);
        List<Field> scores = maps.variables().stream()
                .filter(field -> field.name().endsWith(CRPS))
                .toList();
        Figure figure = Figure.of(Panels.heading("CRPS in the twin experiments", scores.size()))
                .columns(models.size() == 1 ? 0 : Math.min(4, models.size()))
                .caption("The mean over all truths and repeats, with the whole network. " + Basemap.CREDIT);
        for (Field field : scores.subList(0, Math.min(scores.size(), Panels.MOST_VARIABLES))) {
            String variable = field.name().substring(0, field.name().length() - CRPS.length());
            ColourScale scale = ColourScale.sequential(
                    Labels.withUnit(Panels.title(variable, "CRPS"), field.unit()), Palette.PURPLE, field.values());
            for (int m = 0; m < models.size(); m++) {
                figure.add(MapChart.of(models.get(m), basemap)
                        .cells(maps.grid(), field.layer(m), scale)
                        .sites(
                                "Pseudo-proxies",
                                Role.LAT.require(network).numbers(),
                                Role.LON.require(network).numbers()));
            }
        }
        return figure;
    }

    private static Chart boxes(Table experiments, List<String> models, String metric, String title, String label) {
        Chart chart = Chart.of(title).categories(models).transposed().y(label);
        for (int m = 0; m < models.size(); m++) {
            chart.box(
                    "",
                    m,
                    Panels.rows(experiments, "model", models.get(m))
                            .column(metric)
                            .numbers());
        }
        return chart;
    }

    private static Chart thinning(Table experiments, List<String> models, String metric, String title, String label) {
        Chart chart = Chart.of(title).x("Sites").y(label);
        double[] sites = Arrays.stream(experiments.column("sites").numbers())
                .distinct()
                .sorted()
                .toArray();
        for (String model : models) {
            Table own = Panels.rows(experiments, "model", model);
            double[] means = Arrays.stream(sites)
                    .map(count -> Arrays.stream(
                                    own.where(row -> own.column("sites").number(row) == count)
                                            .column(metric)
                                            .numbers())
                            .average()
                            .orElse(Double.NaN))
                    .toArray();
            chart.line(model, sites, means).points(model, sites, means);
        }
        return chart;
    }
}
