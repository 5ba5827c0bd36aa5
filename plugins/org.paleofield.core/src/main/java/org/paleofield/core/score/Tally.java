package org.paleofield.core.score;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.data.Parts;
import org.paleofield.core.data.Storable;

/** Running weighted sums of one variable's scores, from which every metric follows. For one thread at a time. */
public final class Tally implements Storable {
    /** The metrics in the variable's unit, which cannot be averaged over variables with different units. */
    private static final List<String> WITH_UNIT =
            List.of("crps", "prior_crps", "baseline_crps", "baseline_rmse", "rmse", "bias", "width_50", "width_90");

    /** The ratios, which for variables with different units are averaged instead of pooled. */
    private static final List<String> RATIOS = List.of("crpss", "crpss_baseline", "r2", "beta");

    /** Below this share of the mean square, the truth's variance is rounding error. */
    private static final double CONSTANT = 1e-12;

    /** The sums of a value's prediction. */
    private enum Term {
        ERROR,
        SQUARED_ERROR,
        TRUTH,
        SQUARED_TRUTH,
        COVERED_50,
        COVERED_90,
        WIDTH_50,
        WIDTH_90,
        BASELINE_SQUARED_ERROR,
        BASELINE_COVERED_90
    }

    /** The sums of each rule. A skill compares the model with a rival only where both have a score. */
    private enum Part {
        MODEL,
        BESIDE_PRIOR,
        PRIOR,
        BESIDE_BASELINE,
        BASELINE
    }

    private static final int VALUE_TERMS = Term.values().length;
    private static final int PARTS = Part.values().length;
    private static final int TERMS = VALUE_TERMS + Rule.values().length * PARTS;

    /** Where the sums of the first stored form belong. */
    private static final int[] FIRST_FORM = IntStream.concat(
                    Stream.of(Rule.CRPS, Rule.BRIER)
                            .flatMapToInt(rule -> Stream.of(Part.MODEL, Part.BESIDE_PRIOR, Part.PRIOR)
                                    .mapToInt(part -> slot(rule, part))),
                    IntStream.rangeClosed(0, slot(Term.WIDTH_90)))
            .toArray();

    private final String unit;
    private final double[] sums = new double[TERMS];
    private final double[] weights = new double[TERMS];
    private long count;

    public Tally(String unit) {
        this.unit = unit;
    }

    /** The tally of scores of one variable, of which there is at least one. */
    public static Tally of(List<Score> scores) {
        var tally = new Tally(scores.get(0).target().unit());
        scores.forEach(tally::add);
        return tally;
    }

    public String unit() {
        return unit;
    }

    public void add(Score score) {
        double w = score.target().weight();
        double y = score.target().value();
        count++;
        for (Rule rule : Rule.values()) {
            Loss loss = score.loss(rule);
            if (!Double.isNaN(loss.model())) {
                add(slot(rule, Part.MODEL), w, loss.model());
                add(slot(rule, Part.PRIOR), w, loss.prior());
                add(slot(rule, Part.BESIDE_PRIOR), w, Double.isNaN(loss.prior()) ? Double.NaN : loss.model());
                add(slot(rule, Part.BASELINE), w, loss.baseline());
                add(slot(rule, Part.BESIDE_BASELINE), w, Double.isNaN(loss.baseline()) ? Double.NaN : loss.model());
            }
        }
        if (Double.isNaN(score.crps())) {
            return;
        }
        add(Term.ERROR, w, score.mean() - y);
        add(Term.SQUARED_ERROR, w, (score.mean() - y) * (score.mean() - y));
        add(Term.TRUTH, w, y);
        add(Term.SQUARED_TRUTH, w, y * y);
        add(Term.COVERED_50, w, score.q25() <= y && y <= score.q75() ? 1 : 0);
        add(Term.COVERED_90, w, score.isCovered() ? 1 : 0);
        add(Term.WIDTH_50, w, score.q75() - score.q25());
        add(Term.WIDTH_90, w, score.q95() - score.q05());
        double rank = score.baseline().rank(y);
        if (!Double.isNaN(rank)) {
            add(Term.BASELINE_SQUARED_ERROR, w, Math.pow(score.baseline().mean() - y, 2));
            add(Term.BASELINE_COVERED_90, w, Math.abs(rank - 0.5) <= 0.45 ? 1 : 0);
        }
    }

    public void add(Tally other) {
        count += other.count;
        for (int i = 0; i < TERMS; i++) {
            sums[i] += other.sums[i];
            weights[i] += other.weights[i];
        }
    }

    @Override
    public Parts toParts() {
        return Parts.of("tally", 2)
                .with("unit", unit)
                .with("sums", sums.clone())
                .with("weights", weights.clone())
                .with("count", count);
    }

