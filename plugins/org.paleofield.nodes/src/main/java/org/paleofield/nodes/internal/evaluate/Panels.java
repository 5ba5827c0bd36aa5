package org.paleofield.nodes.internal.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.paleofield.core.data.Table;
import org.paleofield.core.score.Rule;
import org.paleofield.core.score.Score;
import org.paleofield.core.score.Scorecard;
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

    /** The scores of each variable that a figure has room for. */
    static List<List<Score>> byVariable(Scorecard scorecard) {
        return scorecard.byVariable().keySet().stream()
                .limit(MOST_VARIABLES)
                .map(variable -> scorecard.scores().stream()
                        .filter(score -> score.target().variable().equals(variable))
                        .toList())
                .toList();
    }

    /** Such as "MTWA: skill". */
    static String title(String variable, String subject) {
        return name(variable) + ": " + subject;
    }

    static String name(List<Score> scores) {
        return name(scores.get(0).target().variable());
    }

    static String name(String variable) {
        String name = Labels.variable(variable);
        return name.length() > LONGEST_NAME ? variable : name;
    }

    /** The rule that judges one variable's scores, with their unit. */
    static String label(List<Score> scores) {
        Rule rule = scores.get(0).rule().orElse(Rule.BRIER);
        return rule == Rule.CRPS
                ? Labels.withUnit("CRPS", scores.get(0).target().unit())
                : rule.label() + (rule.isProper() ? "" : " (improper)");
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

    /** Each sample's score against the prior's. */
    static Chart losses(List<Score> scores) {
        Rule rule = scores.get(0).rule().orElse(Rule.BRIER);
        return Chart.of(title(scores.get(0).target().variable(), label(scores)))
                .x("Prior")
                .y("Posterior")
                .aspect(ASPECT)
                .points("", some(scores, score -> score.loss(rule).prior()), some(scores, score -> score.loss(rule)
                        .model()))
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
