package org.paleofield.core.model.spacetime.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.paleofield.core.Calibration;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.model.spacetime.internal.data.Sample;
import org.paleofield.core.model.spacetime.internal.process.Design;
import org.paleofield.core.model.spacetime.internal.process.EndPrior;
import org.paleofield.core.posterior.Draws;

/** Simulation-based calibration of the whole sampler, with the young anchor simulated as an observation. */
class SpaceTimeCalibrationTest {

    private static final int CELLS = Toy.CELLS;
    private static final int CHANGES = Toy.STEPS - 1;
    private static final double AGE_WANDER = 400;
    private static final DMatrixRMaj OLD_COVARIANCE = Toy.matern(4, 0.9, 1.5);
    private static final DMatrixRMaj YOUNG_COVARIANCE = Toy.matern(2, 0.3, 0.7);
    private static final int[] YOUNG_CELLS = {0, 1, 3, 4, 5, 7, 8};
    private static final int[] SITES = {4, 4, 4, 7, 0};
    private static final double[] AGES = {100, 1000, 2200, 2900};

    /** The value of each age has two samples in these records. */
    private static final Set<Integer> DOUBLED = Set.of(1, 3);

    private static final double[][] AGE_MODELS = {AGES, {600, 1600, 2600, 3300}, {0, 400, 1400, 2000}};

    /** Of the samples at their stated ages, which a sampler that ignores the data gets wrong. */
    private static final String MISFIT = "misfit";

    @Test
    void ranksAreUniformWithEveryExtension() {
        assertThat(calibrate(true, 300).failures()).isEmpty();
    }

    @Test
    void ranksAreUniformInThePublishedForm() {
        assertThat(calibrate(false, 200).failures()).isEmpty();
    }

    @Test
    @Tag("long")
    void ranksAreUniformInManyReplicates() {
        assertThat(calibrate(true, 3000).failures()).isEmpty();
    }

    private static Calibration calibrate(boolean extended, int replicates) {
        var calibration = new Calibration();
        for (int replicate = 0; replicate < replicates; replicate++) {
            RandomStream random = RandomStream.of(replicates).child(replicate);
            Map<String, double[]> truth = new TreeMap<>();
            List<Sample> samples = new ArrayList<>();
            SpaceTimeModel model = Toy.model(simulate(extended, truth, samples, random));
            Chain chain = model.start(0, random.child("chain"));
            IntStream.range(0, 40).forEach(i -> chain.warmUp(i, 40));
            List<float[]> rows = new ArrayList<>();
            for (int d = 0; d < 9; d++) {
                IntStream.range(0, 16).forEach(i -> chain.step());
                rows.add(Vectors.toFloats(chain.state()));
            }
            Draws draws = Draws.wrap(model.layout(), 1, rows);
            Draws records = model.records();
            truth.forEach((name, values) -> {
                Draws source = records.layout().find(name).isPresent() ? records : draws;
                for (int i = 0; i < values.length; i++) {
                    calibration.add(name + i, (float) values[i], source.of(name, i));
                }
            });
            calibration.add(
                    MISFIT,
                    logLikelihood(samples, truth.get("mat")),
                    IntStream.range(0, rows.size())
                            .mapToDouble(d -> logLikelihood(samples, draws.draw(d, "mat")))
                            .toArray());
        }
        return calibration;
    }

    private static double logLikelihood(List<Sample> samples, double[] field) {
        return samples.stream()
                .map(Sample::datum)
                .mapToDouble(d -> -Math.pow((d.value() - field[step(d.age()) * CELLS + d.cell()]) / d.sd(), 2))
                .sum();
    }

    private static int step(double age) {
        return (int) Math.max(0, Math.min(CHANGES, Math.round((3000 - age) / 1000)));
    }

    private static Design simulate(
            boolean extended, Map<String, double[]> truth, List<Sample> samples, RandomStream random) {
        double[][] oldMembers = {random.normals(CELLS), random.normals(CELLS), random.normals(CELLS)};
        double[] start = departure("oldest", oldMembers, OLD_COVARIANCE, truth, random);
        double[] field = evolve(start, truth, random);
        // The young members are one observed map plus known patterns.
        double[][] youngMembers = {random.normals(CELLS), random.normals(CELLS)};
        double[] departure = departure("youngest", youngMembers, YOUNG_COVARIANCE, truth, random);
        for (double[] member : youngMembers) {
            Arrays.setAll(member, cell -> member[cell] + field[CHANGES * CELLS + cell] - departure[cell]);
        }
        observe(field, extended, truth, samples, random);
        EndPrior oldest = Toy.anchor(Toy.ALL, oldMembers, OLD_COVARIANCE);
        return new Design(
                Toy.GRID,
                Toy.TIMELINE,
                samples,
                new Design.DataStage(extended, extended, AGE_WANDER),
                List.of(oldest, Toy.anchor(YOUNG_CELLS, youngMembers, YOUNG_COVARIANCE)),
                oldest,
                Toy.PRIORS);
    }

    private static double[] departure(
            String end, double[][] members, DMatrixRMaj covariance, Map<String, double[]> truth, RandomStream random) {
        double[] weights = random.dirichlet(Vectors.filled(members.length, 0.5));
        double offset = Toy.OFFSET_SD * random.normal();
        truth.put(end + "_weight", weights);
        truth.put(end + "_offset", new double[] {offset});
        double[] map = Cholesky.of(covariance).times(random.normals(CELLS));
        Vectors.addScaled(map, offset, Vectors.filled(CELLS, 1));
        IntStream.range(0, members.length).forEach(k -> Vectors.addScaled(map, weights[k], members[k]));
        return map;
    }