    public static Tally fromParts(Parts parts) {
        var tally = new Tally(parts.expect("tally", 2).text("unit"));
        double[] sums = parts.numbers("sums");
        double[] weights = parts.numbers("weights");
        for (int i = 0; i < sums.length; i++) {
            int slot = parts.version() == 1 ? FIRST_FORM[i] : i;
            tally.sums[slot] = sums[i];
            tally.weights[slot] = weights[i];
        }
        tally.count = parts.longInteger("count");
        return tally;
    }

    /** The metrics that apply, by the names that tables of scores use. */
    public Map<String, Double> metrics() {
        return metrics(variation());
    }

    /**
     * The metrics of several variables together. In r2 each variable varies about its own mean, since telling summer
     * from winter is no skill.
     */
    public static Map<String, Double> overall(Collection<Tally> variables) {
        var all = new Tally("");
        variables.forEach(all::add);
        Map<String, Double> metrics =
                all.metrics(variables.stream().mapToDouble(Tally::variation).sum());
        List<Tally> ofValues =
                variables.stream().filter(each -> each.weight(Term.ERROR) > 0).toList();
        if (ofValues.stream().map(Tally::unit).distinct().count() > 1) {
            WITH_UNIT.forEach(metrics::remove);
            for (String ratio : RATIOS) {
                metrics.replace(ratio, average(ofValues, each -> each.metrics().getOrDefault(ratio, Double.NaN)));
            }
            metrics.values().removeIf(value -> value.isNaN());
        }
        return metrics;
    }

    private Map<String, Double> metrics(double variation) {
        Map<String, Double> metrics = new LinkedHashMap<>();
        for (Rule rule : Rule.values()) {
            metrics.put(rule.metric(), mean(slot(rule, Part.MODEL)));
            metrics.put("prior_" + rule.metric(), mean(slot(rule, Part.PRIOR)));
            metrics.put("baseline_" + rule.metric(), mean(slot(rule, Part.BASELINE)));
            if (!rule.skill().isEmpty()) {
                metrics.put(
                        rule.skill(), Score.skill(sums[slot(rule, Part.BESIDE_PRIOR)], sums[slot(rule, Part.PRIOR)]));
                metrics.put(
                        rule.skill() + "_baseline",
                        Score.skill(sums[slot(rule, Part.BESIDE_BASELINE)], sums[slot(rule, Part.BASELINE)]));
            }
        }
        metrics.put("rmse", Math.sqrt(mean(Term.SQUARED_ERROR)));
        metrics.put("bias", mean(Term.ERROR));
        metrics.put("coverage_50", mean(Term.COVERED_50));
        metrics.put("coverage_90", mean(Term.COVERED_90));
        metrics.put("width_50", mean(Term.WIDTH_50));
        metrics.put("width_90", mean(Term.WIDTH_90));
        metrics.put("r2", Score.skill(sum(Term.SQUARED_ERROR), variation));
        metrics.put("beta", Score.skill(sum(Term.SQUARED_ERROR), sum(Term.SQUARED_TRUTH)));
        metrics.put("baseline_rmse", Math.sqrt(mean(Term.BASELINE_SQUARED_ERROR)));
        metrics.put("baseline_coverage_90", mean(Term.BASELINE_COVERED_90));
        metrics.put("count", (double) count);
        metrics.values().removeIf(value -> value.isNaN());
        return metrics;
    }

    /** The weighted sum of (y - mean y)^2. */
    private double variation() {
        double variation = sum(Term.SQUARED_TRUTH) - sum(Term.TRUTH) * mean(Term.TRUTH);
        return variation > CONSTANT * sum(Term.SQUARED_TRUTH) ? variation : 0;
    }

    private static double average(List<Tally> tallies, ToDoubleFunction<Tally> metric) {
        return tallies.stream()
                .mapToDouble(metric)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    @SuppressWarnings("EnumOrdinal") // flat arrays, as there is a tally for every cell
    private static int slot(Term term) {
        return term.ordinal();
    }

    @SuppressWarnings("EnumOrdinal")
    private static int slot(Rule rule, Part part) {
        return VALUE_TERMS + rule.ordinal() * PARTS + part.ordinal();
    }

    private void add(Term term, double weight, double value) {
        add(slot(term), weight, value);
    }

    private void add(int slot, double weight, double value) {
        if (!Double.isNaN(value)) {
            sums[slot] += weight * value;
            weights[slot] += weight;
        }
    }

    private double sum(Term term) {
        return sums[slot(term)];
    }

    private double weight(Term term) {
        return weights[slot(term)];
    }

    private double mean(Term term) {
        return mean(slot(term));
    }

    private double mean(int slot) {
        return sums[slot] / weights[slot];
    }
}
