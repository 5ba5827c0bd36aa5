package org.paleofield.core.model.spatial.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.DenseCovariance;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.model.spatial.ErrorSettings;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.summary.SummaryTable;

/**
 * The errors b that the proxies of one kind share, so that they do not average out: a regional field, and one common to all
 * sites. The proxies of a cell see x = C + b there, with
 *
 * <pre>b = w regional(cell) + g common</pre>
 *
 * where w and g are the means of their samples' widenings and common factors.
 */
public final class SharedErrors {
    /** Presences alone find a fifth to a half of a known change, so they all miss about this share of it. */
    private static final double DAMPING = 0.6;

    /** A share of each variance is independent, or a common error alone would have no inverse. */
    private static final double JITTER = 1e-6;

    /** Of the support, that have such errors. */
    public final int[] positions;

    private final Support support;

    /** For each position of the support, its index among {@link #positions}, or -1. */
    private final int[] index;

    private final List<Block> blocks = new ArrayList<>();

    /** For each of those indices, its block and its place there. */
    private final int[] blockOf;

    private final int[] placeOf;
    private final boolean linksVariables;

    /** Errors that are independent of all others, by their indices among the {@link #positions}. */
    private record Block(int[] indices, DenseCovariance covariance) {}

    /** The regional and common errors of one position: w, g and its variable's place in the budget. */
    private record Loading(ErrorBudget budget, int variable, double regional, double common) {}

