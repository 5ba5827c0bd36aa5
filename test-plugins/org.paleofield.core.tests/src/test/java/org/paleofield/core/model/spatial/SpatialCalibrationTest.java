package org.paleofield.core.model.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.paleofield.core.Calibration;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spatial.Tiny.Row;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.prior.Ensembles;
import org.paleofield.core.transfer.Pollen;
import org.paleofield.core.transfer.ResponseFunctions;

/**
 * Simulation-based calibration of every process stage with every data stage in its generative form: absences, power 1, no
 * cell weights and jointly updated coefficients. About 70 statistics give a false alarm in under 1 % of seeds.
 */
class SpatialCalibrationTest {
    private static final int THINNING = 12;
    private static final int TAXA = 3;
    private static final int[] FOSSIL_CELLS = {0, 0, 2, 4};
    private static final List<Row> DESIGN = List.of(
            new Row("a", 0, 0, 0.5, 0),
            new Row("a", 0, 0, 0.9, 0),
            new Row("a", 0, 0, 0.7, 0),
            new Row("b", 0, 0, 1, 0),
            new Row("c", 4, 0, 0.6, 0.7),
            new Row("c", 10, 0, 0.8, 0.7),
            new Row("d", 7, 0, 0.4, 0),
            new Row("d", 7, 0, 0.4, 0));

    enum Stage {
        KNOWN_ERRORS,
        VALUES,
        TAXA,
        BOTH
    }

    static Stream<Arguments> models() {
        return Stream.of(ProcessStage.values())
                .flatMap(process -> Stream.of(Stage.values()).map(stage -> Arguments.of(process, stage)));
    }

    @ParameterizedTest
    @MethodSource("models")
    void ranksAreUniform(ProcessStage process, Stage stage) {
        var calibration = new Calibration();
        RandomStream streams = RandomStream.of(2019).child(process + " " + stage);
        for (int replicate = 0; replicate < Integer.getInteger("replicates", 200); replicate++) {
            new Replicate(process, stage, streams.child(replicate)).rank(calibration);
        }
        assertThat(calibration.failures()).isEmpty();
    }

    private static final class Replicate {
        private final ProcessStage process;
        private final Stage stage;
        private final RandomStream random;
        private final int set;
        private final double[] weights;
        private final double[] field;
        private final double[] extra = new double[2];
        private double correlation = 0.3;
        private final double[][] coefficients = new double[TAXA][];
        private final List<double[]> modernClimates;

        Replicate(ProcessStage process, Stage stage, RandomStream random) {
            this.process = process;
            this.stage = stage;
            this.random = random;
            set = random.index(4);
            weights = random.dirichlet(Vectors.filled(4, 0.5));
            int z = random.categorical(Arrays.stream(weights).map(Math::log).toArray());
            field = new double[12];
            for (int k = 0; k < 4; k++) {
                double share =
                        switch (process) {
                            case GAUSSIAN -> 0.25;
                            case REGRESSION -> weights[k];
                            case KERNEL -> k == z ? 1 : 0;
                        };
                Vectors.addScaled(field, share, Tiny.ENSEMBLE.member(k));
            }
            Vectors.addScaled(
                    field,
                    process == ProcessStage.KERNEL ? Math.sqrt(Tiny.SILVERMAN) : 1,
                    Cholesky.of(Ensembles.dense(Tiny.PRIOR.covariances().get(set)))
                            .times(random.normals(12)));
            if (stage != Stage.KNOWN_ERRORS) {
                Arrays.setAll(
                        extra,
                        v -> Math.abs(random.normal())
                                * Moments.rootMeanSquare(DESIGN.stream()
                                        .filter(row -> row.index() / 6 == v)
                                        .mapToDouble(row -> Math.hypot(
                                                row.sd(), Tiny.ENSEMBLE.sd()[row.index()]))
                                        .toArray()));
                correlation = 0.999 * random.dirichlet(new double[] {0.5, 0.5})[0];
            }
            Arrays.setAll(coefficients, t -> Arrays.stream(random.normals(6))
                    .map(b -> b * Math.sqrt(10))
                    .toArray());
            modernClimates = Stream.generate(() -> Arrays.stream(random.normals(2))
                            .map(c -> 10 + 3 * c)
                            .toArray())
                    .limit(30)
                    .toList();
        }

