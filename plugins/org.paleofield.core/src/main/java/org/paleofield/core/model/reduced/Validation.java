package org.paleofield.core.model.reduced;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.validation.GroupedMean;
import org.paleofield.core.model.reduced.internal.data.HeldOutErrors;
import org.paleofield.core.model.reduced.internal.data.Instrumental;
import org.paleofield.core.model.reduced.internal.data.Training;
import org.paleofield.core.model.reduced.internal.output.Reconstruction;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.score.NormalForecast;
import org.paleofield.core.score.Predictive;
import org.paleofield.core.score.Score;
import org.paleofield.core.score.ScoreChecks;
import org.paleofield.core.score.Tally;
import org.paleofield.core.score.Target;

/**
 * Reconstructs instrumental years from their values at the cores' cells, and compares the result with what was observed.
 * Every cell counts alike, and a cell without a value in a year is not counted then.
 */
public final class Validation {
    /** The metrics that are mapped, each as a variable named like {@code sst_r2}. */
    public static final List<String> MAPPED = List.of("r2", "beta", "crps", "coverage_90");
    /** The variables of {@link #maps}, each named like {@code sst_mean}. */
    public static final List<String> SHOWN = List.of("observed", "mean", "sd", "q05", "q95");

    /** Errors are taken to be correlated within runs of up to so many years, and between all cells. */
    private static final int RUN = 10;

    private final Posterior posterior;
    private final Training training;
    private final Instrumental instrumental;
    private final Optional<HeldOutErrors> heldOutErrors;
    private final int[] cells;
    private final RandomStream random;

    /**
     * Skill over some years.
     *
     * @param maps of the model's {@link #MAPPED} metrics
     * @param model pooled over cells and years, with r2_median and beta_median over the cells
     * @param leastSquares the same for a regression of each cell on the components, with its error from held-out years
     * @param calibrated how many of the years the model was fitted to
     * @param findings the answers on coverage and skill, if it was fitted to none of them
     */
    public record Skill(
            Years years,
            int calibrated,
            Fields maps,
            Map<String, Double> model,
            Map<String, Double> leastSquares,
            List<Finding> findings) {
        /** Without findings. */
        public Skill(
                Years years, int calibrated, Fields maps, Map<String, Double> model, Map<String, Double> leastSquares) {
            this(years, calibrated, maps, model, leastSquares, List.of());
        }
    }

    private Validation(Posterior posterior, long seed) {
        var problem = ReducedSpaceProblem.behind(posterior);
        this.posterior = posterior;
        training = problem.training();
        instrumental = training.instrumental();
        heldOutErrors = problem.heldOutErrors();
        cells = instrumental.cells();
        random = RandomStream.of(seed).child("validation");
    }

    public static Validation of(Posterior posterior, long seed) {
        return new Validation(posterior, seed);
    }

    /** With the years unset, scores those outside the calibration, or if there are none the calibration itself. */
    public Skill skill(Years choice, Monitor monitor) {
        int[] calibration = instrumental.calibrationYears();
        int[] others = Arrays.stream(instrumental.years())
                .filter(year -> Arrays.binarySearch(calibration, year) < 0)
                .toArray();
        int[] years =
                predictable(choice.select(instrumental.years(), others.length > 0 ? others : calibration), monitor);
        List<double[]> predictors =
                Arrays.stream(years).mapToObj(training::predictors).toList();
        DMatrixRMaj coefficients = training.leastSquares().coefficients();
        HeldOutErrors plainErrors = training.heldOutErrors();
        List<List<Score>> scores = Parallel.map(cells.length, monitor, "Scoring", j -> {
            IntFunction<Predictive> predictions = predictions(j, predictors);
            double[] own = Matrices.column(coefficients, j);
            double sd = plainErrors.sd(j);
            return IntStream.range(0, years.length)
                    .filter(y -> Double.isFinite(instrumental.value(years[y], cells[j])))
                    .mapToObj(y -> Score.of(target(years[y], j), predictions.apply(y), Predictive.of(), 0.5)
                            .withBaseline(new NormalForecast(Vectors.dot(own, predictors.get(y)), sd)))
                    .toList();
        });
        List<Tally> model = tallies(scores, score -> score);
        List<Tally> plain = tallies(scores, score -> Score.of(score.target(), score.baseline(), NormalForecast.NONE));

        List<Map<String, Double>> byCell = model.stream().map(Tally::metrics).toList();
        List<Field> maps = MAPPED.stream()
                .map(metric -> field(
                        metric,
                        metric.equals("crps") ? instrumental.field().unit() : "1",
                        List.of(),
                        (layer, j) -> byCell.get(j).getOrDefault(metric, Double.NaN)))
                .toList();
        int calibrated = (int) Arrays.stream(years)
                .filter(year -> Arrays.binarySearch(calibration, year) >= 0)
                .count();
        if (calibrated > 0 && calibrated < years.length) {
            monitor.raise(Finding.warning(
                    "seen-years",
                    calibrated + " of the " + years.length
                            + " scored years are calibration years, which flatters the skill.",
                    "Score the two kinds apart."));
        }
        int run = Math.max(1, Math.min(RUN, years.length / GroupedMean.FEWEST_GROUPS));
        List<Finding> findings = calibrated > 0
                ? List.of()
                : ScoreChecks.of(scores.stream().flatMap(List::stream).toList())
                        .groupedBy(score -> Arrays.binarySearch(
                                        years, Integer.parseInt(score.target().period()))
                                / run)
                        .findings("withheld years", "least squares");
        findings.forEach(monitor::raise);
        return new Skill(Years.of(years), calibrated, fields(maps), pooled(model), pooled(plain), findings);
    }

