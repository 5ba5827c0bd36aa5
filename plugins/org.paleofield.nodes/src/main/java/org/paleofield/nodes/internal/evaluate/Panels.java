package org.paleofield.nodes.internal.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.paleofield.core.data.Table;
import org.paleofield.core.score.Score;
import org.paleofield.nodes.internal.results.figure.Labels;
import org.paleofield.plot.Chart;

/** Charts that several figures of skill share. */
final class Panels {
    /** More rows than this make a figure taller than a page. */
    static final int MOST_VARIABLES = 6;

    static final double ASPECT = 0.9;
    private static final int LONGEST_NAME = 14;
    private static final int MOST_POINTS = 2000;

    private Panels() {}

    static Table rows(Table table, String column, String value) {
        List<String> texts = table.column(column).texts();
        return table.where(row -> texts.get(row).equals(value));
    }

    /** The title, and how many of the variables are drawn if not all are. */
    static String heading(String title, long variables) {
        return variables > MOST_VARIABLES
                ? title + ", the first " + MOST_VARIABLES + " of " + variables + " variables"
                : title;
    }

    /** Such as "MTWA: skill". */
    static String title(String variable, String subject) {
        String name = Labels.variable(variable);
        return (name.length() > LONGEST_NAME ? variable : name) + ": " + subject;
    }

    /** The predicted means against the true values; an even selection if there are very many. */
    static Chart scatter(List<Score> scores, String truth) {
        String unit = scores.get(0).target().unit();
        return Chart.of(title(scores.get(0).target().variable(), "predictions"))
                .x(Labels.withUnit(truth, unit))
                .y(Labels.withUnit("Predicted", unit))
                .aspect(ASPECT)
                .points("", some(scores, score -> score.target().value()), some(scores, Score::mean))
                .diagonal("");
    }

    static Chart briers(List<Score> scores) {
        return Chart.of(title(scores.get(0).target().variable(), "Brier scores"))
                .x("Prior")
                .y("Posterior")
                .aspect(ASPECT)
                .points("", some(scores, Score::priorBrier), some(scores, Score::brier))
                .diagonal("");
    }

    static Chart ranks(Table ranks, String variable) {
        Table own = rows(ranks, "variable", variable);
        double[] edges = DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(own.column("rank_to").numbers()))
                .toArray();
        return Chart.of(title(variable, "calibration"))
                .x("Rank among the draws")
                .y("Share")
                .aspect(ASPECT)
                .histogram("", edges, own.column("share").numbers())
                .horizontal("Calibrated", 1.0 / own.rowCount());
    }

    private static double[] some(List<Score> scores, ToDoubleFunction<Score> value) {
        int count = Math.min(scores.size(), MOST_POINTS);
        return IntStream.range(0, count)
                .mapToDouble(i -> value.applyAsDouble(scores.get((int) ((long) i * scores.size() / count))))
                .toArray();
    }
}
