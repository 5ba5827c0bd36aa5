package org.paleofield.core.model.reduced.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.core.model.reduced.internal.sampler.SmallModel.CELLS;
import static org.paleofield.core.model.reduced.internal.sampler.SmallModel.DESIGN;
import static org.paleofield.core.model.reduced.internal.sampler.SmallModel.TERMS;
import static org.paleofield.core.model.reduced.internal.sampler.SmallModel.YEARS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Calibration;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.Chain;
import org.paleofield.core.model.reduced.internal.data.Components;
import org.paleofield.core.model.reduced.internal.data.Regression;
import org.paleofield.core.model.reduced.internal.process.Hierarchy;
import org.paleofield.core.model.reduced.internal.process.Symmetric;

/** Simulation-based calibration. Each statistic of a correct sampler fails once in 10,000 seeds. */
class SamplerCalibrationTest {
    private static final int WARM_UP = 40;
    private static final int DRAWS = 9;
    private static final int THINNING = 16;

    /** Every map value and hyperparameter is ranked, and the log likelihood: 32 statistics. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void hierarchicalModelRanksTheTruthUniformly(boolean scaled) {
        assertThat(hierarchical(scaled, 150).failures()).isEmpty();
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void hierarchicalModelRanksTheTruthUniformlyInManyReplicates(boolean scaled) {
        assertThat(hierarchical(scaled, 1000).failures()).isEmpty();
    }

    @Test
    void semiBayesianModelRanksTheTruthUniformly() {
        var calibration = new Calibration();
        RandomStream random = RandomStream.of(2);
        var field = new Components(DMatrixRMaj.wrap(YEARS, CELLS, random.normals(YEARS * CELLS)), 1);
        for (int replicate = 0; replicate < 2000; replicate++) {
            double[] truth = {Math.abs(random.normal()), random.normal(), random.normal()};
            DMatrixRMaj scores = Matrices.of(
                    YEARS, 1, (t, k) -> truth[1] + truth[2] * DESIGN.get(t, 1) + truth[0] * random.normal());
            List<double[]> draws =
                    thinned(new SemiBayesian(field, Regression.of(DESIGN, scores)).start(random), 20, 10).stream()
                            .map(state -> Arrays.copyOfRange(state, state.length - 3, state.length))
                            .toList();
            rank(
                    calibration,
                    truth,
                    draws,
                    x -> -YEARS * Math.log(x[0])
                            - IntStream.range(0, YEARS)
                                    .mapToDouble(t ->
                                            Math.pow((scores.get(t) - x[1] - x[2] * DESIGN.get(t, 1)) / x[0], 2) / 2)
                                    .sum());
        }
        assertThat(calibration.failures()).isEmpty();
    }

    private static Calibration hierarchical(boolean scaled, int replicates) {
        var calibration = new Calibration();
        for (int replicate = 0; replicate < replicates; replicate++) {
            RandomStream random = RandomStream.of(1).child(replicate);
            double[] truth = fromPrior(scaled, random);
            Cholesky noise = noise(truth);
            var field = new DMatrixRMaj(YEARS, CELLS);
            for (int t = 0; t < YEARS; t++) {
                double[] year = noise.times(random.normals(CELLS));
                Vectors.addScaled(year, 1, mean(truth, t));
                System.arraycopy(year, 0, field.data, t * CELLS, CELLS);
            }
            Chain chain = new Hierarchical(SmallModel.of(field, scaled), random, Monitor.silent(1)).start(random);
            rank(calibration, truth, thinned(chain, WARM_UP, THINNING), state -> logLikelihood(state, field));
        }
        return calibration;
    }

    /** In the layout of a chain's state. */
    private static double[] fromPrior(boolean scaled, RandomStream random) {
        List<double[]> hyper = new ArrayList<>();
        List<double[]> pieces = new ArrayList<>();
        for (int surface = 0; surface <= TERMS; surface++) {
            double scale = surface < TERMS ? SmallModel.SCALE : SmallModel.LOG_SD_SCALE;
            hyper.add(SmallModel.hyperparameters(scale, random));
            pieces.add(Cholesky.of(SmallModel.layer(scale, hyper.get(surface))).times(random.normals(CELLS)));
        }
        double[] sd = Arrays.stream(pieces.get(TERMS))
                .map(x -> Math.exp(SmallModel.LOG_SD_MEAN + x))
                .toArray();
        pieces.replaceAll(map -> scaled ? Symmetric.times(sd, map) : map);
        pieces.set(TERMS, sd);
        pieces.add(new double[] {SmallModel.uniform(SmallModel.RANGES, random)});
        IntStream.range(0, 4)
                .forEach(c -> pieces.add(hyper.stream().mapToDouble(h -> h[c]).toArray()));
        return Vectors.concat(pieces.toArray(double[][]::new));
    }

    private static double logLikelihood(double[] state, DMatrixRMaj field) {
        Cholesky noise = noise(state);
        return IntStream.range(0, YEARS)
                .mapToDouble(t -> {
                    double[] residual = Matrices.row(field, t);
                    Vectors.addScaled(residual, -1, mean(state, t));
                    return Hierarchy.logNormal(residual, noise);
                })
                .sum();
    }

    private static Cholesky noise(double[] state) {
        return Cholesky.of(SmallModel.residualCovariance(
                Arrays.copyOfRange(state, TERMS * CELLS, (TERMS + 1) * CELLS), state[(TERMS + 1) * CELLS]));
    }

    private static double[] mean(double[] state, int year) {
        return IntStream.range(0, CELLS)
                .mapToDouble(j -> state[j] + state[CELLS + j] * DESIGN.get(year, 1))
                .toArray();
    }

    private static List<double[]> thinned(Chain chain, int warmUp, int thinning) {
        IntStream.range(0, warmUp).forEach(i -> chain.warmUp(i, warmUp));
        List<double[]> draws = new ArrayList<>();
        while (draws.size() < DRAWS) {
            IntStream.range(0, thinning).forEach(i -> chain.step());
            draws.add(chain.state());
        }
        return draws;
    }

    private static void rank(
            Calibration calibration, double[] truth, List<double[]> draws, ToDoubleFunction<double[]> logLikelihood) {
        IntStream.range(0, truth.length)
                .forEach(i -> calibration.add(
                        "value " + i,
                        truth[i],
                        draws.stream().mapToDouble(draw -> draw[i]).toArray()));
        calibration.add(
                "log likelihood",
                logLikelihood.applyAsDouble(truth),
                draws.stream().mapToDouble(logLikelihood).toArray());
    }
}
