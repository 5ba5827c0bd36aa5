package org.paleofield.benchmarks;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.model.reduced.ReducedSpaceProblem;
import org.paleofield.core.model.reduced.ReducedSpaceSettings;
import org.paleofield.core.model.reduced.ReducedSpaceSettings.Coefficients;
import org.paleofield.core.model.reduced.ReducedSpaceSettings.Method;
import org.paleofield.core.model.reduced.ReducedSpaceSettings.ResidualSd;
import org.paleofield.core.model.reduced.Validation;
import org.paleofield.core.model.reduced.Years;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.smoothing.SmoothedRecords;
import org.paleofield.core.smoothing.SmoothingSettings;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.NetcdfReader;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/**
 * Times one reduced-space fit to convergence, and scores it with both sizes of residual.
 *
 * <p>Arguments, all optional: the data folder of pacific-sst; hierarchical, unscaled or semi-bayesian; the calibration
 * years; a fixed number of draws for each chain.
 */
public final class ReducedSpaceBenchmark {
    private ReducedSpaceBenchmark() {}

    public static void main(String[] args) {
        Path folder = Path.of(args.length > 0 ? args[0] : "workflows/pacific-sst/data");
        Monitor monitor = Monitor.silent();
        Fields field = NetcdfReader.read(folder.resolve("instrumental.nc"), FieldOptions.ALL, monitor);
        Table cores = SmoothedRecords.of(
                        ProxyReader.read(folder.resolve("proxies.csv"), ProxyOptions.AUTOMATIC, monitor),
                        SmoothingSettings.DEFAULT,
                        monitor)
                .values();
        ReducedSpaceSettings settings = settings(args);

        long start = System.nanoTime();
        double cpu = cpuSeconds();
        Posterior posterior = ReducedSpaceProblem.of(field, cores, Optional.empty(), settings, monitor)
                .solve(monitor);
        System.out.println(posterior.model() + ": " + Text.number((double) (System.nanoTime() - start) / 1e9)
                + " s wall, " + Text.number(cpuSeconds() - cpu) + " s CPU, "
                + posterior.draws().count() + " draws");
        System.out.println(posterior.convergence().explanation());

        for (ResidualSd size : ResidualSd.values()) {
            // The size of the residuals plays no part in the calibration, so one fit serves both.
            var problem = ReducedSpaceProblem.of(field, cores, Optional.empty(), settings.with(size), monitor);
            Validation.Skill skill =
                    Validation.of(posterior.withProblem(problem), 1).skill(Years.UNSET, monitor);
            print(skill.years().text() + ", " + size, skill.model());
            if (size == ResidualSd.FITTED) {
                print(skill.years().text() + ", least squares", skill.leastSquares());
            }
        }
    }

    private static ReducedSpaceSettings settings(String[] args) {
        ReducedSpaceSettings settings = ReducedSpaceSettings.DEFAULT.with(new Years(args.length > 2 ? args[2] : ""));
        if (args.length > 3) {
            settings = settings.with(settings.sampler().fixed(Integer.parseInt(args[3])));
        }
        return switch (args.length > 1 ? args[1] : "hierarchical") {
            case "hierarchical" -> settings;
            case "unscaled" -> settings.with(Coefficients.UNSCALED);
            case "semi-bayesian" -> settings.with(Method.SEMI_BAYESIAN);
            default -> throw new IllegalArgumentException("The model must be hierarchical, unscaled or semi-bayesian.");
        };
    }

    private static void print(String label, Map<String, Double> metrics) {
        System.out.println(label + ": "
                + Stream.of("r2_median", "beta_median", "crps", "coverage_90", "width_90")
                        .map(metric -> metric + " " + Text.fixed(metrics.getOrDefault(metric, Double.NaN), 3))
                        .collect(Collectors.joining(", ")));
    }

    private static double cpuSeconds() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .map(cpu -> (double) cpu.toMillis() / 1000)
                .orElse(Double.NaN);
    }
}