    /** Observed and reconstructed maps of the chosen years; if they are unset, of the two with the most extreme first component. */
    public Fields maps(Years choice, Monitor monitor) {
        int[] ranked = Arrays.stream(instrumental.years())
                .filter(this::isPredictable)
                .boxed()
                .sorted(Comparator.comparingDouble(year -> training.predictors(year)[1]))
                .mapToInt(year -> year)
                .toArray();
        int[] years = predictable(
                choice.select(
                        instrumental.years(),
                        IntStream.of(ranked[0], ranked[ranked.length - 1])
                                .sorted()
                                .toArray()),
                monitor);
        List<double[]> predictors =
                Arrays.stream(years).mapToObj(training::predictors).toList();
        List<List<double[]>> shown = Parallel.map(cells.length, monitor, j -> {
            IntFunction<Predictive> predictions = predictions(j, predictors);
            return IntStream.range(0, years.length)
                    .mapToObj(y -> {
                        Predictive p = predictions.apply(y);
                        return new double[] {
                            instrumental.value(years[y], cells[j]), p.mean(), p.sd(), p.quantile(0.05), p.quantile(0.95)
                        };
                    })
                    .toList();
        });
        List<Axis> time = List.of(Axis.of(
                Axis.TIME,
                instrumental.field().axis(Axis.TIME).orElseThrow().unit(),
                Arrays.stream(years).asDoubleStream().toArray()));
        return fields(IntStream.range(0, SHOWN.size())
                .mapToObj(s -> field(SHOWN.get(s), instrumental.field().unit(), time, (y, j) -> shown.get(j)
                                .get(y)[s])
                        .with(Field.ANOMALY, "true"))
                .toList());
    }

    /** Draws for one modelled cell, by the position of the year. */
    private IntFunction<Predictive> predictions(int j, List<double[]> predictors) {
        Draws draws = posterior.draws();
        List<double[]> coefficients = IntStream.rangeClosed(0, training.sites().count())
                .mapToObj(term -> draws.of(
                        Reconstruction.COEFFICIENT, term * instrumental.grid().cells() + cells[j]))
                .toList();
        RandomStream own = random.child(j);
        double[] sds = heldOutErrors
                .map(errors -> {
                    double scale = errors.scale(j);
                    return DoubleStream.generate(() -> scale * errors.drawFactor(own))
                            .limit(draws.count())
                            .toArray();
                })
                .orElseGet(() -> draws.of(Reconstruction.RESIDUAL_SD, cells[j]));

        return y -> {
            double[] values = new double[sds.length];
            Arrays.setAll(values, d -> sds[d] * own.normal());
            for (int term = 0; term < coefficients.size(); term++) {
                Vectors.addScaled(values, predictors.get(y)[term], coefficients.get(term));
            }
            return Predictive.of(values);
        };
    }

    private Target target(int year, int j) {
        Field field = instrumental.field();
        return new Target(
                field.name(),
                field.unit(),
                "",
                Double.NaN,
                Double.NaN,
                Integer.toString(year),
                1,
                instrumental.value(year, cells[j]));
    }

    /** One for each cell. */
    private List<Tally> tallies(List<List<Score>> scores, UnaryOperator<Score> part) {
        return scores.stream()
                .map(own -> {
                    var tally = new Tally(instrumental.field().unit());
                    own.stream().map(part).forEach(tally::add);
                    return tally;
                })
                .toList();
    }

    /** In the pooled r2, each cell varies about its own mean. */
    private static Map<String, Double> pooled(List<Tally> cells) {
        Map<String, Double> metrics = new LinkedHashMap<>(Tally.overall(cells));
        for (String metric : List.of("r2", "beta")) {
            double[] values = cells.stream()
                    .map(tally -> tally.metrics().get(metric))
                    .filter(Objects::nonNull)
                    .mapToDouble(value -> value)
                    .toArray();
            if (values.length > 0) {
                metrics.put(metric + "_median", Sorting.median(values));
            }
        }
        return Collections.unmodifiableMap(metrics);
    }

    private boolean isPredictable(int year) {
        return Arrays.stream(training.predictors(year)).allMatch(Double::isFinite);
    }

    private int[] predictable(int[] years, Monitor monitor) {
        int[] lacking =
                Arrays.stream(years).filter(year -> !isPredictable(year)).toArray();
        String cause = "The cell of a core has no instrumental value in "
                + Years.of(lacking).text();
        if (lacking.length == years.length) {
            throw new InputException(cause + ".", "Choose other years.");
        }
        if (lacking.length > 0) {
            monitor.raise(Finding.warning(Finding.LEFT_OUT, cause + ", so those years are left out.", ""));
        }
        return Arrays.stream(years).filter(this::isPredictable).toArray();
    }

    /** @param entries by layer and modelled cell */
    private Field field(String statistic, String unit, List<Axis> axes, Matrices.Entries entries) {
        int size = instrumental.grid().cells();
        int layers = Axis.combinations(axes);
        double[] values = Vectors.filled(layers * size, Double.NaN);
        for (int layer = 0; layer < layers; layer++) {
            for (int j = 0; j < cells.length; j++) {
                values[layer * size + cells[j]] = entries.at(layer, j);
            }
        }
        return Field.of(instrumental.field().name() + "_" + statistic, unit, axes, values);
    }

    private Fields fields(List<Field> variables) {
        Fields fields = Fields.of(instrumental.grid(), variables);
        // Instrumental years are reconstructed without the cores, however far those extrapolate.
        List<String> caveats = posterior.findings().stream()
                .filter(finding ->
                        finding.severity() == Finding.Severity.CAVEAT && !Check.EXTRAPOLATION.isAnsweredBy(finding))
                .map(Finding::text)
                .toList();
        return caveats.isEmpty() ? fields : fields.with(Fields.CAVEAT, String.join(" ", caveats));
    }
}
