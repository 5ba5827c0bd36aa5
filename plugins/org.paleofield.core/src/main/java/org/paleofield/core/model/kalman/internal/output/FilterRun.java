package org.paleofield.core.model.kalman.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.kalman.Tuning;
import org.paleofield.core.model.kalman.internal.Study;
import org.paleofield.core.model.kalman.internal.data.Networks.Network;
import org.paleofield.core.model.kalman.internal.data.Source;
import org.paleofield.core.model.kalman.internal.filter.Analysis;
import org.paleofield.core.model.kalman.internal.filter.Filter;
import org.paleofield.core.model.kalman.internal.filter.FixedCovariance;
import org.paleofield.core.model.kalman.internal.filter.Prediction;
import org.paleofield.core.model.kalman.internal.filter.TunedFilter;

/** The tuned filter of a study's whole state, from which both its summary and, later, its draws are computed. */
public final class FilterRun {
    /** For the draws of the networks that were last read. */
    static final double CACHE_BYTES = 100e6;

    final FilterLayout layout;
    private final TunedFilter filter;
    private final Thinning thinning;
    private final int steps;

    /**
     * What is kept of each step. The arrays are by row, and a row by column.
     *
     * @param rowOf by step. Steps with the same prior and no proxies share a row
     * @param indexDraws a row holds each index's draws in turn
     */
    record Summary(int[] rowOf, float[][] means, float[][] sds, float[][] indexDraws) {}

    /** The draws of a network's steps: the mean of a repeat and row, plus a deviation. */
    record Maps(Network network, float[][][] means, float[][] deviations) {
        double get(int draw, int step, int column) {
            return mean(draw, step)[column] + deviations[draw][column];
        }

        float[] mean(int draw, int step) {
            return means[draw / (deviations.length / means.length)][network.row(step)];
        }
    }

    /** The networks are those of all the study's proxies. */
    public FilterRun(Study study, Tuning tuning, Optional<FixedCovariance> fixed, List<Network> networks) {
        int wanted = Thinning.wantedEach(study);
        layout = new FilterLayout(study, tuning);
        steps = study.steps().count();
        filter = new Filter(
                        study.simulations(),
                        fixed,
                        study.settings(),
                        study.proxies(),
                        networks,
                        study.simulations().state())
                .with(tuning, wanted);
        thinning = new Thinning(
                filter.spread(),
                filter.repeats(),
                wanted,
                RandomStream.of(study.settings().seed()).child("draws"));
    }

    /** About the most that solving holds at once, and that reading the draws adds. None of it is years times members times cells. */
    public static double bytes(Study study, int threads) {
        double state = study.simulations().state().size();
        double repeats = study.settings().subsets().repeats();
        double draws = Math.max(study.members(), Thinning.wantedEach(study));
        double spread = study.openTuning().blend() == 0 ? study.members() : 3 * Math.max(400, 2 * draws);
        double estimates =
                study.proxies().sources().stream().map(Source::probe).distinct().count();
        double steps = study.steps().count();
        double oneMap = Float.BYTES
                * repeats
                * draws
                * (state + study.settings().indices().size());
        return Filter.bytes(state, estimates, spread, repeats)
                + threads * Double.BYTES * (state + estimates) * (3 * spread + 4 * estimates)
                + 2
                        * Float.BYTES
                        * steps
                        * (state
                                + repeats
                                        * draws
                                        * (1 + study.settings().indices().size()))
                + 2 * Math.max(2 * oneMap, Math.min(CACHE_BYTES, steps * oneMap));
    }

    public TunedFilter filter() {
        return filter;
    }

    int draws() {
        return thinning.count() * filter.repeats();
    }

    Summary summarise(List<Network> networks, Monitor monitor) {
        int[] rowOf = new int[steps];
        List<float[]> means = new ArrayList<>();
        List<float[]> sds = new ArrayList<>();
        List<float[]> indexDraws = new ArrayList<>();
        List<Summary> parts =
                Parallel.map(networks.size(), monitor, "Filtering", n -> summarise(networks.get(n), monitor));
        for (int n = 0; n < parts.size(); n++) {
            for (int step : networks.get(n).steps()) {
                rowOf[step] = means.size() + networks.get(n).row(step);
            }
            means.addAll(Arrays.asList(parts.get(n).means));
            sds.addAll(Arrays.asList(parts.get(n).sds));
            indexDraws.addAll(Arrays.asList(parts.get(n).indexDraws));
        }
        return new Summary(
                rowOf, means.toArray(float[][]::new), sds.toArray(float[][]::new), indexDraws.toArray(float[][]::new));
    }

    private Summary summarise(Network network, Monitor monitor) {
        int count = layout.indices().size();
        float[][] indexDraws = new float[network.rows()][count * draws()];
        List<Prediction> maps = new ArrayList<>();
        List<Prediction> indices = new ArrayList<>();
        for (int repeat = 0; repeat < filter.repeats(); repeat++) {
            monitor.checkCancelled();
            Analysis state = filter.analyse(network, repeat);
            var own = new Analysis(indices(state.means()), indices(state.deviations()));
            maps.add(Prediction.of(state));
            indices.add(Prediction.of(own));
            DMatrixRMaj draws = thinning.apply(own.deviations());
            for (int row = 0; row < network.rows(); row++) {
                for (int i = 0; i < count * draws.numRows; i++) {
                    int k = i / draws.numRows;
                    int d = i % draws.numRows;
                    indexDraws[row][k * draws() + repeat * draws.numRows + d] =
                            (float) (own.means().get(row, k) + draws.get(d, k));
                }
            }
        }
        Prediction map = Prediction.pooled(maps, filter.spread());
        Prediction index = Prediction.pooled(indices, filter.spread());
        return new Summary(
                new int[0],
                rows(map.means(), index.means(), mean -> mean),
                rows(map.variances(), index.variances(), Math::sqrt),
                indexDraws);
    }

    /** An index is the area mean of each updated member, so that it agrees with the maps. */
    private DMatrixRMaj indices(DMatrixRMaj state) {
        return Matrices.of(
                state.numRows,
                layout.indices().size(),
                (row, k) -> Vectors.dot(
                        state.data, row * state.numCols, layout.indices().get(k).weights(), 0, state.numCols));
    }

    private static float[][] rows(DMatrixRMaj left, DMatrixRMaj right, DoubleUnaryOperator function) {
        return IntStream.range(0, left.numRows)
                .mapToObj(row -> Vectors.toFloats(
                        Arrays.stream(Vectors.concat(Matrices.row(left, row), Matrices.row(right, row)))
                                .map(function)
                                .toArray()))
                .toArray(float[][]::new);
    }

    Maps maps(Network network) {
        float[][][] means = new float[filter.repeats()][][];
        List<float[]> deviations = new ArrayList<>();
        for (int repeat = 0; repeat < means.length; repeat++) {
            Analysis state = filter.analyse(network, repeat);
            means[repeat] = floats(state.means());
            deviations.addAll(Arrays.asList(floats(thinning.apply(state.deviations()))));
        }
        return new Maps(network, means, deviations.toArray(float[][]::new));
    }

    private static float[][] floats(DMatrixRMaj matrix) {
        return IntStream.range(0, matrix.numRows)
                .mapToObj(row -> Vectors.toFloats(Matrices.row(matrix, row)))
                .toArray(float[][]::new);
    }
}
