package org.paleofield.core.model.spacetime.internal.path;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Calibration;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.model.spacetime.internal.data.ProxyRecord;
import org.paleofield.core.model.spacetime.internal.data.Study;

/** Simulation-based calibration of the whole sampler, with ages and errors simulated from the documented formulas. */
class PathCalibrationTest {

    private static final int DRAWS = 19;
    private static final int THINNING = 4;
    private static final Monitor MONITOR = Monitor.silent(1);

    @Test
    void ranksAreUniformWithKnownAges() {
        assertThat(calibrate(100, 0).failures()).isEmpty();
    }

    @Test
    @Tag("long")
    void ranksAreUniformInManyReplicates() {
        assertThat(calibrate(1000, 0).failures()).isEmpty();
    }

    /** The model matches only two moments of what wrong ages do, so only what it says of the climate must hold. */
    @Test
    @Tag("long")
    void ranksOfTheClimateAreUniformWithWrongAges() {
        assertThat(calibrate(500, 700).failures())
                .noneMatch(failure -> failure.startsWith("climate") || failure.startsWith("transient"));
    }

    private static Calibration calibrate(int replicates, double ageSd) {
        var calibration = new Calibration();
        Study design = SmallPath.study(new double[SmallPath.SAMPLES], ageSd);
        Regression prior = SmallPath.regression(design);
        for (int replicate = 0; replicate < replicates; replicate++) {
            RandomStream random = RandomStream.of(replicates).child(replicate);
            double[] scales = Arrays.stream(prior.climate.medianScales())
                    .map(log -> log + 0.6 * random.normal())
                    .toArray();
            double[] coefficients = PathChain.scaled(random.normals(prior.size), prior.sds(scales));
            var errors = new RecordErrors(
                    prior.bins, prior.changes(), design.settings().errors());
            for (int kind = 0; kind < 2; kind++) {
                errors.set(
                        kind,
                        Arrays.stream(ErrorStep.medians())
                                .map(log -> log + 0.7 * random.normal())
                                .toArray());
            }
            Arrays.setAll(errors.precisions, r -> random.gamma(3) / 3);
            double[] positions = positions(prior.bins, ageSd, random);
            Regression model = SmallPath.regression(
                    SmallPath.study(values(prior, coefficients, positions, errors, random), ageSd));

            PathChain.Pilot pilot = PathChain.pilot(model, design.settings().errors(), random, MONITOR);
            PathChain chain = PathChain.start(model, design.settings().errors(), pilot, random, MONITOR);
            List<Map<String, Double>> draws = new ArrayList<>();
            for (int i = -3 * THINNING; i < DRAWS * THINNING; i++) {
                chain.step(pilot, i < 0 ? 0.2 : 0);
                if (i >= 0 && i % THINNING == THINNING - 1) {
                    draws.add(statistics(model, chain.coefficients(), chain.scales(), chain.errors));
                }
            }
            var truth = new RecordErrors(
                    model.bins, model.changes(), design.settings().errors());
            IntStream.range(0, 2).forEach(kind -> truth.set(kind, errors.logScales(kind)));
            Arrays.setAll(truth.precisions, r -> errors.precisions[r]);
            statistics(model, coefficients, scales, truth)
                    .forEach((name, value) -> calibration.add(
                            name,
                            value,
                            draws.stream()
                                    .mapToDouble(draw -> draw.getOrDefault(name, Double.NaN))
                                    .toArray()));
        }
        return calibration;
    }

    /** Most of an age's error is its record's. */
    private static double[] positions(BinnedRecords bins, double ageSd, RandomStream random) {
        return bins.joined(record -> {
            double shift = 0.9 * random.normal();
            return Arrays.stream(record.ages)
                    .map(age -> bins.position(age + ageSd * (shift + 0.436 * random.normal())))
                    .toArray();
        });
    }

    private static double[] values(
            Regression prior, double[] coefficients, double[] positions, RecordErrors errors, RandomStream random) {
        BinnedRecords bins = prior.bins;
        double[] field = prior.field(coefficients);
        double[] shared = prior.errors(coefficients);
        DoubleStream.Builder values = DoubleStream.builder();
        for (int r = 0; r < bins.records.size(); r++) {
            ProxyRecord record = bins.records.get(r);
            double[] scales = errors.scales()[bins.kind[r]];
            double offset = scales[0] * record.sds[0] * random.normal();
            double drift = random.normal();
            for (int i = 0; i < record.size; i++) {
                int b = bins.first[r] + i;
                double kept = i == 0 ? 1 : Math.exp(-(record.ages[i] - record.ages[i - 1]) / scales[2]);
                drift = kept * drift + Math.sqrt(1 - kept * kept) * random.normal();
                double growth = Math.hypot(1, scales[3] * prior.changes()[b]);
                double slow = scales[1] * growth * drift;
                for (int sample = 0; sample < bins.samples.get(b).size(); sample++) {
                    values.add(bins.interpolate(field, bins.places.length, bins.slot[b], positions[b])
                            + shared[b]
                            + growth * offset
                            + record.sds[i] * (slow + scales[4] * random.normal()) / Math.sqrt(errors.precisions[r]));
                }
            }
        }
        return values.build().toArray();
    }

    private static Map<String, Double> statistics(
            Regression model, double[] coefficients, double[] scales, RecordErrors errors) {
        Map<String, Double> statistics = new TreeMap<>();
        BiConsumer<String, double[]> add = (name, values) ->
                IntStream.range(0, values.length).forEach(i -> statistics.put(name + " " + i, values[i]));
        double[] field = model.field(coefficients);
        add.accept("climate", new double[] {field[0], field[7], field[11], field[6] - field[9]});
        add.accept("scale", scales);
        add.accept("error scale", errors.logScales(0));
        add.accept("precision", Arrays.copyOf(errors.precisions, 2));
        statistics.put("transient weight", model.climate.transientWeight(coefficients));
        add.accept(
                "distortion",
                IntStream.range(0, 3)
                        .mapToDouble(k -> model.distortion(k, coefficients))
                        .toArray());
        statistics.put("common error", model.commonError(0, coefficients)[1]);
        statistics.put("log-likelihood", errors.logLikelihood(0, model.residuals(coefficients)));
        return statistics;
    }
}
