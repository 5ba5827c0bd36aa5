package org.paleofield.core.model.spatial.internal.output;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.paleofield.core.data.Grid;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.spatial.internal.data.ErrorModel;
import org.paleofield.core.model.spatial.internal.data.Frame;
import org.paleofield.core.model.spatial.internal.data.GroupData;
import org.paleofield.core.model.spatial.internal.data.Reading;
import org.paleofield.core.model.spatial.internal.data.Support;
import org.paleofield.core.model.spatial.internal.process.Discrepancy;
import org.paleofield.core.model.spatial.internal.process.DiscrepancyPrior;

/**
 * The mean of one variable over some cells with data, by the proxies alone and by the simulations alone, on its scale. Each cell
 * counts once. Nothing in it is fitted to the difference between the two.
 *
 * @param values the ensemble's, in those cells
 * @param proxyVariance with the errors that the proxies share
 * @param memberVariance of a further simulation about the members' mean
 * @param discrepancyVariance of a discrepancy of the size that its prior expects
 */
record RegionalMean(
        Frame.Layer layer,
        int[] values,
        double proxies,
        double proxyVariance,
        double simulations,
        double memberVariance,
        double discrepancyVariance,
        int members) {
    /** Regions are about this many degrees of latitude across. */
    private static final double BOX = 10;

    private static final int FEWEST_CELLS = 3;

    /** A model whose errors all average out is still allowed a common one of this share, or any large network would fail it. */
    private static final double LEAST_COMMON = 0.3;

    /** Makes the means of a fit's data. */
    static final class Maker {
        private final GroupData data;
        private final ErrorModel.Errors errors;
        private final Discrepancy typical;

        Maker(GroupFit fit) {
            data = fit.data;
            errors = data.errors.errors(fit.medians());
            typical = new DiscrepancyPrior(data).typical();
        }

        /** By their names: all of a variable's proxies first, and then those of each region that has enough. */
        Map<String, RegionalMean> regions(int variable) {
            List<Reading> readings = data.readingsOf(variable);
            Map<String, RegionalMean> regions = new LinkedHashMap<>();
            if (!readings.isEmpty()) {
                regions.put("all", of(readings));
            }
            for (List<Reading> own : grouped(readings, this::box)) {
                int[] cells = own.stream().mapToInt(this::cell).distinct().toArray();
                if (cells.length >= FEWEST_CELLS && own.size() < readings.size()) {
                    Grid grid = data.support.ensemble.grid();
                    regions.put(
                            "around lat "
                                    + Math.round(Arrays.stream(cells)
                                            .mapToDouble(grid::lat)
                                            .average()
                                            .orElseThrow()) + ", lon "
                                    + Math.round(Arrays.stream(cells)
                                            .mapToDouble(grid::lon)
                                            .average()
                                            .orElseThrow()),
                            of(own));
                }
            }
            return regions;
        }

        List<RegionalMean> cells(int variable) {
            return grouped(data.readingsOf(variable), this::cell).stream()
                    .map(this::of)
                    .toList();
        }

        private RegionalMean of(List<Reading> readings) {
            Support support = data.support;
            Collection<List<Reading>> cells = grouped(readings, this::cell);
            Map<Integer, Double> weights = new TreeMap<>();
            double mean = 0;
            double variance = 0;
            for (List<Reading> cell : cells) {
                Collection<List<Reading>> records =
                        grouped(cell, reading -> List.of(reading.position(), reading.site()));
                double precision =
                        records.stream().mapToDouble(own -> 1 / variance(own)).sum();
                for (List<Reading> own : records) {
                    double weight = 1 / (variance(own) * precision * cells.size());
                    weights.merge(own.get(0).position(), weight, Double::sum);
                    mean += weight
                            * own.stream()
                                    .mapToDouble(reading ->
                                            reading.source().map(errors::value).orElse(reading.value()))
                                    .average()
                                    .orElseThrow();
                    variance += weight * weight * variance(own);
                }
            }
            int[] positions =
                    weights.keySet().stream().mapToInt(Integer::intValue).toArray();
            double[] w =
                    weights.values().stream().mapToDouble(Double::doubleValue).toArray();
            double shared = data.shared.positions.length == 0
                    ? Math.pow(LEAST_COMMON * Reading.typicalSd(readings), 2)
                    : form(w, (i, j) -> data.shared.covariance(positions[i], positions[j]));
            int members = support.ensemble.memberCount();
            double[] deviations = Matrices.transposeTimes(
                    Matrices.of(w.length, members, (i, k) -> support.deviations.get(positions[i], k)), w);
            return new RegionalMean(
                    data.group.layer(support.variableAt(positions[0])),
                    Arrays.stream(support.valuesAt(positions)).distinct().toArray(),
                    mean,
                    variance + shared,
                    Vectors.dot(w, Sorting.gather(support.mean, positions)),
                    (1 + 1.0 / members) * Moments.variance(deviations),
                    form(
                            w,
                            (i, j) -> typical.deltaCovariance(
                                    support.values[positions[i]], support.values[positions[j]])),
                    members);
        }

        /** Of a record's mean, as if its values had the same error, which is on the safe side. */
        private double variance(List<Reading> record) {
            return record.stream()
                    .mapToDouble(
                            reading -> Math.pow(reading.source().map(errors::sd).orElse(reading.sd()), 2))
                    .average()
                    .orElseThrow();
        }

        private int cell(Reading reading) {
            return data.support.cellAt(reading.position());
        }

        private List<Double> box(Reading reading) {
            Grid grid = data.support.ensemble.grid();
            double band = Math.floor(grid.lat(cell(reading)) / BOX + 0.5);
            return List.of(band, Math.floor(grid.lon(cell(reading)) * Math.cos(Math.toRadians(BOX * band)) / BOX));
        }

        private static double form(double[] weights, Matrices.Entries matrix) {
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
                for (int j = 0; j <= i; j++) {
                    sum += (i == j ? 1 : 2) * weights[i] * weights[j] * matrix.at(i, j);
                }
            }
            return sum;
        }

        private static Collection<List<Reading>> grouped(List<Reading> readings, Function<Reading, Object> key) {
            return readings.stream()
                    .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                    .values();
        }
    }

    /**
     * The proxies less the simulations, as the normal deviate that is equally rare. A few members give a noisy variance, so the
     * ratio follows Student's t, with Satterthwaite's degrees of freedom.
     */
    double disagreement() {
        double variance = proxyVariance + memberVariance + discrepancyVariance;
        double ratio = (proxies - simulations) / Math.sqrt(variance);
        double tail = TDistribution.of(Math.min(1e6, (members - 1) * Math.pow(variance / memberVariance, 2)))
                .survivalProbability(Math.abs(ratio));
        return tail > 0 ? Math.copySign(NormalDistribution.of(0, 1).inverseSurvivalProbability(tail), ratio) : ratio;
    }
}
