package org.paleofield.core.compare;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.data.Grid;
import org.paleofield.core.experiment.Noise;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.posterior.Datum;

/**
 * The proxies of one variable and period, averaged in each cell, with the covariance of those means. A value's stated
 * variance has a part of its own, its record's, a regional and a common one; each site also has an offset from its
 * cell, whose size is learnt from neighbours.
 */
final class CellMeans {
    private static final int BISECTIONS = 50;

    /**
     * A weighted mean of values.
     *
     * @param sd the mean of their stated errors, which scales the regional and common parts
     * @param local the variance of the parts that no other site shares
     */
    private record Mean(int cell, double lat, double lon, double value, double sd, double local) {}

    private final Noise shares;
    private final List<Mean> cells;
    private final double siteSd;

    /** Each simulation gives its value in a cell. */
    CellMeans(List<Datum> data, List<IntToDoubleFunction> simulations, Noise shares) {
        this.shares = shares;
        List<Mean> sites = groups(data, datum -> List.of(datum.site(), datum.cell())).stream()
                .map(this::ofSite)
                .toList();
        int[] neighbours =
                IntStream.range(0, sites.size()).map(i -> nearest(sites, i)).toArray();
        // What even the best simulation leaves unexplained between neighbours belongs to the sites.
        double siteVariance = sites.size() < 2
                ? 0
                : simulations.stream()
                        .mapToDouble(each -> scatter(sites, neighbours, each))
                        .min()
                        .orElseThrow();
        siteSd = Math.sqrt(siteVariance);
        cells = groups(sites, Mean::cell).stream()
                .map(own -> ofCell(own, siteVariance))
                .toList();
    }

    int size() {
        return cells.size();
    }

    int cell(int i) {
        return cells.get(i).cell;
    }

    double value(int i) {
        return cells.get(i).value;
    }

    /** Of a site's offset from its cell. */
    double siteSd() {
        return siteSd;
    }

    double distanceKm(int i, int j) {
        return distanceKm(cells.get(i), cells.get(j));
    }

    double covariance(int i, int j) {
        return shared(cells.get(i), cells.get(j)) + (i == j ? cells.get(i).local : 0);
    }

    private double shared(Mean a, Mean b) {
        return a.sd
                * b.sd
                * (shares.commonShare() + shares.regionalShare() * Math.exp(-distanceKm(a, b) / shares.rangeKm()));
    }

    private Mean ofSite(List<Datum> own) {
        double precision =
                own.stream().mapToDouble(datum -> Math.pow(datum.sd(), -2)).sum();
        double sd = own.stream().mapToDouble(datum -> 1 / datum.sd()).sum() / precision;
        double value = own.stream()
                        .mapToDouble(datum -> datum.value() * Math.pow(datum.sd(), -2))
                        .sum()
                / precision;
        Datum first = own.get(0);
        return new Mean(
                first.cell(),
                first.lat(),
                first.lon(),
                value,
                sd,
                shares.whiteShare() / precision + shares.recordCorrelation() * sd * sd);
    }

    /** It lies at its first site. */
    private static Mean ofCell(List<Mean> sites, double siteVariance) {
        double total = sites.stream()
                .mapToDouble(site -> 1 / (site.sd * site.sd + siteVariance))
                .sum();
        double value = 0;
        double sd = 0;
        double local = 0;
        for (Mean site : sites) {
            double weight = 1 / (site.sd * site.sd + siteVariance) / total;
            value += weight * site.value;
            sd += weight * site.sd;
            local += weight * weight * (site.local + siteVariance);
        }
        return new Mean(sites.get(0).cell, sites.get(0).lat, sites.get(0).lon, value, sd, local);
    }

    /** The variance of the sites' offsets at which the standardised differences of neighbours have a mean square of 1. */
    private double scatter(List<Mean> sites, int[] neighbours, IntToDoubleFunction simulation) {
        double[] squares = new double[sites.size()];
        double[] stated = new double[sites.size()];
        for (int i = 0; i < squares.length; i++) {
            Mean a = sites.get(i);
            Mean b = sites.get(neighbours[i]);
            squares[i] = Math.pow(
                    a.value - simulation.applyAsDouble(a.cell) - b.value + simulation.applyAsDouble(b.cell), 2);
            stated[i] = a.local + b.local + shared(a, a) + shared(b, b) - 2 * shared(a, b);
        }
        double low = 0;
        double high = Moments.mean(squares) / 2;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            double sum = IntStream.range(0, squares.length)
                    .mapToDouble(i -> squares[i] / (stated[i] + 2 * middle))
                    .sum();
            low = sum > squares.length ? middle : low;
            high = sum > squares.length ? high : middle;
        }
        return low;
    }

    private static int nearest(List<Mean> sites, int site) {
        double[] distances = IntStream.range(0, sites.size())
                .mapToDouble(other ->
                        other == site ? Double.POSITIVE_INFINITY : distanceKm(sites.get(site), sites.get(other)))
                .toArray();
        return IntStream.range(0, distances.length)
                .reduce((a, b) -> distances[b] < distances[a] ? b : a)
                .orElseThrow();
    }

    private static double distanceKm(Mean a, Mean b) {
        return Grid.distanceKm(a.lat, a.lon, b.lat, b.lon);
    }

    private static <T> Collection<List<T>> groups(List<T> items, Function<T, Object> key) {
        return items.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
