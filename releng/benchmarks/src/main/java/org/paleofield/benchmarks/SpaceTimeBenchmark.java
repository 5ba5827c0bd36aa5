package org.paleofield.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spacetime.SpaceTimeExperiment;
import org.paleofield.core.model.spacetime.SpaceTimeInputs;
import org.paleofield.core.model.spacetime.SpaceTimeProblem;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.regional.Region;
import org.paleofield.core.regional.RegionalIndex;
import org.paleofield.core.score.ScoreSettings;
import org.paleofield.core.score.Verification;

/**
 * Measures the space-time model against a known truth. Name any of these parts:
 *
 * <ul>
 *   <li>converged: the thesis's size, to convergence; its skill; and the same posterior by the thesis's own sampler
 *   <li>quick: quick mode at that size
 *   <li>steps: the cost of an iteration as the steps grow in number
 *   <li>table: the four configurations of the thesis's table 4.1, in quick mode
 *   <li>ages: misdated records on a smaller grid, with the ages' errors modelled and ignored
 * </ul>
 */
public final class SpaceTimeBenchmark {

    private static final Monitor MONITOR = Monitor.silent();

    private SpaceTimeBenchmark() {}

    public static void main(String[] args) {
        for (String part : args.length > 0 ? List.of(args) : List.of("converged", "quick", "steps", "table", "ages")) {
            switch (part) {
                case "converged" -> converged();
                case "quick" -> run("Quick mode", experiment(500, 2, SpaceTimeSettings.PUBLISHED.withQuick(true)));
                case "steps" -> steps();
                case "table" ->
                    List.of(500, 200).forEach(step -> List.of(1, 2)
                            .forEach(sd -> run(
                                    step + " years, noise " + sd + " K, quick mode",
                                    experiment(step, sd, SpaceTimeSettings.PUBLISHED.withQuick(true)))));
                case "ages" -> ages();
                default -> throw new IllegalArgumentException("No such part: " + part);
            }
        }
    }

    private static SpaceTimeExperiment experiment(double step, double sd, SpaceTimeSettings settings) {
        return SpaceTimeExperiment.of(
                Deglaciation.truth(Deglaciation.EURASIA),
                Optional.of(Deglaciation.sites()),
                settings.with(new SpaceTimeSettings.Extent("", 21_000, 6000, step, 1)),
                sd,
                1,
                MONITOR);
    }

    private static void run(String what, SpaceTimeExperiment experiment) {
        describe(Timed.run(what, () -> experiment.solve(MONITOR)), experiment);
    }

    private static void describe(Posterior fit, SpaceTimeExperiment experiment) {
        System.out.println(
                "  " + fit.draws().count() + " draws. " + fit.convergence().explanation());
        System.out.println("  " + score(fit, experiment.truth()));
        if (experiment.settings().extent().step() == 500) {
            jump(fit, experiment.truth());
        }
    }

    static String score(Posterior fit, Fields truth) {
        Map<String, Double> metrics =
                Verification.of(fit, truth, ScoreSettings.DEFAULT, MONITOR).overall();
        return Stream.of("rmse", "bias", "crps", "coverage_50", "coverage_90", "width_90")
                .map(metric -> metric + " " + Text.fixed(metrics.getOrDefault(metric, Double.NaN), 3))
                .collect(Collectors.joining(", "));
    }

    private static void jump(Posterior fit, Fields truth) {
        Field field = truth.variables().get(0);
        Grid grid = truth.grid();
        int before = (int) ((21_000 - Deglaciation.BEFORE_JUMP) / 500);
        double actual = IntStream.range(0, grid.cells())
                        .mapToDouble(
                                cell -> grid.area(cell) * (field.value(before + 1, cell) - field.value(before, cell)))
                        .sum()
                / IntStream.range(0, grid.cells()).mapToDouble(grid::area).sum();
        Table found = RegionalIndex.of(fit, List.of(), List.of(Region.WHOLE_GRID))
                .changes(
                        OptionalDouble.of(Deglaciation.BEFORE_JUMP),
                        OptionalDouble.of(Deglaciation.AFTER_JUMP),
                        MONITOR);
        System.out.println("  The jump of " + Text.number(actual) + " K: "
                + Stream.of("mean", "q05", "q95", "p_increase")
                        .map(name -> name + " " + Text.number(found.column(name).number(0)))
                        .collect(Collectors.joining(", ")));
    }

    private static void converged() {
        SpaceTimeExperiment experiment = experiment(500, 2, SpaceTimeSettings.PUBLISHED);
        double start = Timed.processorSeconds();
        Posterior fit = Timed.run("To convergence", () -> experiment.solve(MONITOR));
        double seconds = Timed.processorSeconds() - start;
        describe(fit, experiment);
        GibbsComparison.print(experiment, fit, seconds);
    }

    /** The same samples at every step, so that only the number of steps differs. The first run warms up the compiler. */
    private static void steps() {
        SpaceTimeExperiment base = experiment(500, 2, SpaceTimeSettings.PUBLISHED);
        Table all = base.inputs().proxies();
        Table middle = all.where(row -> all.column("age_bp").number(row) == 13_500);
        int rows = middle.rowCount();
        for (int steps : new int[] {16, 16, 31, 61, 121}) {
            double step = 15_000.0 / (steps - 1);
            Table proxies = middle.rows(
                            IntStream.range(0, rows * steps).map(i -> i % rows).toArray())
                    .with(Column.ofNumbers(
                            "age_bp",
                            IntStream.range(0, rows * steps)
                                    .map(i -> i / rows)
                                    .mapToDouble(t -> 6000 + t * step)
                                    .toArray()));
            SpaceTimeProblem problem = SpaceTimeProblem.of(
                    new SpaceTimeInputs(
                            proxies,
                            base.inputs().oldest(),
                            base.inputs().youngest(),
                            Optional.empty(),
                            Optional.empty()),
                    base.settings()
                            .with(new SpaceTimeSettings.Extent("", 21_000, 6000, step, 1))
                            .with(new SamplerSettings(1, 0, 20, false, 20, 1)),
                    MONITOR);
            var unused = Timed.run("20 iterations of " + steps + " steps", () -> problem.solve(MONITOR));
        }
    }

    /** Forty records on 6 x 8 cells, to convergence with the default settings, and then with their ages taken as exact. */
    private static void ages() {
        for (int seed = 1; seed <= 3; seed++) {
            for (boolean modelled : List.of(true, false)) {
                var errors = new SpaceTimeSettings.Errors(
                        true, true, modelled, SpaceTimeSettings.DEFAULT.errors().ageWander());
                run(
                        "Seed " + seed + ", ages " + (modelled ? "modelled" : "ignored"),
                        DatedRecords.experiment(
                                Grid.regular(38, -7, 6, 6, 8),
                                40,
                                400,
                                500,
                                SpaceTimeSettings.DEFAULT.with(errors),
                                seed));
            }
        }
    }
}
