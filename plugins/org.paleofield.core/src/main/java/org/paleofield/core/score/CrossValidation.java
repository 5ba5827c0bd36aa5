package org.paleofield.core.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Ledger;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.validation.Coordinates;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Problem;
import org.paleofield.core.score.CrossValidator.Outcome;
import org.paleofield.core.score.Withheld.Route;

/** How well a model predicts each of its proxies from the others, against its prior and a baseline. */
public final class CrossValidation {
    public static final TableSpec PROXY_COLUMNS = TableSpec.of(ColumnSpec.text("site"))
            .plus(numbers("lat lon age_bp"))
            .plus(ColumnSpec.text("variable"))
            .plus(numbers("value sd predicted predicted_sd q05 q95 rank crps crpss brier bss"))
            .plus(ColumnSpec.integer("flagged"), ColumnSpec.text("method"), ColumnSpec.number("pareto_k"))
            .plus(ColumnSpec.integer("converged"))
            .plus(numbers("baseline baseline_sd baseline_crps proper_brier proper_bss log_score"));

    public static final TableSpec CELL_COLUMNS = TableSpec.of(ColumnSpec.text("variable"))
            .plus(numbers("lat lon"))
            .plus(ColumnSpec.integer("count"))
            .plus(numbers("crps crpss bias coverage_90 brier bss"))
            .plus(ColumnSpec.integer("flagged"))
            .plus(numbers("baseline_crps crpss_baseline proper_brier proper_bss log_score"));

    private static final int MOST_PERIODS = 6;

    private final Posterior posterior;
    private final List<Outcome> outcomes;
    private final List<Withheld> predictions;
    private final Predicate<Withheld> disagrees;
    private final Scorecard scorecard;

    private final String baseline;

    private CrossValidation(
            Posterior posterior,
            List<Outcome> outcomes,
            List<Withheld> predictions,
            String baseline,
            CrossValidationSettings settings) {
        this.posterior = posterior;
        this.outcomes = outcomes;
        this.predictions = predictions;
        this.baseline = baseline;
        disagrees = new Disagreement(predictions, settings.flagLevel());
        List<Score> scores = predictions.stream().map(Withheld::score).toList();
        ScoreChecks checks = ScoreChecks.of(scores).byPeriod();
        if (settings.withholding() instanceof Withholding.EachPeriod each) {
            // All sites share the error of bridging a gap.
            var periods = new IdentityHashMap<Score, String>();
            predictions.forEach(one -> periods.put(one.score(), Split.period(one.datum(), each.years())));
            checks = checks.groupedBy(score -> periods.getOrDefault(score, ""));
        }
        scorecard = new Scorecard(scores, checks.findings("withheld proxies", baseline));
    }

    /** A round length that divides a reconstruction through time into a few periods; empty for one of a single period. */
    public static OptionalDouble periodLength(Posterior posterior) {
        DoubleSummaryStatistics ages =
                Arrays.stream(Coordinates.ages(posterior.layout())).summaryStatistics();
        double least = Math.max(1, (ages.getMax() - ages.getMin()) / MOST_PERIODS);
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.of(1, 2, 3, 5, 10)
                .map(digit -> digit * power)
                .filter(length -> ages.getCount() > 0 && length >= least)
                .findFirst();
    }

    /** The result's {@link #findings} are raised too. */
    public static CrossValidation run(Posterior posterior, CrossValidationSettings settings, Monitor monitor) {
        return run(posterior, settings, Ledger.NONE, monitor);
    }

