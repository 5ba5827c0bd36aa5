package org.paleofield.core.experiment;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.paleofield.core.InputException;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.experiment.Network.Sample;
import org.paleofield.core.internal.math.Moments;

/** One draw of the errors at one site: in its samples' values, and in their ages. */
final class SiteErrors {
    private final Noise noise;
    private final RandomStream random;
    private final List<String> variables;
    private final double correlation;
    private final double[] ofRecords;
    private final Map<Double, Double> trueAges = new HashMap<>();

    /** The white errors of each variable, by age and by the number of earlier samples of that age. */
    private final Map<List<Object>, double[]> white = new HashMap<>();

    private final Map<List<Object>, Integer> taken = new HashMap<>();

    SiteErrors(List<Sample> samples, Noise noise, RandomStream random) {
        this.noise = noise;
        this.random = random.child("values");
        variables =
                samples.stream().map(sample -> sample.truth().name()).distinct().toList();
        correlation = samples.get(0).correlation();
        if (samples.stream().anyMatch(sample -> sample.correlation() != correlation)
                || !(1 + (variables.size() - 1) * correlation > 0)) {
            throw new InputException(
                    "The correlation at " + samples.get(0).place().site()
                            + " differs between its rows, or is impossible for "
                            + Text.count(variables.size(), "variable", "variables") + ".",
                    "Give each site one correlation, above -1/(n - 1) for n variables.");
        }
        ofRecords = correlated();
        drawAges(samples, random.child("ages"));
    }

    /** The parts of the next sample's error that no other site shares. */
    double next(Sample sample) {
        int variable = variables.indexOf(sample.truth().name());
        int replicate = taken.merge(List.of(sample.age(), variable), 1, Integer::sum);
        double[] own = white.computeIfAbsent(List.of(sample.age(), replicate), any -> correlated());
        return sample.sd()
                * (Math.sqrt(noise.recordCorrelation()) * ofRecords[variable]
                        + Math.sqrt(noise.whiteShare()) * own[variable]);
    }

    /** Within the truth's span. Where the cell is masked at the age drawn, the reported age is the true one. */
    double trueAge(Sample sample) {
        double age = sample.truth().clamp(trueAges.getOrDefault(sample.age(), sample.age()));
        return Double.isNaN(sample.truth().at(sample.cell(), age)) ? sample.age() : age;
    }

    /** The true ages scatter about the reported ones and are then sorted, as sediment keeps its order. */
    private void drawAges(List<Sample> samples, RandomStream ages) {
        Map<Double, Double> sds = new TreeMap<>();
        samples.stream()
                .filter(sample -> sample.truth().changes())
                .forEach(sample -> sds.merge(sample.age(), sample.ageSd(), Math::max));
        double shared = ages.normal();
        double[] drawn = sds.entrySet().stream()
                .mapToDouble(age -> age.getKey() + age.getValue() * mix(noise.ageCorrelation(), shared, ages.normal()))
                .sorted()
                .toArray();
        sds.keySet().forEach(reported -> trueAges.put(reported, drawn[trueAges.size()]));
    }

    /** Standard normals with one correlation between every pair: their mean and the rest are scaled apart. */
    private double[] correlated() {
        double[] normals = random.normals(variables.size());
        double mean = Moments.mean(normals);
        return Arrays.stream(normals)
                .map(z -> Math.sqrt(1 - correlation) * (z - mean)
                        + Math.sqrt(1 + (variables.size() - 1) * correlation) * mean)
                .toArray();
    }

    private static double mix(double share, double shared, double own) {
        return Math.sqrt(share) * shared + Math.sqrt(1 - share) * own;
    }
}
