package org.paleofield.benchmarks;

import static org.paleofield.benchmarks.GlacialCase.GRID;
import static org.paleofield.benchmarks.GlacialCase.TAS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.kalman.KalmanInputs;
import org.paleofield.core.model.kalman.KalmanProblem;
import org.paleofield.core.model.kalman.KalmanSettings;
import org.paleofield.core.model.spatial.SpatialData;
import org.paleofield.core.model.spatial.SpatialProblem;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.SphericalShrinkage;
import org.paleofield.geo.Basemap;
import org.paleofield.geo.Projection;
import org.paleofield.geo.Region;
import org.paleofield.plot.ColourScale;
import org.paleofield.plot.Figure;
import org.paleofield.plot.MapChart;
import org.paleofield.plot.Palette;

/**
 * Reconstructs the Last Glacial Maximum at the methods' default settings, for docs/glacial-maximum.md. Maps go to
 * target/benchmarks/glacial.
 *
 * <p>Arguments: the folder of simulations, the proxies, the published map, and then any runs as METHOD:VARIANT.
 */
public final class GlacialCheck {
    private static final List<String> RUNS = List.of(
            "filter:real",
            "filter:screened",
            "filter:cold",
            "filter:twin",
            "plain:real",
            "plain:cold",
            "plain:twin",
            "spatial:real",
            "spatial:screened",
            "spatial:cold",
            "spatial:twin");

    private GlacialCheck() {}

    public static void main(String[] args) throws IOException {
        if (args.length < 3) {
            throw new IllegalArgumentException("Usage: GlacialCheck SIMULATIONS PROXIES PUBLISHED " + RUNS);
        }
        GlacialCase real = GlacialCase.read(Path.of(args[0]), Path.of(args[1]), Path.of(args[2]));
        describe(real);
        for (String run : args.length > 3 ? Arrays.asList(args).subList(3, args.length) : RUNS) {
            String[] parts = run.split(":", 2);
            GlacialCase data =
                    switch (parts[parts.length - 1]) {
                        case "real" -> real;
                        case "screened" -> real.screened();
                        case "cold" -> real.centredOn(GlacialCase.globalMean(real.published()));
                        case "twin" -> real.withPublishedAsTruth(1);
                        default -> throw new IllegalArgumentException(run + " is not one of " + RUNS);
                    };
            report(run, data, Timed.run(run, () -> solve(parts[0], data)));
        }
    }

    private static Posterior solve(String method, GlacialCase data) {
        Monitor monitor = Monitor.silent();
        return switch (method) {
            case "spatial" ->
                SpatialProblem.of(
                                SphericalShrinkage.DEFAULT.fit(Ensemble.of(data.ensemble()), monitor),
                                SpatialData.ofValues(data.proxies()),
                                SpatialSettings.RECOMMENDED,
                                monitor)
                        .solve(monitor);
            case "filter" -> filter(data, KalmanSettings.DEFAULT);
            case "plain" -> filter(data, KalmanSettings.CFR.withRepeats(1, 0, 1));
            default -> throw new IllegalArgumentException(method + " is not a method of " + RUNS);
        };
    }

    private static Posterior filter(GlacialCase data, KalmanSettings settings) {
        return KalmanProblem.of(KalmanInputs.of(data.ensemble(), data.proxies()), settings, Monitor.silent())
                .solve(Monitor.silent())
                .posterior();
    }

    private static void describe(GlacialCase data) {
        Field members = data.ensemble().get(TAS);
        double[] means = Sorting.sorted(IntStream.range(0, members.layers())
                .mapToDouble(k -> GlacialCase.globalMean(members.layer(k)))
                .toArray());
        System.out.println(means.length + " simulations: global mean " + kelvin(Moments.mean(means)) + ", sd "
                + kelvin(Math.sqrt(Moments.variance(means))) + ", from " + kelvin(means[0]) + " to "
                + kelvin(means[means.length - 1])
                + "; at the sites " + kelvin(data.meanAtSites(data.priorMean())));
        System.out.println("Published map: global mean " + kelvin(GlacialCase.globalMean(data.published()))
                + "; at the sites " + kelvin(data.meanAtSites(data.published())));
        System.out.println(data.proxies().rowCount() + " proxies: mean "
                + kelvin(Moments.mean(data.proxies().column("anomaly").numbers())) + ", median error "
                + kelvin(Sorting.median(data.proxies().column("sd").numbers())));
    }

    private static void report(String run, GlacialCase data, Posterior fit) throws IOException {
        double[] global = Sorting.sorted(IntStream.range(0, fit.draws().count())
                .mapToDouble(d -> GlacialCase.globalMean(fit.draws().draw(d, TAS)))
                .toArray());
        double[] mean = new double[GRID.cells()];
        double[] sd = new double[GRID.cells()];
        for (int cell = 0; cell < mean.length; cell++) {
            double[] draws = fit.draws().of(TAS, cell);
            mean[cell] = Moments.mean(draws);
            sd[cell] = Math.sqrt(Moments.variance(draws));
        }
        double[] gaps = Vectors.plus(mean, -1, data.published());
        System.out.println("  " + data.proxies().rowCount() + " proxies; global mean " + kelvin(Moments.mean(global))
                + " (90 %: " + kelvin(Sorting.quantile(global, 0.05)) + " to "
                + kelvin(Sorting.quantile(global, 0.95)) + "); at the sites " + kelvin(data.meanAtSites(mean))
                + "; from the published map "
                + kelvin(Math.sqrt(GlacialCase.globalMean(
                        Arrays.stream(gaps).map(gap -> gap * gap).toArray())))
                + " rms, and its 90 % intervals hold that on "
                + Text.percent(GlacialCase.globalMean(IntStream.range(0, gaps.length)
                        .mapToDouble(cell -> Math.abs(gaps[cell]) <= 1.645 * sd[cell] ? 1 : 0)
                        .toArray()))
                + " of the globe");
        fit.findings().stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE
                        || finding.code().matches("tuned|.*converg.*"))
                .forEach(finding -> System.out.println("  " + finding.code() + ": " + finding.text()));
        draw(run, data, mean, sd);
    }

    private static void draw(String run, GlacialCase data, double[] mean, double[] sd) throws IOException {
        Basemap basemap = Basemap.of(Region.of(GRID), Projection.AUTOMATIC);
        ColourScale change =
                ColourScale.diverging("Change (K)", Palette.BLUE_RED, 0, mean).between(-12, 12);
        double[] increments = Vectors.plus(mean, -1, data.priorMean());
        Table sites = data.proxies();
        Figure.of("Last Glacial Maximum, " + run)
                .columns(2)
                .dpi(200)
                .add(
                        MapChart.of("Reconstruction", basemap).cells(GRID, mean, change),
                        MapChart.of("Published", basemap).cells(GRID, data.published(), change),
                        MapChart.of("Reconstruction less the simulations", basemap)
                                .cells(
                                        GRID,
                                        increments,
                                        ColourScale.diverging("Difference (K)", Palette.ORANGE_PURPLE, 0, increments)),
                        MapChart.of("Standard deviation", basemap)
                                .cells(GRID, sd, ColourScale.sequential("Standard deviation (K)", Palette.PURPLE, sd))
                                .sites(
                                        "Proxies",
                                        sites.column("lat").numbers(),
                                        sites.column("lon").numbers()))
                .write(Files.createDirectories(Path.of("target", "benchmarks", "glacial"))
                        .resolve(run.replace(':', '-') + ".png"));
    }

    private static String kelvin(double value) {
        return Text.fixed(value, 2) + " K";
    }
}