    SharedErrors(Group group, Proxies proxies, Support support, List<Reading> readings, ErrorSettings settings) {
        this.support = support;
        positions = IntStream.range(0, support.size())
                .filter(i -> support.kinds[i] != ProxyKind.OTHER)
                .toArray();
        index = IntStream.range(0, support.size())
                .map(i -> Math.max(-1, Arrays.binarySearch(positions, i)))
                .toArray();
        Map<Integer, List<Reading>> byPosition = readings.stream().collect(Collectors.groupingBy(Reading::position));
        Map<ProxyKind, ErrorBudget> stated = new EnumMap<>(ProxyKind.class);
        List<Loading> loadings = Arrays.stream(positions)
                .mapToObj(i -> support.kinds[i] == ProxyKind.ASSEMBLAGES
                        ? loading(proxies.budget().orElseThrow(), Objects.requireNonNull(byPosition.get(i)))
                        : new Loading(
                                stated.computeIfAbsent(
                                        support.kinds[i], kind -> budget(kind, group, support, readings, settings)),
                                support.variableAt(i),
                                1,
                                1))
                .toList();
        linksVariables = proxies.haveAssemblages() && support.byVariable.size() > 1;
        blockOf = new int[positions.length];
        placeOf = new int[positions.length];
        IntStream.range(0, positions.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> independentOf(positions[i]), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(
                        own -> addBlock(own.stream().mapToInt(Integer::intValue).toArray(), loadings));
    }

    /** Positions with different keys share no error. Only assemblages link the variables. */
    private List<Object> independentOf(int position) {
        ProxyKind kind = support.kinds[position];
        return List.of(kind, kind == ProxyKind.ASSEMBLAGES ? 0 : support.variableAt(position));
    }

    private void addBlock(int[] own, List<Loading> loadings) {
        for (int i = 0; i < own.length; i++) {
            blockOf[own[i]] = blocks.size();
            placeOf[own[i]] = i;
        }
        blocks.add(new Block(own, new DenseCovariance(own.length, (i, j) -> {
            double entry =
                    entry(support, loadings.get(own[i]), loadings.get(own[j]), positions[own[i]], positions[own[j]]);
            return i == j ? (1 + JITTER) * entry + Double.MIN_NORMAL : entry;
        })));
    }

    private static double entry(Support support, Loading a, Loading b, int here, int there) {
        Grid grid = support.ensemble.grid();
        double km = Grid.distanceKm(
                grid.lat(support.cellAt(here)),
                grid.lon(support.cellAt(here)),
                grid.lat(support.cellAt(there)),
                grid.lon(support.cellAt(there)));
        return a.regional
                        * b.regional
                        * a.budget.regional().get(a.variable, b.variable)
                        * a.budget.regionalCorrelation(km)
                + a.common * b.common * a.budget.common().get(a.variable, b.variable);
    }

    private static Loading loading(ErrorBudget budget, List<Reading> cell) {
        List<ProxyValue.Assemblage> samples = cell.stream()
                .map(reading -> reading.source().flatMap(ProxyValue::assemblage).orElseThrow())
                .toList();
        return new Loading(
                budget,
                samples.get(0).variable(),
                samples.stream()
                        .mapToDouble(ProxyValue.Assemblage::widening)
                        .average()
                        .orElseThrow(),
                samples.stream()
                        .mapToDouble(ProxyValue.Assemblage::commonFactor)
                        .average()
                        .orElseThrow());
    }

    /** Values and presences cannot show what they share, so it is stated in proportion to their own errors. */
    private static ErrorBudget budget(
            ProxyKind kind, Group group, Support support, List<Reading> readings, ErrorSettings settings) {
        int variables = support.ensemble.variables().size();
        double[] regional = new double[variables];
        double[] common = new double[variables];
        readings.stream()
                .filter(reading -> support.kinds[reading.position()] == kind)
                .collect(Collectors.groupingBy(reading -> support.variableAt(reading.position())))
                .forEach((v, own) -> {
                    double missed = kind == ProxyKind.PRESENCES && settings.commonShare() > 0
                            ? DAMPING * simulatedChange(group, support, own)
                            : 0;
                    regional[v] = settings.regionalShare() * Reading.typicalSd(own);
                    common[v] = Math.hypot(settings.commonShare() * Reading.typicalSd(own), missed);
                });
        Covariance none = Covariance.independent(new double[variables]);
        return new ErrorBudget(
                none, none, Covariance.independent(regional), settings.rangeKm(), Covariance.independent(common));
    }

    /** The mean at some readings of one variable; 0 without a reference. */
    public static double simulatedChange(Group group, Support support, List<Reading> readings) {
        Frame.Layer layer = group.layer(support.variableAt(readings.get(0).position()));
        return readings.stream()
                .mapToDouble(reading -> support.mean[reading.position()]
                        - layer.toScale(layer.today(support.cellAt(reading.position()))))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    public boolean linksVariables() {
        return linksVariables;
    }

    /** Between two positions of the support. */
    public double covariance(int first, int second) {
        int i = index[first];
        int j = index[second];
        return i < 0 || j < 0 || blockOf[i] != blockOf[j]
                ? 0
                : blocks.get(blockOf[i]).covariance.get(placeOf[i], placeOf[j]);
    }

    /** A draw of b, at the {@link #positions}. */
    public double[] draw(RandomStream random) {
        return byBlock(DenseCovariance::colour, random.normals(positions.length));
    }

    /** Adds b to a vector on the support. */
    public void addTo(double[] x, double[] b) {
        for (int i = 0; i < b.length; i++) {
            x[positions[i]] += b[i];
        }
    }

    /** The covariance of b with the support, times a vector on it. */
    public double[] times(double[] onSupport) {
        return byBlock(DenseCovariance::times, Sorting.gather(onSupport, positions));
    }

    private double[] byBlock(BiFunction<DenseCovariance, double[], double[]> product, double[] vector) {
        double[] result = new double[vector.length];
        for (Block block : blocks) {
            double[] own = product.apply(block.covariance, Sorting.gather(vector, block.indices));
            for (int i = 0; i < own.length; i++) {
                result[block.indices[i]] = own[i];
            }
        }
        return result;
    }

    /** The draws of b, if there are any. */
    public Optional<Quantity> quantity(String suffix) {
        return positions.length == 0
                ? Optional.empty()
                : Optional.of(Quantity.parameter(
                        name(suffix),
                        "",
                        "The regional and common error of the proxies in a cell, on the variable's scale",
                        Axis.labelled(
                                SummaryTable.PROXY_CELL + suffix,
                                Arrays.stream(positions)
                                        .mapToObj(support::label)
                                        .toList())));
    }

    public static String name(String suffix) {
        return "shared_error" + suffix;
    }
}
