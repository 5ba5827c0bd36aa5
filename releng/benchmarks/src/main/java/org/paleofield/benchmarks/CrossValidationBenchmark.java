package org.paleofield.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.model.spatial.SpatialData;
import org.paleofield.core.model.spatial.SpatialProblem;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Forecast;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.Shrinkage;
import org.paleofield.core.score.CrossValidation;
import org.paleofield.core.score.CrossValidationSettings;
import org.paleofield.core.score.Predictive;
import org.paleofield.core.transfer.ResponseFunctions;
import org.paleofield.core.transfer.ResponseSettings;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.NetcdfReader;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/**
 * Times leave-one-cell-out for the default spatial model, and checks reweighted cells against true refits, from the
 * largest Pareto k to the smallest. The arguments are a data folder of spatial-pollen or spatial-local, and the number of
 * cells to check.
 */
public final class CrossValidationBenchmark {
    private static final Monitor MONITOR = Monitor.silent();

    /** As in the workflow spatial-pollen. */
    private static final double BIAS_RADIUS_KM = 300;

    private CrossValidationBenchmark() {}

    public static void main(String[] args) {
        Path folder = Path.of(args.length > 0 ? args[0] : "workflows/spatial-local/data");
        Ensemble ensemble = Ensemble.of(NetcdfReader.read(folder.resolve("ensemble.nc"), FieldOptions.ALL, MONITOR));
        SpatialProblem problem = SpatialProblem.of(
                Shrinkage.DEFAULT.fit(ensemble, MONITOR), data(folder), SpatialSettings.DEFAULT, MONITOR);
        Posterior posterior = Timed.run("Reconstruction", () -> problem.solve(MONITOR));
        CrossValidation result = Timed.run(
                "Leave one cell out", () -> CrossValidation.run(posterior, CrossValidationSettings.DEFAULT, MONITOR));
        System.out.println(result.folds() + " cells, " + result.refits() + " refitted, "
                + result.unconverged().size() + " not converged; "
                + result.flaggedSites().size() + " sites flagged");
        result.overall().forEach((metric, value) -> System.out.println("    " + metric + " " + Text.number(value)));
        if (args.length > 1) {
            check(problem, result.proxies(), Integer.parseInt(args[1]));
        }
    }

    private static SpatialData data(Path folder) {
        return Files.exists(folder.resolve("proxies.csv"))
                ? SpatialData.ofValues(read(folder.resolve("proxies.csv")))
                : SpatialData.ofTaxa(
                                ResponseFunctions.fit(
                                        read(folder.resolve("modern.csv")), ResponseSettings.DEFAULT, MONITOR),
                                read(folder.resolve("fossil.csv")))
                        .correctedBy(
                                NetcdfReader.read(folder.resolve("reference.nc"), FieldOptions.ALL, MONITOR),
                                BIAS_RADIUS_KM);
    }

    private static Table read(Path file) {
        return ProxyReader.read(file, ProxyOptions.AUTOMATIC, MONITOR);
    }

    private static void check(SpatialProblem problem, Table proxies, int count) {
        List<Datum> data = problem.data();
        if (proxies.rowCount() != data.size()) {
            throw new IllegalStateException("The check needs a score for every proxy.");
        }
        double[] shapes = proxies.column("pareto_k").numbers();
        List<Integer> cells = IntStream.range(0, data.size())
                .filter(i -> proxies.column("method").text(i).equals("reweighted"))
                .boxed()
                .sorted((a, b) -> Double.compare(shapes[b], shapes[a]))
                .map(i -> data.get(i).cell())
                .distinct()
                .toList();
        int checked = Math.min(count, cells.size());
        var differences = new DoubleSummaryStatistics();
        var sizes = new DoubleSummaryStatistics();
        for (double difference : Parallel.map(
                checked, MONITOR, c -> difference(problem, proxies, cells.get(c * cells.size() / checked)))) {
            differences.accept(difference);
            sizes.accept(Math.abs(difference));
        }
        System.out.println("Score by reweighting minus score by refit, over " + checked + " cells: mean "
                + Text.number(differences.getAverage()) + ", mean size " + Text.number(sizes.getAverage())
                + ", largest " + Text.number(sizes.getMax()));
    }

    private static double difference(SpatialProblem problem, Table proxies, int cell) {
        List<Datum> data = problem.data();
        var withheld = new BitSet();
        IntStream.range(0, data.size()).filter(i -> data.get(i).cell() == cell).forEach(withheld::set);
        Posterior refit = problem.solveWithout(withheld, cell, MONITOR.quiet());
        return withheld.stream()
                .mapToDouble(i -> {
                    Forecast forecast = problem.forecast(refit, i, RandomStream.of(i));
                    return forecast instanceof Forecast.Taxa taxa
                            ? proxies.column("brier").number(i)
                                    - Predictive.of(taxa.posterior()).mean()
                            : proxies.column("crps").number(i)
                                    - Predictive.of(((Forecast.Values) forecast).posterior())
                                            .crps(data.get(i).value());
                })
                .average()
                .orElseThrow();
    }
}