    /** Each fold is an experiment of the ledger. What is kept does not depend on the flag level or the periods. */
    public static CrossValidation run(
            Posterior posterior, CrossValidationSettings settings, Ledger ledger, Monitor monitor) {
        Problem problem = posterior
                .problem()
                .orElseThrow(() -> new InputException(
                        "This posterior of the " + posterior.model() + " does not hold the data that made it.",
                        "Score it against known values with Score CRPS/BSS instead."));
        List<Outcome> outcomes = new CrossValidator(posterior, problem, settings).run(ledger, monitor);
        var baselines = new Baselines(posterior, problem);
        Map<Boolean, List<Withheld>> scored = baselines
                .beside(
                        outcomes,
                        settings.withholding(),
                        RandomStream.of(settings.seed()).child("baseline"),
                        monitor)
                .stream()
                .collect(Collectors.partitioningBy(each -> each.score().rule().isPresent()));
        List<Withheld> predictions = scored.getOrDefault(true, List.of());
        List<Withheld> unscored = scored.getOrDefault(false, List.of());
        if (predictions.isEmpty()) {
            throw new InputException(
                    "The model predicts none of the withheld proxies.", "Leave out smaller groups of them.");
        }
        if (!unscored.isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "The scores leave out " + Text.count(unscored.size(), "proxy", "proxies")
                            + " that the model cannot predict, at " + Text.list(sites(unscored)) + ".",
                    "Leave out smaller groups of proxies."));
        }
        var result = new CrossValidation(posterior, outcomes, predictions, baselines.name(), settings);
        result.findings().forEach(monitor::raise);
        return result;
    }

    /** What the validation found. The posterior's own findings are not repeated. */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        if (!unconverged().isEmpty()) {
            findings.add(Check.CONVERGENCE.failed(
                    unconverged().size() + " of " + Text.count(refits(), "refit", "refits")
                            + " did not converge: without " + Text.list(unconverged()) + ".",
                    "Their scores are uncertain; raise the model's iteration limit."));
        }
        if (!posterior.convergence().converged() && refits() < folds()) {
            findings.add(Check.CONVERGENCE.failed(
                    "The scores rest on the draws of a posterior that has not converged.",
                    "Raise the model's iteration limit."));
        }
        findings.addAll(scorecard.findings());
        if (predictions.stream().anyMatch(each -> !Double.isNaN(each.score().brier()))) {
            findings.add(Rule.IMPROPER);
        }
        return findings;
    }

    /** The posterior with the answers on its coverage and skill, so that all that is made from it shows their caveats. */
    public Posterior checked() {
        return posterior.withFindings(scorecard.findings());
    }

    /** The name of the simple forecast beside the model's, such as "inverse distance". */
    public String baseline() {
        return baseline;
    }

    public int folds() {
        return outcomes.size();
    }

    /** The folds for which the model was solved again; the others were reweighted or conditioned on. */
    public int refits() {
        return count(Route.REFIT);
    }

    /** The folds that were predicted with the field integrated out. */
    public int conditionals() {
        return count(Route.CONDITIONAL);
    }

    private int count(Route route) {
        return (int)
                outcomes.stream().filter(outcome -> outcome.route() == route).count();
    }

    /** The names of the folds whose refit did not converge, such as "the site X". */
    public List<String> unconverged() {
        return outcomes.stream()
                .filter(outcome -> outcome.route() == Route.REFIT && !outcome.converged())
                .map(outcome -> outcome.fold().name())
                .toList();
    }

    /** The sites with a proxy that disagrees with its neighbours. */
    public List<String> flaggedSites() {
        return sites(predictions.stream().filter(disagrees).toList());
    }

    public Scorecard scorecard() {
        return scorecard;
    }

    /** The metrics of all proxies together, with those of {@link #scores} that only taxa have. */
    public Map<String, Double> overall() {
        Map<String, Double> metrics = scorecard.overall();
        metrics.putAll(taxaMetrics());
        return metrics;
    }

    /** As {@link Scorecard#table}. Taxa also get the spread of the cells' skill. */
    public Table scores() {
        Map<String, Double> taxa = taxaMetrics();
        return scorecard.table(Map.of(Scorecard.ALL, taxa, Datum.TAXA, taxa));
    }

    /** One row for each withheld datum. */
    public Table proxies() {
        Table.Builder table = Table.builder(PROXY_COLUMNS);
        for (Withheld each : predictions) {
            Datum datum = each.datum();
            Score score = each.score();
            Loss proper = score.loss(Rule.PROPER_BRIER);
            table.add(
                    datum.site(),
                    datum.lat(),
                    datum.lon(),
                    datum.age(),
                    datum.variable(),
                    datum.value(),
                    datum.sd(),
                    score.mean(),
                    score.sd(),
                    score.q05(),
                    score.q95(),
                    score.rank(),
                    score.crps(),
                    Score.skill(score.crps(), score.priorCrps()),
                    score.brier(),
                    Score.skill(score.brier(), score.priorBrier()),
                    disagrees.test(each) ? 1 : 0,
                    Text.key(each.route().name()),
                    Double.isFinite(each.paretoShape()) ? each.paretoShape() : Double.NaN,
                    each.converged() ? 1 : 0,
                    score.baseline().mean(),
                    score.baseline().sd(),
                    score.loss(Rule.CRPS).baseline(),
                    proper.model(),
                    Score.skill(proper.model(), proper.prior()),
                    score.loss(Rule.LOG).model());
        }
        return table.build();
    }

    /** One row for each variable and cell, at the site of its first datum; flagged counts its flagged data. */
    public Table cells() {
        Table.Builder table = Table.builder(CELL_COLUMNS);
        for (List<Withheld> cell : byCell(predictions)) {
            Datum first = cell.get(0).datum();
            Map<String, Object> row = new HashMap<>(metrics(cell));
            row.putAll(Map.of(
                    "variable",
                    first.variable(),
                    "lat",
                    first.lat(),
                    "lon",
                    first.lon(),
                    "flagged",
                    cell.stream().filter(disagrees).count()));
            table.add(CELL_COLUMNS.names().stream()
                    .map(name -> row.getOrDefault(name, Double.NaN))
                    .toArray());
        }
        return table.build();
    }

    private Map<String, Double> taxaMetrics() {
        List<Withheld> taxa =
                predictions.stream().filter(each -> !each.isValue()).toList();
        Map<String, Double> metrics = new LinkedHashMap<>();
        double[] skills = byCell(taxa).stream()
                .mapToDouble(cell -> metrics(cell).getOrDefault("bss", Double.NaN))
                .filter(Double::isFinite)
                .toArray();
        if (skills.length > 0) {
            metrics.put("bss_median", Sorting.median(skills));
            metrics.put(
                    "bss_share_positive",
                    (double) Arrays.stream(skills).filter(skill -> skill > 0).count() / skills.length);
        }
        return metrics;
    }

    private static Map<String, Double> metrics(List<Withheld> cell) {
        return Tally.of(cell.stream().map(Withheld::score).toList()).metrics();
    }

    private static Collection<List<Withheld>> byCell(List<Withheld> predictions) {
        return predictions.stream()
                .collect(Collectors.groupingBy(
                        each -> List.of(each.datum().variable(), each.datum().cell()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    private static List<String> sites(List<Withheld> predictions) {
        return predictions.stream().map(each -> each.datum().site()).distinct().toList();
    }

    private static ColumnSpec[] numbers(String names) {
        return Arrays.stream(names.split(" ", -1)).map(ColumnSpec::number).toArray(ColumnSpec[]::new);
    }
}
