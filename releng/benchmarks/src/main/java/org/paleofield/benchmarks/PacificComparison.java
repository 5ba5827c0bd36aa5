package org.paleofield.benchmarks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.benchmarks.suite.Comparison;
import org.paleofield.benchmarks.suite.Stan;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.model.reduced.ReducedSpaceSettings;
import org.paleofield.core.model.reduced.internal.data.Cores;
import org.paleofield.core.model.reduced.internal.data.Instrumental;
import org.paleofield.core.model.reduced.internal.data.Regression;
import org.paleofield.core.model.reduced.internal.data.Training;
import org.paleofield.core.model.reduced.internal.output.Reconstruction;
import org.paleofield.core.model.reduced.internal.process.Geometry;
import org.paleofield.core.model.reduced.internal.process.Knot;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Posterior;

/**
 * The hierarchical reduced-space model beside stan/reduced-space.stan. Stan only calibrates, while our time includes
 * the maps of every age and their diagnostics. Stan's chains start at our posterior medians, which spares them the
 * search for the bulk.
 */
final class PacificComparison implements Comparison.Case {
    private static final ReducedSpaceSettings SETTINGS = ReducedSpaceSettings.CALIBRATED;
    private static final List<String> BY_SURFACE = List.of("process_sd", "process_range", "nugget_sd", "kernel_width");
    private static final int TERMS = SETTINGS.components() + 1;
    private static final int STAN_WARM_UP = 100;
    private static final int STAN_DRAWS = 150;

    private final PacificCase inputs;
    private final Grid grid;
    private final Instrumental instrumental;
    private final int[] cells;
    private final Map<String, double[]> draws = new LinkedHashMap<>();

    PacificComparison(PacificCase inputs) {
        this.inputs = inputs;
        grid = inputs.field().grid();
        instrumental = new Instrumental(grid, inputs.field().variables().get(0), years -> years, Monitor.silent());
        cells = instrumental.cells();
        System.out.println(cells.length + " cells");
    }

    @Override
    public Posterior solve(long seed, Monitor monitor) {
        return inputs.problem(SETTINGS.with(SETTINGS.sampler().withSeed(seed)), monitor)
                .solve(monitor);
    }

    @Override
    public Map<String, double[]> quantities(Posterior posterior) {
        Draws all = posterior.draws();
        draws.put("residual_range", all.of("residual_range", 0));
        for (String name : BY_SURFACE) {
            IntStream.rangeClosed(0, TERMS).forEach(i -> draws.put(name + "[" + (i + 1) + "]", all.of(name, i)));
        }
        for (int j = 0; j < cells.length; j++) {
            draws.put("s[" + (j + 1) + "]", all.of(Reconstruction.RESIDUAL_SD, cells[j]));
            for (int term = 0; term < TERMS; term++) {
                draws.put(
                        "coefficient[" + (term + 1) + "," + (j + 1) + "]",
                        all.of(Reconstruction.COEFFICIENT, term * grid.cells() + cells[j]));
            }
        }
        return draws;
    }

    @Override
    public Stan stan(Posterior posterior) {
        int n = cells.length;
        Regression fit = new Training(
                        instrumental, Cores.read(inputs.cores(), instrumental, Monitor.silent()), SETTINGS.components())
                .leastSquares();
        List<Knot> knots = Knot.spread(new Geometry(grid, cells), SETTINGS.knots());
        double[] pairs = list(n * n, p -> chord(cells[p / n], grid.lat(cells[p % n]), grid.lon(cells[p % n])));
        double[] distinct = Arrays.stream(pairs).distinct().sorted().toArray();
        Map<String, Object> data = new HashMap<>(Map.of(
                "n",
                n,
                "years",
                fit.residuals().numRows,
                "terms",
                TERMS,
                "knots",
                knots.size(),
                "distances",
                distinct.length,
                "km",
                distinct,
                "estimate",
                fit.coefficients().get2DData(),
                "residual",
                fit.residuals().get2DData(),
                "typical_range",
                // To a power of two, so that Stan's data do not depend on our draws.
                Math.pow(2, Math.rint(Math.log(median("residual_range")) / Math.log(2)))));
        data.put(
                "pair",
                Arrays.stream(pairs)
                        .mapToInt(km -> Arrays.binarySearch(distinct, km) + 1)
                        .toArray());
        data.put("lat", list(n, j -> grid.lat(cells[j])));
        data.put("lon", list(n, j -> grid.lon(cells[j])));
        data.put(
                "knot_km",
                Arrays.stream(cells)
                        .mapToObj(cell -> knots.stream()
                                .mapToDouble(knot -> chord(cell, knot.lat(), knot.lon()))
                                .toArray())
                        .toList());
        data.put("knot_spacing", Knot.spacing(knots));
        return Stan.of("reduced-space.stan", data, STAN_WARM_UP, STAN_DRAWS).withStart(start(distinct[1]));
    }

    private Map<String, Object> start(double spacing) {
        double[] sd = medians("process_sd");
        double[] range = medians("process_range");
        return Map.of(
                "residual_range", median("residual_range"),
                "roughness", list(sd.length, i -> sd[i] * Math.sqrt(spacing / range[i])),
                "process_range", range,
                "nugget_sd", medians("nugget_sd"),
                "kernel_width", medians("kernel_width"));
    }

    private double[] medians(String name) {
        return list(TERMS + 1, i -> median(name + "[" + (i + 1) + "]"));
    }

    private double median(String name) {
        return Sorting.median(draws.getOrDefault(name, new double[0]));
    }

    /** To the millimetre, so that equal distances are equal numbers. */
    private double chord(int cell, double lat, double lon) {
        double diameter = 2 * Grid.EARTH_RADIUS_KM;
        return Math.rint(
                        1e6 * diameter * Math.sin(Grid.distanceKm(grid.lat(cell), grid.lon(cell), lat, lon) / diameter))
                / 1e6;
    }

    private static double[] list(int count, IntToDoubleFunction entry) {
        return IntStream.range(0, count).mapToDouble(entry).toArray();
    }
}
