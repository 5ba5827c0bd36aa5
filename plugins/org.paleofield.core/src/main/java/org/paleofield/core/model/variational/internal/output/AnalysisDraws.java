package org.paleofield.core.model.variational.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.matern.SphericalMatern;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.internal.analysis.Assimilation;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;
import org.paleofield.core.model.variational.internal.forward.Observable;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Quantity;

/**
 * Draws of the background, and of the analysis by Matheron's rule: x_a + f - K (H f + e), with f ~ N(0, B) and e the errors and the sites' own climates.
 * Each state then goes through the full observation operator, so no draw of precipitation is negative.
 */
public final class AnalysisDraws {

    static final Axis MONTHS = Axis.of(
            Axis.MONTH, "", IntStream.rangeClosed(1, 12).asDoubleStream().toArray());

    public static final int BLOCK = 25;
    private static final int STATE = Bioclimate.STATE;

    private static final List<Quantity> HYPERPARAMETERS = List.of(
            Quantity.parameter("spatial_scale", "km", "Length scale of the background errors in space"),
            Quantity.parameter("month_scale", "months", "Length scale of the background errors between months"),
            Quantity.parameter("inflation", "1", "Factor on the background's temperature variances"),
            Quantity.parameter("precipitation_inflation", "1", "Factor on the background's precipitation variances"),
            Quantity.parameter("error_inflation", "1", "Factor on the observations' error variances"),
            Quantity.parameter(
                    "site_variance", "1", "Variance of a site about its cell, as a multiple of the background's"),
            Quantity.parameter(
                    "temperature_discrepancy", "K", "Error of a month's temperature that the simulations share"),
            Quantity.parameter(
                    "precipitation_discrepancy", "1", "Error of log precipitation that the simulations share"));

    private final Assimilation solved;
    private final List<DMatrixRMaj> scalePatterns;

    /** Of the cells that are mapped, among the unmasked ones. */
    private final int[] positions;

    private final Background source;
    private final List<Observable> observables;
    private final List<Quantity> fields;
    private final List<Block> blocks;

    private record Block(List<float[]> analysis, List<float[]> background) {}

    /** Cells that are not wanted stay NaN, which changes no draw of the others. */
    public AnalysisDraws(Assimilation solved, int count, IntPredicate wanted, RandomStream streams, Monitor monitor) {
        this.solved = solved;
        source = solved.background;
        scalePatterns = solved.scalePatterns(monitor);
        positions = IntStream.range(0, source.cells.length)
                .filter(c -> wanted.test(source.cells[c]))
                .toArray();
        observables = source.observables();
        fields = Stream.concat(
                        observables.stream().map(variable -> Quantity.field(variable.key(), variable.unit())
                                .withPointMass(true)),
                        Stream.of(Quantity.field("tas", Units.CELSIUS, MONTHS).withPointMass(true)))
                .toList();
        SphericalMatern space =
                solved.operator.spread.correlation(solved.scales().spatialKm());
        blocks = Parallel.map(
                (count + BLOCK - 1) / BLOCK,
                monitor,
                "Drawing from the analysis",
                b -> block(space, Math.min(BLOCK, count - b * BLOCK), streams.child(b)));
    }

    public Draws analysis() {
        List<Quantity> scales = HYPERPARAMETERS.subList(0, solved.hyperparameters.toArray().length);
        return Draws.wrap(
                Layout.of(
                        source.grid,
                        Stream.concat(fields.stream(), scales.stream().map(scale -> scale.withPointMass(true)))
                                .toList()),
                1,
                blocks.stream().flatMap(block -> block.analysis.stream()).toList());
    }

    public Draws background() {
        return Draws.wrap(
                Layout.of(source.grid, fields),
                1,
                blocks.stream().flatMap(block -> block.background.stream()).toList());
    }

    private Block block(SphericalMatern space, int count, RandomStream random) {
        int cells = source.cells.length;
        ObservationOperator operator = solved.operator;
        DMatrixRMaj factor = solved.costFunction.stateFactor();
        var maps = new DMatrixRMaj(cells, count * STATE);
        for (int k = 0; k < maps.numCols; k++) {
            double[] map = space.draw(random);
            for (int c = 0; c < cells; c++) {
                maps.unsafe_set(c, k, map[source.cells[c]]);
            }
        }
        // Read by cell, each row of these matrices holds one state after another, so that one product serves all draws.
        DMatrixRMaj prior = Matrices.timesTranspose(DMatrixRMaj.wrap(cells * count, STATE, maps.data), factor);
        prior.reshape(cells, count * STATE, true);
        double siteScale = Math.sqrt(solved.scales().siteVariance());
        DMatrixRMaj seen = new DMatrixRMaj(count, operator.size());
        int[] rows = Arrays.stream(operator.cells).map(source::position).toArray();
        for (int d = 0; d < count; d++) {
            int from = d * STATE;
            DMatrixRMaj own = Matrices.timesTranspose(
                    DMatrixRMaj.wrap(rows.length, STATE, random.normals(rows.length * STATE)), factor);
            double[] observed = operator.observe(
                    solved.tangent,
                    Matrices.of(
                            rows.length,
                            STATE,
                            (p, j) -> prior.unsafe_get(rows[p], from + j) + siteScale * own.unsafe_get(p, j)));
            Vectors.addScaled(observed, 1, operator.errors.draw(solved.scales().errorInflation(), random));
            System.arraycopy(observed, 0, seen.data, d * observed.length, observed.length);
        }
        DMatrixRMaj weights = solved.innovations.solve(CommonOps_DDRM.transpose(seen, null));
        DMatrixRMaj within = Matrices.timesTranspose(factor, factor);
        var loadings = new DMatrixRMaj(operator.cells.length, count * STATE);
        for (int d = 0; d < count; d++) {
            CommonOps_DDRM.insert(
                    Matrices.times(operator.adjoint(solved.tangent, Matrices.column(weights, d)), within),
                    loadings,
                    0,
                    d * STATE);
        }
        DMatrixRMaj explained = Matrices.times(solved.correlation, loadings);
        var block = new Block(new ArrayList<>(), new ArrayList<>());
        for (int d = 0; d < count; d++) {
            int from = d * STATE;
            DMatrixRMaj centre = solved.departures.copy();
            scalePatterns.forEach(pattern -> Vectors.addScaled(centre.data, random.normal(), pattern.data));
            block.background.add(
                    row(Matrices.of(cells, STATE, (c, j) -> prior.unsafe_get(c, from + j)), new double[0]));
            block.analysis.add(row(
                    Matrices.of(
                            cells,
                            STATE,
                            (c, j) -> centre.unsafe_get(c, j)
                                    + prior.unsafe_get(c, from + j)
                                    - explained.unsafe_get(c, from + j)),
                    solved.hyperparameters.toArray()));
        }
        return block;
    }

    private float[] row(DMatrixRMaj departures, double[] parameters) {
        int size = source.grid.cells();
        double[] maps = Vectors.filled((observables.size() + 12) * size, Double.NaN);
        for (int position : positions) {
            int cell = source.cells[position];
            double[] state = solved.state(position, departures);
            double[] derived = source.operator(cell).all(state);
            for (int layer = 0; layer < observables.size() + 12; layer++) {
                maps[layer * size + cell] = layer < observables.size()
                        ? observables.get(layer).in(derived)
                        : state[1 + layer - observables.size()];
            }
        }
        return Vectors.toFloats(Vectors.concat(maps, parameters));
    }
}
