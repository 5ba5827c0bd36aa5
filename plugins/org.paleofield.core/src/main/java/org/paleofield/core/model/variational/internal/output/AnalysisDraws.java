package org.paleofield.core.model.variational.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.ScaleScan;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.internal.analysis.Assimilation;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.model.variational.internal.background.RandomMaps;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;
import org.paleofield.core.model.variational.internal.forward.Observable;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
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

    private final Assimilation solved;
    private final Background source;
    private final List<Observable> observables;
    private final List<Quantity> fields;
    private final List<Block> blocks;

    private record Block(List<float[]> analysis, List<float[]> background) {}

    public AnalysisDraws(Assimilation solved, int count, RandomStream streams, Monitor monitor) {
        this.solved = solved;
        source = solved.background;
        observables = source.observables();
        fields = Stream.concat(
                        observables.stream().map(variable -> Quantity.field(variable.key(), variable.unit())
                                .withPointMass(true)),
                        Stream.of(Quantity.field("tas", Units.CELSIUS, MONTHS).withPointMass(true)))
                .toList();
        var space = RandomMaps.of(source.grid, source.cells, solved.scales().spatialKm(), monitor);
        blocks = Parallel.map(
                (count + BLOCK - 1) / BLOCK,
                monitor,
                "Drawing from the analysis",
                b -> block(space, Math.min(BLOCK, count - b * BLOCK), streams.child(b)));
    }

    /** Those with which a posterior was drawn. */
    public static Scales scales(Posterior posterior) {
        return Scales.of(ScaleScan.PARAMETERS.stream()
                .mapToDouble(name -> posterior.draws().draw(0, name)[0])
                .toArray());
    }

    public Draws analysis() {
        List<Quantity> scales = List.of(
                Quantity.parameter("spatial_scale", "km", "Length scale of the background errors in space"),
                Quantity.parameter("month_scale", "months", "Length scale of the background errors between months"),
                Quantity.parameter("inflation", "1", "Factor on the background's temperature variances"),
                Quantity.parameter(
                        "precipitation_inflation", "1", "Factor on the background's precipitation variances"),
                Quantity.parameter("error_inflation", "1", "Factor on the observations' error variances"),
                Quantity.parameter(
                        "site_variance", "1", "Variance of a site about its cell, as a multiple of the background's"));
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

    private Block block(RandomMaps space, int count, RandomStream random) {
        int cells = source.cells.length;
        ObservationOperator operator = solved.operator;
        DMatrixRMaj factor = solved.costFunction.stateFactor();
        // Read by cell, each row of these matrices holds one state after another, so that one product serves all draws.
        DMatrixRMaj prior = Matrices.timesTranspose(
                DMatrixRMaj.wrap(cells * count, STATE, space.draw(count * STATE, random).data), factor);
        prior.reshape(cells, count * STATE, true);
        int[] rows = Arrays.stream(operator.placeOf)
                .map(position -> source.position(operator.cells[position]))
                .toArray();
        DMatrixRMaj sites = Matrices.timesTranspose(
                DMatrixRMaj.wrap(
                        operator.cells.length * count, STATE, random.normals(operator.cells.length * count * STATE)),
                factor);
        double siteScale = Math.sqrt(solved.scales().siteVariance());
        double errorScale = Math.sqrt(solved.scales().errorInflation());
        DMatrixRMaj weights = solved.innovations.solve(Matrices.of(
                operator.size(),
                count,
                (i, d) -> errorScale * operator.sds[i] * random.normal()
                        + siteScale
                                * Vectors.dot(
                                        solved.tangent.slopes().data,
                                        i * STATE,
                                        sites.data,
                                        (operator.placeOf[i] * count + d) * STATE,
                                        STATE)
                        + Vectors.dot(
                                solved.tangent.slopes().data,
                                i * STATE,
                                prior.data,
                                (rows[i] * count + d) * STATE,
                                STATE)));
        DMatrixRMaj within = Matrices.timesTranspose(factor, factor);
        var loadings = new DMatrixRMaj(operator.cells.length, count * STATE);
        for (int d = 0; d < count; d++) {
            CommonOps_DDRM.insert(
                    Matrices.times(operator.spread(solved.tangent, Matrices.column(weights, d)), within),
                    loadings,
                    0,
                    d * STATE);
        }
        DMatrixRMaj explained = Matrices.times(solved.correlation, loadings);
        var block = new Block(new ArrayList<>(), new ArrayList<>());
        for (int d = 0; d < count; d++) {
            int from = d * STATE;
            block.background.add(
                    row(Matrices.of(cells, STATE, (c, j) -> prior.unsafe_get(c, from + j)), new double[0]));
            block.analysis.add(row(
                    Matrices.of(
                            cells,
                            STATE,
                            (c, j) -> solved.departures.unsafe_get(c, j)
                                    + prior.unsafe_get(c, from + j)
                                    - explained.unsafe_get(c, from + j)),
                    solved.scales().toArray()));
        }
        return block;
    }

    private float[] row(DMatrixRMaj departures, double[] parameters) {
        int size = source.grid.cells();
        double[] maps = Vectors.filled((observables.size() + 12) * size, Double.NaN);
        for (int position = 0; position < source.cells.length; position++) {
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
