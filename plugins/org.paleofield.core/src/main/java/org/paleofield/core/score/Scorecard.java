package org.paleofield.core.score;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.paleofield.core.Finding;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.math.Sorting;

/** Scores, and their averages overall and by variable, period and place. */
public final class Scorecard {
    /** What a group column holds in the rows that cover all its groups. */
    public static final String ALL = "all";

    public static final TableSpec COLUMNS = TableSpec.of(
            ColumnSpec.text("variable"),
            ColumnSpec.text("period"),
            ColumnSpec.text("metric"),
            ColumnSpec.number("value"));

    private static final List<String> PLACE_METRICS = List.of(
            "crps",
            "crpss",
            "brier",
            "bss",
            "rmse",
            "bias",
            "coverage_50",
            "coverage_90",
            "width_90",
            "r2",
            "beta",
            "baseline_crps",
            "crpss_baseline",
            "proper_brier",
            "proper_bss");

    public static final TableSpec PLACE_COLUMNS = TableSpec.of(
                    ColumnSpec.text("variable"),
                    ColumnSpec.text("site"),
                    ColumnSpec.number("lat"),
                    ColumnSpec.number("lon"),
                    ColumnSpec.integer("count"))
            .plus(PLACE_METRICS.stream().map(ColumnSpec::number).toArray(ColumnSpec[]::new));

    public static final TableSpec RANK_COLUMNS = TableSpec.of(
            ColumnSpec.text("variable"),
            ColumnSpec.number("rank_from"),
            ColumnSpec.number("rank_to"),
            ColumnSpec.number("share"));

    private final List<Score> scores;

    private final List<Finding> findings;

    Scorecard(List<Score> scores, List<Finding> findings) {
        this.scores = List.copyOf(scores);
        this.findings = List.copyOf(findings);
    }

    /** Of scores made elsewhere; {@link ScoreChecks} judges them. */
    public static Scorecard of(List<Score> scores) {
        return new Scorecard(scores, List.of());
    }

    /** The answers on coverage and skill, if they were asked. */
    public List<Finding> findings() {
        return findings;
    }

    public List<Score> scores() {
        return scores;
    }

    /** The metrics of all scores together. */
    public Map<String, Double> overall() {
        return metrics(scores);
    }

    /** One tally for each variable, in the order of their first scores. */
    public Map<String, Tally> byVariable() {
        Map<String, Tally> tallies = new LinkedHashMap<>();
        grouped(scores, Target::variable).forEach((variable, own) -> tallies.put(variable, Tally.of(own)));
        return tallies;
    }

    /** One row for each group and metric; the overall rows come first. */
    public Table table() {
        return table(Map.of());
    }

    /** With further metrics for the named variables, or for {@link #ALL}. */
    Table table(Map<String, Map<String, Double>> more) {
        Table.Builder table = Table.builder(COLUMNS);
        Map<String, List<Score>> variables = withAll(scores);
        variables.forEach((variable, own) -> {
            Map<String, Double> metrics = metrics(own);
            metrics.putAll(mediansOverPlaces(own));
            metrics.putAll(more.getOrDefault(variable, Map.of()));
            metrics.forEach((metric, value) -> table.add(variable, ALL, metric, value));
        });
        variables.forEach((variable, own) -> grouped(own, Target::period).forEach((period, then) -> {
            if (!period.isEmpty()) {
                metrics(then).forEach((metric, value) -> table.add(variable, period, metric, value));
            }
        }));
        return table.build();
    }

    /** One row for each variable and cell or site, over all periods. */
    public Table places() {
        Table.Builder table = Table.builder(PLACE_COLUMNS);
        for (List<Score> own : byPlace(scores)) {
            Target first = own.get(0).target();
            Map<String, Double> metrics = Tally.of(own).metrics();
            List<Object> row =
                    new ArrayList<>(List.of(first.variable(), first.site(), first.lat(), first.lon(), own.size()));
            PLACE_METRICS.forEach(metric -> row.add(metrics.getOrDefault(metric, Double.NaN)));
            table.add(row.toArray());
        }
        return table.build();
    }

    /** The weighted share of the values whose rank lies in the central interval of this probability. */
    public double coverage(double level) {
        double covered = 0;
        double total = 0;
        for (Score score : scores) {
            if (!Double.isNaN(score.rank())) {
                covered += Math.abs(score.rank() - 0.5) <= level / 2
                        ? score.target().weight()
                        : 0;
                total += score.target().weight();
            }
        }
        return covered / total;
    }

    /** Rank histograms, overall and for each variable: flat if calibrated, U-shaped if the intervals are too narrow. */
    public Table ranks(int bins) {
        Table.Builder table = Table.builder(RANK_COLUMNS);
        withAll(scores.stream().filter(score -> !Double.isNaN(score.rank())).toList())
                .forEach((variable, own) -> {
                    double[] weights = new double[bins];
                    double total = 0;
                    for (Score score : own) {
                        weights[Math.min(bins - 1, (int) (score.rank() * bins))] +=
                                score.target().weight();
                        total += score.target().weight();
                    }
                    for (int bin = 0; bin < bins && total > 0; bin++) {
                        table.add(variable, (double) bin / bins, (bin + 1.0) / bins, weights[bin] / total);
                    }
                });
        return table.build();
    }

    /** The medians of the places' own r2 and beta through time, which exist only where a place has several values. */
    private static Map<String, Double> mediansOverPlaces(List<Score> scores) {
        List<Map<String, Double>> places = byPlace(scores).stream()
                .filter(own -> own.stream()
                                .map(score -> score.target().period())
                                .distinct()
                                .count()
                        > 2)
                .map(own -> Tally.of(own).metrics())
                .toList();
        Map<String, Double> medians = new LinkedHashMap<>();
        for (String metric : List.of("r2", "beta")) {
            double[] values = places.stream()
                    .mapToDouble(place -> place.getOrDefault(metric, Double.NaN))
                    .filter(Double::isFinite)
                    .toArray();
            if (values.length > 0) {
                medians.put(metric + "_median", Sorting.median(values));
            }
        }
        return medians;
    }

    private static Map<String, Double> metrics(List<Score> scores) {
        return Tally.overall(grouped(scores, Target::variable).values().stream()
                .map(Tally::of)
                .toList());
    }

    private static Map<String, List<Score>> withAll(List<Score> scores) {
        Map<String, List<Score>> groups = new LinkedHashMap<>();
        groups.put(ALL, scores);
        grouped(scores, Target::variable).forEach(groups::putIfAbsent);
        return groups;
    }

    private static Collection<List<Score>> byPlace(List<Score> scores) {
        return grouped(scores, target -> List.of(target.variable(), target.site(), target.lat(), target.lon()))
                .values();
    }

    static <K> Map<K, List<Score>> grouped(List<Score> scores, Function<Target, K> key) {
        return scores.stream()
                .collect(Collectors.groupingBy(
                        score -> key.apply(score.target()), LinkedHashMap::new, Collectors.toList()));
    }
}
