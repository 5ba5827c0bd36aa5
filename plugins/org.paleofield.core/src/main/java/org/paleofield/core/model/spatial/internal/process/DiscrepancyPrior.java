package org.paleofield.core.model.spatial.internal.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.matern.SphericalMatern;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.internal.data.Frame;
import org.paleofield.core.model.spatial.internal.data.Group;
import org.paleofield.core.model.spatial.internal.data.GroupData;
import org.paleofield.core.model.spatial.internal.data.Reading;
import org.paleofield.core.model.spatial.internal.data.Unknown;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.prior.Ensemble;

/** The unknowns of the {@link Discrepancy} with their priors: sigma and gamma for each variable that has data, and the range. */
public final class DiscrepancyPrior {
    /** Of the logarithms of sigma and of the range. */
    private static final double SIGMA_SPREAD = 1;

    private static final double RANGE_SPREAD = 0.8;

    /** The range's median, unless the grid is under three times as large. */
    private static final double USUAL_RANGE_KM = 1000;

    /** Gamma is uniform for simulations with their own relief, and otherwise Beta(4, 1), which trusts them until shown wrong. */
    private static final double TRUST = 4;

    /** Empty if the model has no discrepancy. */
    public final List<Unknown> unknowns = new ArrayList<>();

    public final Unknown range;
    private final Ensemble ensemble;
    private final List<Integer> variables = new ArrayList<>();
    private final double[] levelVariances;
    private final double[] relief;
    private final SphericalMatern usual;

    public DiscrepancyPrior(GroupData data) {
        ensemble = data.group.ensemble();
        levelVariances = new double[ensemble.variables().size()];
        relief = new double[ensemble.size()];
        double[] spread = ensemble.sd();
        for (int v = 0; v < levelVariances.length && data.settings.change().discrepancy(); v++) {
            List<Reading> readings = data.readingsOf(v);
            if (!readings.isEmpty()) {
                double simulated = Moments.rootMeanSquare(readings.stream()
                        .mapToDouble(reading -> spread[data.support.values[reading.position()]])
                        .toArray());
                add(data.group, v, Math.hypot(simulated, Reading.typicalSd(readings) / 2) / 2);
            }
        }
        Grid grid = ensemble.grid();
        double extent =
                Math.toRadians(Math.max(grid.rows() * grid.latitudeStep(), grid.columns() * grid.longitudeStep()))
                        * Grid.EARTH_RADIUS_KM;
        double median = data.settings.change().rangeKm().orElse(Math.min(USUAL_RANGE_KM, extent / 3));
        range = Unknown.logNormal(
                Quantity.parameter(
                                "discrepancy_range" + data.group.suffix(),
                                "km",
                                "Distance at which the discrepancy's correlation has fallen to 1/e")
                        .withPointMass(true),
                median,
                RANGE_SPREAD);
        usual = new SphericalMatern(grid, SphericalMatern.Smoothness.ROUGH, median);
    }

    private void add(Group group, int v, double medianSigma) {
        String name = ensemble.variables().get(v);
        Frame.Layer layer = group.layer(v);
        variables.add(v);
        unknowns.add(Unknown.logNormal(
                Quantity.parameter(
                        "discrepancy_sd_" + name,
                        group.unit(v),
                        "Standard deviation of " + name + " that no simulation shows"),
                medianSigma,
                SIGMA_SPREAD));
        unknowns.add(Unknown.ofQuantiles(
                Quantity.parameter("pattern_weight_" + name, "1", "Weight of the simulations' patterns of " + name),
                p -> layer.ownRelief() ? p : Math.pow(p, 1 / TRUST)));

        int[] shown = IntStream.range(0, ensemble.size())
                .filter(i -> ensemble.variableOf(i) == v && !layer.hidden().get(ensemble.cellOf(i)))
                .toArray();
        double[] areas = Arrays.stream(shown)
                .mapToDouble(i -> ensemble.grid().area(ensemble.cellOf(i)))
                .toArray();
        ToDoubleFunction<double[]> level = field -> Vectors.dot(areas, Sorting.gather(field, shown))
                / Arrays.stream(areas).sum();
        levelVariances[v] = Moments.variance(IntStream.range(0, ensemble.memberCount())
                .mapToObj(ensemble::member)
                .mapToDouble(level)
                .toArray());
        if (layer.ownRelief()) {
            double[] change = ensemble.mean();
            Arrays.stream(shown).forEach(i -> change[i] -= layer.toScale(layer.today(ensemble.cellOf(i))));
            double mean = level.applyAsDouble(change);
            Arrays.stream(shown).forEach(i -> relief[i] = change[i] - mean);
        }
    }

    /** The correlation at the range that was given, or else at its prior's median. */
    public SphericalMatern usual() {
        return usual;
    }

    /** At the middle of the priors, which owes nothing to the proxies' values. */
    public Discrepancy typical() {
        return at(Unknown.values(unknowns, new double[unknowns.size()]), usual);
    }

    /** From parameters by name, which may include others. */
    public Discrepancy at(Map<String, Double> parameters, SphericalMatern correlation) {
        double[] sigmas = new double[levelVariances.length];
        double[] gammas = Vectors.filled(levelVariances.length, 1);
        for (int i = 0; i < variables.size(); i++) {
            sigmas[variables.get(i)] =
                    parameters.getOrDefault(unknowns.get(2 * i).quantity().name(), 0.0);
            gammas[variables.get(i)] =
                    parameters.getOrDefault(unknowns.get(2 * i + 1).quantity().name(), 1.0);
        }
        return new Discrepancy(ensemble, correlation, sigmas, gammas, levelVariances, relief);
    }

    public Discrepancy draw(SphericalMatern correlation, RandomStream random) {
        return at(Unknown.values(unknowns, random.normals(unknowns.size())), correlation);
    }

    /** The unknowns, which are constants if a sampler holds them at their mode, and then the range. */
    public List<Quantity> quantities(boolean held) {
        return unknowns.isEmpty()
                ? List.of()
                : Stream.concat(
                                unknowns.stream()
                                        .map(unknown -> unknown.quantity().withPointMass(held)),
                                Stream.of(range.quantity()))
                        .toList();
    }

    /** The values of the {@link #quantities}. */
    public double[] report(Discrepancy discrepancy) {
        return DoubleStream.concat(
                        variables.stream()
                                .flatMapToDouble(v -> DoubleStream.of(
                                        discrepancy.sigmas()[v], discrepancy.gammas()[v])),
                        DoubleStream.of(discrepancy.correlation().rangeKm()).filter(any -> !unknowns.isEmpty()))
                .toArray();
    }
}
