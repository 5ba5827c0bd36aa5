package org.paleofield.nodes.internal.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.data.Table;
import org.paleofield.core.score.CrossValidation;
import org.paleofield.core.score.Rule;
import org.paleofield.core.score.Score;
import org.paleofield.geo.Basemap;
import org.paleofield.geo.Projection;
import org.paleofield.geo.Region;
import org.paleofield.plot.Chart;
import org.paleofield.plot.ColourScale;
import org.paleofield.plot.Figure;
import org.paleofield.plot.MapChart;
import org.paleofield.plot.Palette;

/** A row for each variable: where the proxies are predicted well, how closely, and how honestly; then all together. */
final class CrossValidationFigure {
    private static final int BINS = 10;

    private CrossValidationFigure() {}

    static Figure of(CrossValidation result, String scheme) {
        Table cells = result.cells();
        Table proxies = result.proxies();
        Table ranks = result.scorecard().ranks(BINS);
        double[] lats = proxies.column("lat").numbers();
        boolean located = Arrays.stream(lats).anyMatch(Double::isFinite);
        Figure figure = Figure.of(Panels.heading(
                        "Cross-validation", result.scorecard().byVariable().size()))
                .columns(located ? 3 : 2)
                .caption("Leaving out " + scheme + ". Skill is 1 for a perfect prediction and 0 for the rival's,"
                        + " which is the prior unless another is named."
                        + (ranks.rowCount() > 0
                                ? " A flat histogram of ranks, and coverage on the diagonal, mean honest intervals."
                                : "")
                        + (located ? " " + Basemap.CREDIT : ""));
        for (List<Score> scores : Panels.byVariable(result.scorecard())) {
            String variable = scores.get(0).target().variable();
            Rule rule = scores.get(0).rule().orElseThrow();
            Table own = Panels.rows(cells, "variable", variable);
            double[] skill =
                    own.column(rule == Rule.LOG ? rule.metric() : rule.skill()).numbers();
            String label =
                    switch (rule) {
                        case CRPS -> "CRPSS";
                        case PROPER_BRIER -> "Proper BSS";
                        case LOG -> "Log score";
                        default -> "BSS (improper)";
                    };
            if (located) {
                Table flagged = Panels.rows(Panels.rows(proxies, "variable", variable), "flagged", "1");
                ColourScale scale = rule == Rule.LOG
                        ? ColourScale.sequential(label, Palette.PURPLE, skill)
                        : ColourScale.diverging(label, Palette.ORANGE_PURPLE, 0, skill);
                if (rule != Rule.LOG && Arrays.stream(skill).anyMatch(each -> each < -1)) {
                    // A skill cannot exceed 1, however far below zero the worst cells lie.
                    scale = scale.between(-1, 1);
                }
                Region region = Region.around(lats, proxies.column("lon").numbers());
                figure.add(MapChart.of(Panels.title(variable, "skill"), Basemap.of(region, Projection.AUTOMATIC))
                        .sites(
                                "",
                                own.column("lat").numbers(),
                                own.column("lon").numbers(),
                                skill,
                                scale)
                        .sites(
                                "Disagrees with its neighbours",
                                flagged.column("lat").numbers(),
                                flagged.column("lon").numbers()));
            }
            if (rule == Rule.CRPS) {
                figure.add(Panels.scatter(scores, "Withheld"), Panels.ranks(ranks, variable));
            } else if (rule == Rule.LOG) {
                figure.add(Panels.losses(scores));
            } else {
                figure.add(Panels.losses(scores), histogram(variable, label, skill));
            }
        }
        figure.add(SkillCharts.of(result.scorecard(), result.baseline()));
        Panels.byVariable(result.scorecard()).forEach(scores -> SkillCharts.byPeriod(scores, result.baseline())
                .ifPresent(figure::add));
        return figure;
    }

    /** A skill has no lower limit, so the first bar takes all below -1. */
    private static Chart histogram(String variable, String label, double[] skills) {
        int bins = 2 * BINS;
        double[] counts = new double[bins];
        Arrays.stream(skills)
                .filter(Double::isFinite)
                .forEach(skill -> counts[(int) Math.max(0, Math.min(bins - 1, (skill + 1) * BINS))]++);
        double[] edges = IntStream.rangeClosed(0, bins)
                .mapToDouble(i -> (double) i / BINS - 1)
                .toArray();
        return Chart.of(Panels.title(variable, "skill of the cells"))
                .x(label)
                .y("Cells")
                .aspect(Panels.ASPECT)
                .histogram("", edges, counts)
                .vertical("", 0);
    }
}