        void rank(Calibration calibration) {
            double[] noise =
                    Cholesky.of(Tiny.errors(DESIGN, correlation, extra)).times(random.normals(DESIGN.size()));
            List<Row> rows = IntStream.range(0, noise.length)
                    .mapToObj(i -> {
                        Row row = DESIGN.get(i);
                        return new Row(
                                row.site(), row.index(), field[row.index()] + noise[i], row.sd(), row.correlation());
                    })
                    .toList();
            List<BitSet> modern = modernClimates.stream().map(this::sample).toList();
            List<BitSet> fossil = Arrays.stream(FOSSIL_CELLS)
                    .mapToObj(cell -> sample(new double[] {field[cell], field[6 + cell]}))
                    .toList();
            boolean taxa = stage == Stage.TAXA || stage == Stage.BOTH;
            // Selecting replicates by their data alone leaves the ranks uniform.
            if (taxa
                    && (fossil.stream().allMatch(BitSet::isEmpty)
                            || IntStream.range(0, TAXA)
                                    .anyMatch(t -> modern.stream().noneMatch(p -> p.get(t))))) {
                return;
            }
            var settings = new SpatialSettings(
                    process,
                    false,
                    true,
                    false,
                    stage == Stage.KNOWN_ERRORS ? 0 : 1,
                    stage == Stage.KNOWN_ERRORS ? OptionalDouble.of(correlation) : OptionalDouble.empty(),
                    Map.of(),
                    new SamplerSettings(1, 100, 19 * THINNING, false, 1, random.nextSeed()));
            Draws draws = SpatialProblem.of(
                            Tiny.PRIOR,
                            taxa ? withTaxa(rows, modern, fossil) : SpatialData.ofValues(Tiny.table(rows)),
                            settings,
                            Monitor.silent(1))
                    .solve(Monitor.silent(1))
                    .draws();

            IntFunction<double[]> fieldOf = d -> Vectors.concat(draws.draw(d, "mat"), draws.draw(d, "tjul"));
            calibration.add("field with data", field[0], thinned(d -> fieldOf.apply(d)[0]));
            calibration.add("field without data", field[11], thinned(d -> fieldOf.apply(d)[11]));
            calibration.add("set", set + 1, thinned(d -> draws.draw(d, "covariance_set")[0]));
            if (process != ProcessStage.GAUSSIAN) {
                calibration.add("weight", weights[0], thinned(d -> draws.draw(d, "member_weight")[0]));
            }
            if (stage != Stage.TAXA) {
                calibration.add(
                        "misfit of the values", misfit(rows, field), thinned(d -> misfit(rows, fieldOf.apply(d))));
            }
            if (stage == Stage.VALUES || stage == Stage.BOTH) {
                calibration.add("extra error", extra[0], thinned(d -> draws.draw(d, "extra_error_mat")[0]));
                calibration.add("correlation", correlation, thinned(d -> draws.draw(d, "record_correlation")[0]));
            }
            if (taxa) {
                calibration.add(
                        "coefficient", coefficients[0][1], thinned(d -> draws.draw(d, "response_coefficient")[1]));
                calibration.add(
                        "log likelihood of the taxa",
                        logLikelihood(fossil, field, coefficients),
                        thinned(d -> logLikelihood(
                                fossil, fieldOf.apply(d), Vectors.split(draws.draw(d, "response_coefficient"), TAXA))));
            }
        }

        private SpatialData withTaxa(List<Row> rows, List<BitSet> modern, List<BitSet> fossil) {
            List<double[]> places = IntStream.range(0, modern.size())
                    .mapToObj(s -> new double[] {s, s})
                    .toList();
            ResponseFunctions responses = ResponseFunctions.fit(
                    Pollen.table(places, Tiny.VARIABLES, modernClimates, modern, TAXA),
                    Pollen.settings(true, OptionalDouble.of(1)),
                    Monitor.silent(1));
            Table samples = Pollen.table(
                    Arrays.stream(FOSSIL_CELLS)
                            .mapToObj(cell -> new double[] {Tiny.GRID.lat(cell), Tiny.GRID.lon(cell)})
                            .toList(),
                    List.of(),
                    List.of(),
                    fossil,
                    TAXA);
            return stage == Stage.BOTH
                    ? SpatialData.ofBoth(Tiny.table(rows), responses, samples)
                    : SpatialData.ofTaxa(responses, samples);
        }

        private BitSet sample(double[] climate) {
            var present = new BitSet();
            IntStream.range(0, TAXA)
                    .forEach(t ->
                            present.set(t, random.uniform() < 1 / (1 + Math.exp(-logit(coefficients[t], climate)))));
            return present;
        }

        private double logit(double[] b, double[] climate) {
            double[] z = new double[2];
            Arrays.setAll(z, v -> {
                double[] all = modernClimates.stream().mapToDouble(c -> c[v]).toArray();
                return (climate[v] - Moments.mean(all)) / Math.sqrt(Moments.variance(all));
            });
            return b[0] + b[1] * z[0] + b[2] * z[1] + b[3] * z[0] * z[1] + b[4] * z[0] * z[0] + b[5] * z[1] * z[1];
        }

        private double logLikelihood(List<BitSet> fossil, double[] values, double[][] b) {
            double sum = 0;
            for (int s = 0; s < FOSSIL_CELLS.length; s++) {
                for (int t = 0; t < TAXA; t++) {
                    double logit = logit(b[t], new double[] {values[FOSSIL_CELLS[s]], values[6 + FOSSIL_CELLS[s]]});
                    sum -= Math.log1p(Math.exp(fossil.get(s).get(t) ? -logit : logit));
                }
            }
            return sum;
        }

        private static double misfit(List<Row> rows, double[] values) {
            return rows.stream()
                    .mapToDouble(row -> Math.pow((row.value() - values[row.index()]) / row.sd(), 2))
                    .sum();
        }

        private static double[] thinned(IntToDoubleFunction statistic) {
            return IntStream.range(0, 19)
                    .mapToDouble(i -> statistic.applyAsDouble(i * THINNING))
                    .toArray();
        }
    }
}