    private static double[] evolve(double[] start, Map<String, double[]> truth, RandomStream random) {
        double alpha = random.gamma(8) / 2;
        double beta = random.gamma(3);
        double range = random.gamma(6) / 2;
        double anisotropy = 90 * random.uniform();
        double[] trends = random.normals(2);
        double[] shiftSds = {Math.sqrt(2 / random.gamma(4)), Math.sqrt(2 / random.gamma(4))};
        double[] sds = DoubleStream.generate(() -> Math.sqrt(beta / random.gamma(alpha)))
                .limit(CHANGES)
                .toArray();
        double[] shifts = IntStream.range(0, 2 * CHANGES)
                .mapToDouble(i -> trends[i / CHANGES] + shiftSds[i / CHANGES] * random.normal())
                .toArray();
        Cholesky sigma = Cholesky.of(Toy.matern(range, Math.toRadians(anisotropy), 1));
        double[] field = Arrays.copyOf(start, Toy.STEPS * CELLS);
        for (int t = 0; t < CHANGES; t++) {
            double[] innovation = sigma.times(random.normals(CELLS));
            for (int cell = 0; cell < CELLS; cell++) {
                field[(t + 1) * CELLS + cell] = field[t * CELLS + cell]
                        + Toy.w(cell) * shifts[t]
                        + (1 - Toy.w(cell)) * shifts[CHANGES + t]
                        + sds[t] * innovation[cell];
            }
        }
        truth.putAll(Map.of(
                "mat",
                field,
                "shift",
                shifts,
                "shift_mean",
                trends,
                "shift_sd",
                shiftSds,
                "innovation_sd",
                sds,
                "variance_shape",
                new double[] {alpha},
                "variance_scale",
                new double[] {beta},
                "range",
                new double[] {5 * range},
                "anisotropy",
                new double[] {anisotropy}));
        return field;
    }

    /** The first record has age models, and the others age errors. */
    private static void observe(
            double[] field, boolean extended, Map<String, double[]> truth, List<Sample> samples, RandomStream random) {
        double share = extended ? arcsine(random) : 0;
        double stepShare = extended ? arcsine(random) : 0;
        double[] seen = extended ? drifted(field, truth, random) : field;
        double[] errors = DoubleStream.generate(() -> Math.sqrt(share) * random.normal())
                .limit(SITES.length)
                .toArray();
        double[] noise =
                Arrays.stream(random.normals(SITES.length)).map(Math::exp).toArray();
        double[] shifts = new double[SITES.length];
        for (int r = 0; r < SITES.length; r++) {
            double ageSd = extended && r > 0 ? 200 + 150 * r : 0;
            boolean modelled = extended && r == 0;
            double[] ages = modelled ? AGE_MODELS[random.index(AGE_MODELS.length)] : perturbed(ageSd, random);
            shifts[r] = Moments.mean(ages) - Moments.mean(AGES);
            for (int i = 0; i < AGES.length; i++) {
                int value = i;
                double[] models = Arrays.stream(AGE_MODELS)
                        .filter(model -> modelled)
                        .mapToDouble(model -> model[value])
                        .toArray();
                double sd = 0.4 + 0.15 * ((i + r) % 4);
                double common = errors[r] + Math.sqrt((1 - share) * stepShare * noise[r]) * random.normal();
                for (int copy = 0; copy < (DOUBLED.contains(r) ? 2 : 1); copy++) {
                    double error = common + Math.sqrt((1 - share) * (1 - stepShare)) * random.normal();
                    samples.add(Toy.sample(
                            "site " + r,
                            SITES[r],
                            AGES[i],
                            seen[step(ages[i]) * CELLS + SITES[r]] + sd * error,
                            sd,
                            ageSd,
                            models));
                }
            }
        }
        if (extended) {
            truth.putAll(Map.of(
                    "shared_error",
                    new double[] {share},
                    "step_error",
                    new double[] {stepShare},
                    "record_error",
                    errors,
                    "record_noise",
                    noise,
                    "age_shift",
                    shifts));
        }
    }

    /** Beta(1/2, 1/2) below 0.99. */
    private static double arcsine(RandomStream random) {
        return Math.pow(Math.sin(random.uniform() * Math.asin(Math.sqrt(0.99))), 2);
    }

    private static double[] drifted(double[] field, Map<String, double[]> truth, RandomStream random) {
        double ratio = DoubleStream.generate(() -> Math.pow(Math.tan(Math.PI / 2 * random.uniform()), 2))
                .filter(kappa -> Math.abs(Math.log(kappa)) < 9)
                .findFirst()
                .orElseThrow();
        truth.put("drift_ratio", new double[] {ratio});
        double[] seen = field.clone();
        Arrays.stream(SITES).distinct().forEach(cell -> {
            double records =
                    (double) Arrays.stream(SITES).filter(site -> site == cell).count();
            double drift = 0;
            for (int t = CHANGES - 1; t >= 0; t--) {
                drift += Math.sqrt(ratio / records) * truth.get("innovation_sd")[t] * random.normal();
                seen[t * CELLS + cell] += drift;
            }
        });
        return seen;
    }

    private static double[] perturbed(double sd, RandomStream random) {
        if (sd == 0) {
            return AGES;
        }
        double memory = 2000 * sd * sd / (AGE_WANDER * AGE_WANDER);
        double[] ages = Cholesky.of(Matrices.of(
                        AGES.length, AGES.length, (i, j) -> Math.exp(-Math.abs(AGES[i] - AGES[j]) / memory)))
                .times(random.normals(AGES.length));
        return IntStream.range(0, ages.length)
                .mapToDouble(i -> AGES[i] + sd * ages[i])
                .sorted()
                .toArray();
    }
}
