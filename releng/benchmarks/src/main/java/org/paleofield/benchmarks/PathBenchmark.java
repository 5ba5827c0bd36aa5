package org.paleofield.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.experiment.Noise;
import org.paleofield.core.experiment.PseudoProxies;
import org.paleofield.core.experiment.PseudoSamples;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.likelihood.SiteEstimate;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spacetime.DatedAssemblages;
import org.paleofield.core.model.spacetime.PathSettings;
import org.paleofield.core.model.spacetime.SpaceTimeExperiment;
import org.paleofield.core.model.spacetime.SpaceTimeInputs;
import org.paleofield.core.model.spacetime.SpaceTimeProblem;
import org.paleofield.core.model.spacetime.SpaceTimeSettings;
import org.paleofield.core.posterior.ChainStatistics;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.proxy.Place;
import org.paleofield.core.score.CrossValidation;
import org.paleofield.core.score.CrossValidationSettings;
import org.paleofield.core.score.Withholding;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.AssemblageSettings;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.NetcdfReader;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/**
 * Measures the simulated-path model. The first argument names a part, and the second a folder of data:
 *
 * <ul>
 *   <li>seeds: the files of the workflow deglaciation, from counts to validation, with three seeds
 *   <li>truth: the same files' transient simulation as the truth, seen by pseudo-proxies at the fossils' sites and ages
 *   <li>large: 5,000 cells by 31 steps, to convergence
 *   <li>scaling: the cost of 30 iterations as the cells and the steps grow
 *   <li>rank: the default number of spatial patterns against all of them
 * </ul>
 */
public final class PathBenchmark {

    private static final Monitor MONITOR = Monitor.silent();
    private static final SpaceTimeSettings SETTINGS = SpaceTimeSettings.SIMULATED_PATH;

    /** Enough to score thousands of values. The 3rd and the 57th of 59 draws bound an interval of exactly 90 %. */
    private static final SamplerSettings SHORT = new SamplerSettings(1, 8, 59, false, 59, 1);

    /** Of the variance, a record shares 35 %, a region 30 % and all records 5 %. The ages err by their stated errors. */
    private static final Noise SHARED =
            new Noise(2, 0.35, 300, 0.8).withRegional(0.3, 300).withCommon(0.05);

    private static final int REPEATS = 3;

    /** One draw of an error that all records share moves a whole map, so coverage needs several. */
    private static final int ERROR_DRAWS = 8;

    private PathBenchmark() {}

    public static void main(String[] args) {
        Path folder = Path.of(args.length > 1 ? args[1] : "workflows/deglaciation/data");
        switch (args.length > 0 ? args[0] : "") {
            case "seeds" -> IntStream.rangeClosed(1, REPEATS).forEach(seed -> whole(folder, seed));
            case "truth" -> truth(folder);
            case "large" ->
                System.out.println(Timed.run("5,000 cells", () -> synthetic(50, 31, SETTINGS))
                        .convergence()
                        .explanation());
            case "scaling" -> scaling();
            case "rank" -> rank();
            default -> throw new IllegalArgumentException("Name a part: seeds, truth, large, scaling or rank.");
        }
    }

    private static Fields maps(Path folder, String name) {
        return NetcdfReader.read(folder.resolve(name + ".nc"), FieldOptions.ALL, MONITOR);
    }

    private static DatedAssemblages assemblages(Path folder) {
        Function<String, Table> read =
                name -> ProxyReader.read(folder.resolve(name + ".csv.gz"), ProxyOptions.AUTOMATIC, MONITOR);
        return DatedAssemblages.of(
                AssemblageLikelihood.fit(read.apply("modern"), AssemblageSettings.DEFAULT, MONITOR),
                read.apply("fossil"),
                MONITOR);
    }

    private static SpaceTimeInputs anchored(SpaceTimeInputs proxies, Path folder) {
        return proxies.withOldest(maps(folder, "oldest")).withYoungest(maps(folder, "youngest"));
    }

    private static Posterior solve(SpaceTimeInputs inputs, SpaceTimeSettings settings) {
        return SpaceTimeProblem.of(inputs, settings, MONITOR).solve(MONITOR);
    }

    private static void whole(Path folder, int seed) {
        CrossValidation validation = Timed.run(
                "Seed " + seed,
                () -> CrossValidation.run(
                        solve(
                                anchored(SpaceTimeInputs.ofAssemblages(assemblages(folder)), folder)
                                        .withTransient(maps(folder, "transient"))
                                        .withIce(maps(folder, "ice"))
                                        .withReference(maps(folder, "reference")),
                                SETTINGS.with(SETTINGS.sampler().withSeed(seed))),
                        CrossValidationSettings.DEFAULT.with(new Withholding.InBlocks(4, 5)),
                        MONITOR));
        System.out.println("  " + validation.checked().convergence().explanation() + "\n  " + validation.overall());
    }

