package org.paleofield.core.model.spacetime.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.internal.check.ResidualChecks;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.model.spacetime.internal.data.Sample;
import org.paleofield.core.model.spacetime.internal.data.Study;
import org.paleofield.core.posterior.ChainStatistics;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Posterior;

/**
 * Looks for single wild samples. A fit can absorb one, as drift or as a large change, so the search does not use it: each
 * sample is compared with its neighbours in its record, after taking off what the other records do at those ages.
 */
public final class Spikes {

    /** On either side. */
    private static final int NEIGHBOURS = 2;

    /** The error of a sample less the median of its neighbours, in its stated errors. */
    private static final double STATED_ERRORS = 1.3;

    /** In kelvin, what a local climate may do between samples that other records do not show. */
    private static final double LOCAL_CHANGE = 1.5;

    private Spikes() {}

    /** The answer to {@link Check#OUTLIERS}. */
    public static Finding find(Study study, List<Sample> used, Posterior fit) {
        Timeline timeline = study.frame().timeline();
        List<List<Sample>> records = Sample.byRecord(used).stream()
                .map(own -> own.stream()
                        .sorted(Comparator.comparingDouble(
                                sample -> sample.datum().age()))
                        .toList())
                .toList();
        List<double[]> anomalies = records.stream().map(Spikes::anomalies).toList();
        List<Map<Integer, Double>> byStep = IntStream.range(0, timeline.steps())
                .<Map<Integer, Double>>mapToObj(t -> new TreeMap<>())
                .toList();
        for (int r = 0; r < records.size(); r++) {
            for (int i = 0; i < anomalies.get(r).length; i++) {
                byStep.get(timeline.step(records.get(r).get(i).datum().age()))
                        .put(r, anomalies.get(r)[i]);
            }
        }
        double[] common = byStep.stream().mapToDouble(Spikes::common).toArray();
        Map<Integer, Long> crowding = used.stream()
                .collect(Collectors.groupingBy(sample -> element(study, sample.datum()), Collectors.counting()));
        List<ResidualChecks.Residual> residuals = new ArrayList<>();
        for (int r = 0; r < records.size(); r++) {
            List<Sample> own = records.get(r);
            double[] local = anomalies.get(r);
            Arrays.setAll(
                    local,
                    i -> local[i] - common[timeline.step(own.get(i).datum().age())]);
            for (int i = 0; i < local.length && local.length > 2; i++) {
                residuals.add(residual(study, fit, own.get(i), spike(local, i), crowding));
            }
        }
        return ResidualChecks.outliers(residuals);
    }

    private static double[] anomalies(List<Sample> record) {
        double[] values =
                record.stream().mapToDouble(sample -> sample.datum().value()).toArray();
        double level = Sorting.median(values);
        return Arrays.stream(values).map(value -> value - level).toArray();
    }

    /** With fewer than three records, the median could be the wild sample itself. */
    private static double common(Map<Integer, Double> byRecord) {
        return byRecord.size() < 3
                ? 0
                : Sorting.median(byRecord.values().stream().mapToDouble(x -> x).toArray());
    }

    /** The smallest difference from a neighbour, if all lie on one side: a step in the record is no spike. */
    private static double spike(double[] values, int at) {
        int from = Math.max(0, Math.min(at - NEIGHBOURS, values.length - 1 - NEIGHBOURS));
        DoubleSummaryStatistics differences = IntStream.range(from, Math.min(values.length, at + NEIGHBOURS + 1))
                .filter(i -> i != at)
                .mapToDouble(i -> values[at] - values[i])
                .summaryStatistics();
        return Math.max(0, differences.getMin()) + Math.min(0, differences.getMax());
    }

    /** The influence is a bound: as if the fit believed the stated error, and had only that cell's samples to go by. */
    private static ResidualChecks.Residual residual(
            Study study, Posterior fit, Sample sample, double difference, Map<Integer, Long> crowding) {
        Datum datum = sample.datum();
        int element = element(study, datum);
        double sd = fit.diagnostics()
                .at(fit.layout().offset(study.field().name()) + element)
                .map(ChainStatistics::sd)
                .orElse(0.0);
        double pull = Math.min(sd * sd / (datum.sd() * datum.sd()), 1.0 / crowding.getOrDefault(element, 1L));
        return new ResidualChecks.Residual(
                new ResidualChecks.Misfit(
                        datum.variable() + " in " + sample.source().name(),
                        difference,
                        Math.hypot(
                                STATED_ERRORS * datum.sd(),
                                LOCAL_CHANGE * study.settings().evolution().scale()),
                        study.field().unit()),
                pull * Math.abs(difference) / sd);
    }

    private static int element(Study study, Datum datum) {
        return study.frame().timeline().step(datum.age()) * study.frame().grid().cells() + datum.cell();
    }
}
