package org.paleofield.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.experiment.Noise;
import org.paleofield.core.experiment.PseudoProxies;
import org.paleofield.core.internal.math.Moments;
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
 *   <li>short: the same with two short chains
 *   <li>quick: quick mode at that size
 *   <li>steps: the cost of an iteration as the steps grow in number
 *   <li>table: the four configurations of the thesis's table 4.1, in quick mode
 *   <li>ages: misdated records on a smaller grid, with the ages' errors modelled and ignored
 * </ul>
 */
public final class SpaceTimeBenchmark {

    private static final Monitor MONITOR = Monitor.silent();
    private static final int BASELINE_ITERATIONS = 1000;
    private static final int BASELINE_LAG = 50;

    private record Timed<T>(T result, double wall, double cpu) {

        static <T> Timed<T> of(String what, Supplier<T> task) {
            long start = System.nanoTime();
            double before = cpuSeconds();
            T result = task.get();
            var timed = new Timed<>(result, (double) (System.nanoTime() - start) / 1e9, cpuSeconds() - before);
            System.out.println(what + ": " + Text.number(timed.wall) + " s wall, " + Text.number(timed.cpu) + " s CPU");
            return timed;
        }

        private static double cpuSeconds() {
            return (double) ProcessHandle.current()
                            .info()
                            .totalCpuDuration()
                            .orElseThrow()
                            .toMillis()
                    / 1000;
        }
    }

    private SpaceTimeBenchmark() {}

    public static void main(String[] args) {
        for (String part : args.length > 0 ? List.of(args) : List.of("converged", "quick", "steps", "table", "ages")) {
            switch (part) {
                case "converged" -> compare("To convergence", SpaceTimeSettings.PUBLISHED.sampler());
                case "short" -> compare("Two chains of 200 draws", new SamplerSettings(2, 40, 200, false, 200, 1));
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

    private static Timed<Posterior> run(String what, SpaceTimeExperiment experiment) {
        Timed<Posterior> run = Timed.of(what, () -> experiment.solve(MONITOR));
        Posterior fit = run.result;
        System.out.println(
                "  " + fit.draws().count() + " draws. " + fit.convergence().explanation());
        System.out.println("  " + score(fit, experiment.truth()));
        if (experiment.settings().extent().step() == 500) {
            jump(fit, experiment.truth());
        }
        return run;
    }

    private static String score(Posterior fit, Fields truth) {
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

    /**
     * The baseline would need days to converge, and the usual ESS of a chain that has not is far too high. So it starts
     * from a draw of our own run, which also gives the variance. How far it moves in k iterations gives the autocorrelation
     * at that lag, and -2 k / log(that) is a lower bound of the autocorrelation time if the decay is a mix of exponentials.
     */
    private static void compare(String what, SamplerSettings sampler) {
        SpaceTimeExperiment experiment = experiment(500, 2, SpaceTimeSettings.PUBLISHED.with(sampler));
        Timed<Posterior> run = run(what, experiment);
        double rate = run.result.diagnostics().worstEss() / run.cpu;
        System.out.println(
                "  Effective draws of the worst value per CPU second, warm-up included: " + Text.number(rate));
        var gibbs = new PlainGibbs(experiment, run.result);
        Map<String, double[]> traces = new TreeMap<>();
        double[] ranges = traces.computeIfAbsent("range", name -> new double[BASELINE_ITERATIONS]);
        double[] anisotropies = traces.computeIfAbsent("anisotropy", name -> new double[BASELINE_ITERATIONS]);
        Timed<Integer> baseline = Timed.of(BASELINE_ITERATIONS + " iterations of the thesis's sampler", () -> {
            for (int i = 0; i < BASELINE_ITERATIONS; i++) {
                gibbs.step();
                ranges[i] = gibbs.range();
                anisotropies[i] = gibbs.anisotropy();
            }
            return gibbs.accepted();
        });
        System.out.println("  It accepted " + baseline.result + " proposals of the range and anisotropy.");
        traces.forEach((name, trace) -> {
            double[] reference = run.result.draws().of(name, 0);
            double moved = IntStream.range(BASELINE_LAG, trace.length)
                    .mapToDouble(i -> Math.pow(trace[i] - trace[i - BASELINE_LAG], 2))
                    .average()
                    .orElseThrow();
            double time = -2 * BASELINE_LAG / Math.log1p(-moved / (2 * Moments.variance(reference)));
            double plain = BASELINE_ITERATIONS / time / baseline.cpu;
            System.out.println("  " + name + ": mean " + Text.number(Moments.mean(trace)) + " (posterior "
                    + Text.number(Moments.mean(reference))
                    + ", sd " + Text.number(Math.sqrt(Moments.variance(reference))) + "); autocorrelation time "
                    + Text.number(time) + "; "
                    + Text.number(plain) + " effective draws per CPU second; ratio " + Text.number(rate / plain));
        });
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
                            .with(new SamplerSettings(1, 0, 30, false, 30, 1)),
                    MONITOR);
            var unused = Timed.of("30 iterations of " + steps + " steps", () -> problem.solve(MONITOR));
        }
    }

    /** Forty records of 38 samples on 6 x 8 cells, whose ages err by 500 years, with a correlation of 0.8 in a record. */
    private static void ages() {
        Fields truth = Deglaciation.truth(Grid.regular(38, -7, 6, 6, 8));
        for (int seed = 1; seed <= 3; seed++) {
            SpaceTimeExperiment base =
                    SpaceTimeExperiment.of(truth, Optional.empty(), SpaceTimeSettings.DEFAULT, 1, seed, MONITOR);
            RandomStream random = RandomStream.of(seed);
            Table.Builder network = Table.builder(
                    TableSpec.of(ColumnSpec.number("lat"), ColumnSpec.number("lon"), ColumnSpec.number("age_bp")));
            for (int record = 0; record < 40; record++) {
                double lat = 38 + 24 * random.uniform();
                double lon = -7 + 36 * random.uniform();
                DoubleStream.iterate(6000 + 200 * random.uniform(), age -> age + 400)
                        .limit(38)
                        .forEach(age -> network.add(lat, lon, age));
            }
            var inputs = new SpaceTimeInputs(
                    PseudoProxies.simulate(truth, network.build(), new Noise(1, 0.3, 500, 0.8), seed, MONITOR),
                    base.inputs().oldest(),
                    base.inputs().youngest(),
                    Optional.empty(),
                    Optional.empty());
            for (boolean modelled : List.of(true, false)) {
                SpaceTimeSettings.Errors errors = SpaceTimeSettings.DEFAULT.errors();
                SpaceTimeSettings settings =
                        base.settings().with(new SpaceTimeSettings.Errors(true, true, modelled, errors.ageWander()));
                run(
                        "Seed " + seed + ", ages " + (modelled ? "modelled" : "ignored"),
                        new SpaceTimeExperiment(
                                base.truth(),
                                inputs,
                                settings.with(settings.sampler().fixed(150))));
            }
        }
    }
}