    /** The truth is kept out of the prior. First the errors are the calibration's own, and then those of stated values. */
    private static void truth(Path folder) {
        Fields truth = maps(folder, "transient");
        DatedAssemblages real = assemblages(folder);
        double oldest =
                Arrays.stream(truth.axis(Axis.AGE).orElseThrow().values()).max().orElseThrow();
        SiteEstimates seen = real.estimates()
                .withSamples(real.estimates().samples().stream()
                        .filter(sample -> sample.place().age() <= oldest)
                        .toList());
        List<Place> places = seen.samples().stream().map(SiteEstimate::place).toList();
        Table network = Table.of(
                Column.ofTexts("site", places.stream().map(Place::site).toList()),
                Column.ofNumbers("lat", places.stream().mapToDouble(Place::lat).toArray()),
                Column.ofNumbers("lon", places.stream().mapToDouble(Place::lon).toArray()),
                Column.ofNumbers(
                        "age_bp", places.stream().mapToDouble(Place::age).toArray()),
                Column.ofNumbers(
                        "age_sd",
                        places.stream()
                                .mapToDouble(place -> real.ageSds()[place.row()])
                                .toArray()),
                Column.ofNumbers("sd", places.stream().mapToDouble(place -> 2.9).toArray()));
        for (int seed = 1; seed <= ERROR_DRAWS; seed++) {
            var assemblages = new DatedAssemblages(
                    PseudoSamples.simulate(truth, seen, RandomStream.of(seed)), new double[real.ageSds().length]);
            score(
                    "Assemblages " + seed,
                    anchored(SpaceTimeInputs.ofAssemblages(assemblages), folder).withIce(maps(folder, "ice")),
                    truth);
            score(
                    "Values " + seed,
                    anchored(SpaceTimeInputs.of(PseudoProxies.simulate(truth, network, SHARED, seed, MONITOR)), folder),
                    truth);
        }
    }

    private static void score(String name, SpaceTimeInputs inputs, Fields truth) {
        Posterior fit = solve(inputs, SETTINGS.with(SHORT));
        Quantity maps = fit.layout().fields().get(0);
        Axis ages = truth.axis(Axis.AGE).orElseThrow();
        int cells = truth.grid().cells();
        double total = 0;
        double squares = 0;
        double covered = 0;
        for (int layer = 0; layer < ages.size(); layer++) {
            int step =
                    Arrays.stream(maps.axes().get(0).values()).boxed().toList().indexOf(ages.value(layer));
            for (int cell = 0; cell < cells && step >= 0; cell++) {
                double[] draws = Sorting.sorted(fit.draws().of(maps.name(), step * cells + cell));
                double value = truth.get(maps.name()).value(layer, cell);
                if (!Double.isNaN(draws[0] + value)) {
                    double area = truth.grid().area(cell);
                    total += area;
                    squares += area * Math.pow(Moments.mean(draws) - value, 2);
                    covered += value > draws[2] && value < draws[56] ? area : 0;
                }
            }
        }
        System.out.println(name + ": RMSE " + Text.number(Math.sqrt(squares / total)) + ", and 90 % intervals cover "
                + Text.number(100 * covered / total) + " % of the area");
    }

    /** Eurasia in so many rows and twice the columns, with a record for every fifth cell and a sample in every step. */
    private static Posterior synthetic(int rows, int steps, SpaceTimeSettings settings) {
        Grid grid = Grid.regular(20 + 25.0 / rows, -10, 50.0 / rows, rows, 2 * rows);
        Fields truth = Deglaciation.truth(grid);
        var extent = new SpaceTimeSettings.Extent("", 21_000, 6000, 15_000.0 / (steps - 1), 1);
        RandomStream random = RandomStream.of(rows);
        Table.Builder network = Table.builder(TableSpec.of(
                ColumnSpec.text("site"),
                ColumnSpec.number("lat"),
                ColumnSpec.number("lon"),
                ColumnSpec.number("age_bp")));
        for (int record = 0; record < grid.cells() / 5; record++) {
            int cell = random.index(grid.cells());
            for (int t = record % 2 == 0 ? 0 : random.index(steps); t < steps; t++) {
                network.add("Site " + record, grid.lat(cell), grid.lon(cell), 21_000 - t * extent.step());
            }
        }
        SpaceTimeInputs ends = SpaceTimeExperiment.of(
                        truth,
                        Optional.empty(),
                        settings.with(extent).with(new SpaceTimeSettings.Anchors(1.5, 1, 30, 45, 0)),
                        1,
                        1,
                        MONITOR)
                .inputs();
        return solve(
                SpaceTimeInputs.of(PseudoProxies.simulate(truth, network.build(), SHARED, 1, MONITOR))
                        .withOldest(ends.oldest().orElseThrow())
                        .withYoungest(ends.youngest().orElseThrow()),
                settings.with(extent));
    }

    /** The first run warms up the compiler. */
    private static void scaling() {
        for (int[] size : new int[][] {{25, 31}, {25, 31}, {35, 31}, {50, 31}, {25, 61}, {25, 121}}) {
            var unused = Timed.run(
                    2 * size[0] * size[0] + " cells, " + size[1] + " steps",
                    () -> synthetic(size[0], size[1], SETTINGS.with(new SamplerSettings(1, 10, 20, false, 20, 1))));
        }
    }

    private static void rank() {
        SpaceTimeSettings settings = SETTINGS.with(new SamplerSettings(1, 30, 600, false, 600, 1));
        Posterior reduced = synthetic(15, 16, settings);
        Posterior full = synthetic(15, 16, settings.with(PathSettings.DEFAULT.withRank(450)));
        int values = full.layout().size(full.layout().fields().get(0));
        double[] shifts = new double[values];
        double[] ratios = new double[values];
        double[] noise = new double[values];
        for (int i = 0; i < values; i++) {
            ChainStatistics one = reduced.diagnostics().at(i).orElseThrow();
            ChainStatistics other = full.diagnostics().at(i).orElseThrow();
            shifts[i] = (one.mean() - other.mean()) / other.sd();
            ratios[i] = one.sd() / other.sd();
            noise[i] = Math.sqrt(1 / one.essBulk() + 1 / other.essBulk());
        }
        System.out.println("150 patterns against all 450: the means differ by "
                + Text.number(Moments.rootMeanSquare(shifts))
                + " posterior sd (root mean square; sampling alone gives " + Text.number(Moments.rootMeanSquare(noise))
                + "), and the sd is on average " + Text.number(Moments.mean(ratios)) + " times as large.");
    }
}
