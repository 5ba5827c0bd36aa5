package org.paleofield.nodes.internal.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.score.Rule;
import org.paleofield.core.score.Score;
import org.paleofield.core.score.Scorecard;
import org.paleofield.core.score.Tally;
import org.paleofield.plot.Chart;
import org.paleofield.plot.Panel;

/** Charts of all variables together: how honest the intervals are, and how the model compares with its rivals. */
final class SkillCharts {
    private static final int LEVELS = 20;
    private static final Pattern PERIOD = Pattern.compile("(-?\\d+(?:\\.\\d+)?)(?: to (-?\\d+) BP)?");

    private SkillCharts() {}

    /** Those that apply. */
    static List<Panel> of(Scorecard scorecard, String baseline) {
        List<List<Score>> variables = Panels.byVariable(scorecard);
        return Stream.of(coverage(variables), rivals(variables, baseline))
                .<Panel>flatMap(Optional::stream)
                .toList();
    }

    /** The share of the values within the central interval of each level. */
    private static Optional<Chart> coverage(List<List<Score>> variables) {
        List<List<Score>> ranked = variables.stream()
                .filter(own -> !Double.isNaN(own.get(0).rank()))
                .toList();
        double[] levels = IntStream.rangeClosed(0, LEVELS)
                .mapToDouble(i -> 100.0 * i / LEVELS)
                .toArray();
        Chart chart = Chart.of("Coverage against level")
                .x("Level of the interval (%)")
                .y("Covered (%)")
                .aspect(Panels.ASPECT);
        for (List<Score> own : ranked) {
            Scorecard scores = Scorecard.of(own);
            chart.line(
                    Panels.name(own),
                    levels,
                    Arrays.stream(levels)
                            .map(level -> 100 * scores.coverage(level / 100))
                            .toArray());
        }
        return ranked.isEmpty() ? Optional.empty() : Optional.of(chart.diagonal("Calibrated"));
    }

    /** Skills have no unit, so all variables share an axis. */
    private static Optional<Chart> rivals(List<List<Score>> variables, String baseline) {
        Chart chart = Chart.of("Skill against each rival")
                .categories(variables.stream().map(Panels::name).toList())
                .y("1 - model's score / rival's")
                .aspect(Panels.ASPECT);
        boolean any = false;
        for (String suffix : List.of("_baseline", "")) {
            double[] skills = variables.stream()
                    .mapToDouble(own -> own.get(0)
                            .rule()
                            .filter(Rule::isProper)
                            .map(rule -> Tally.of(own).metrics().get(rule.skill() + suffix))
                            .orElse(Double.NaN))
                    .toArray();
            if (Arrays.stream(skills).anyMatch(Double::isFinite)) {
                chart.bars(suffix.isEmpty() ? "Prior" : "Baseline: " + baseline, skills);
                any = true;
            }
        }
        return any ? Optional.of(chart.horizontal("", 0)) : Optional.empty();
    }

    /** One variable's score in each period, beside its rivals'. A period is placed at the mean of the numbers that name it. */
    static Optional<Panel> byPeriod(List<Score> scores, String baseline) {
        Rule rule = scores.get(0).rule().orElse(Rule.BRIER);
        Map<Double, Tally> periods = new TreeMap<>();
        for (Score score : scores) {
            Matcher period = PERIOD.matcher(score.target().period());
            if (period.matches()) {
                double from = Double.parseDouble(period.group(1));
                double middle = period.group(2) == null ? from : (from + Double.parseDouble(period.group(2))) / 2;
                periods.computeIfAbsent(middle, any -> new Tally("")).add(score);
            }
        }
        if (periods.size() < 2) {
            return Optional.empty();
        }
        boolean ages = scores.get(0).target().period().endsWith("BP");
        Chart chart = Chart.of(Panels.title(scores.get(0).target().variable(), "score by period"))
                .x(ages ? "Age (years BP)" : "Period")
                .y(Panels.label(scores))
                .yRange(rule == Rule.LOG ? Double.NaN : 0, Double.NaN)
                .aspect(Panels.ASPECT);
        double[] xs = periods.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        List<String> names = List.of("Model", "Baseline: " + baseline, "Prior");
        List<String> prefixes = List.of("", "baseline_", "prior_");
        for (int s = 0; s < names.size(); s++) {
            String metric = prefixes.get(s) + rule.metric();
            double[] ys = periods.values().stream()
                    .mapToDouble(tally -> tally.metrics().getOrDefault(metric, Double.NaN))
                    .toArray();
            if (Arrays.stream(ys).anyMatch(Double::isFinite)) {
                chart.line(names.get(s), xs, ys);
            }
        }
        return Optional.of(ages ? chart.reverseX() : chart);
    }
}
