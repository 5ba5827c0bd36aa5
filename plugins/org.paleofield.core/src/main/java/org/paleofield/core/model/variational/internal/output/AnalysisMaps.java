package org.paleofield.core.model.variational.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.internal.analysis.Assimilation;
import org.paleofield.core.model.variational.internal.analysis.Minimiser;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;
import org.paleofield.core.model.variational.internal.forward.Observable;

/** The analysis with its errors from each cell's block of A = (I - K H) B (equation 16), which is all of A that is formed. */
public final class AnalysisMaps {
    public static final int BLOCK = 64;
    private static final int STATE = Bioclimate.STATE;
    private static final List<String> SUFFIXES = List.of("mean", "sd", "increment", "variance_removed", "anomaly");
    private static final List<String> MEANINGS = List.of(
            "analysis",
            "linearised analysis error",
            "analysis minus background",
            "share of the background's variance removed",
            "analysis minus the reference");

    private final Assimilation solved;
    private final List<DMatrixRMaj> scalePatterns;
    private final Background background;
    private final List<Observable> observables;
    private final DMatrixRMaj within;
    /** H D times the correlation within a cell. */
    private final DMatrixRMaj seen;
    /** By statistic, then layer (the observables, then the months), then grid cell. */
    private final double[][][] maps;

    private AnalysisMaps(Assimilation solved, Monitor monitor) {
        this.solved = solved;
        scalePatterns = solved.scalePatterns(monitor);
        background = solved.background;
        observables = background.observables();
        within = Matrices.timesTranspose(solved.costFunction.stateFactor(), solved.costFunction.stateFactor());
        seen = Matrices.times(solved.tangent.slopes(), within);
        maps = new double[SUFFIXES.size()][observables.size() + 12][background.grid.cells()];
        Arrays.stream(maps).flatMap(Arrays::stream).forEach(map -> Arrays.fill(map, Double.NaN));
    }

    public static Fields of(Assimilation solved, Monitor monitor) {
        var analysis = new AnalysisMaps(solved, monitor);
        int cells = solved.background.cells.length;
        int blocks = (cells + BLOCK - 1) / BLOCK;
        var done = new AtomicInteger();
        Parallel.forEach(blocks, monitor, b -> {
            analysis.fill(b * BLOCK, Math.min(BLOCK, cells - b * BLOCK));
            monitor.progress((double) done.incrementAndGet() / blocks, "Computing the analysis errors");
        });
        List<Field> fields = new ArrayList<>();
        int count = analysis.observables.size();
        for (int v = 0; v < count; v++) {
            fields.addAll(analysis.fields(
                    analysis.observables.get(v).key(),
                    analysis.observables.get(v).unit(),
                    List.of(),
                    v));
        }
        fields.addAll(analysis.fields("tas", Units.CELSIUS, List.of(AnalysisDraws.MONTHS), count));
        return Fields.of(solved.background.grid, fields);
    }

    private void fill(int first, int count) {
        int[] placeOf = solved.operator.placeOf;
        DMatrixRMaj whitened = solved.innovations.solveLower(Matrices.of(
                seen.numRows,
                count * STATE,
                (i, column) -> solved.correlation.unsafe_get(first + column / STATE, placeOf[i])
                        * seen.unsafe_get(i, column % STATE)));
        for (int c = 0; c < count; c++) {
            int from = c * STATE;
            DMatrixRMaj own = Matrices.of(seen.numRows, STATE, (i, j) -> whitened.unsafe_get(i, from + j));
            fillCell(first + c, Matrices.transposeTimes(own, own));
        }
    }

    /** The matrix is what the observations take from the cell's block of B, in ensemble standard deviations. */
    private void fillCell(int position, DMatrixRMaj removed) {
        int cell = background.cells[position];
        double[] state = solved.state(position, solved.departures);
        Bioclimate local = background.operator(cell);
        double[] before = Vectors.concat(
                pick(local.all(background.mean[cell])), Arrays.copyOfRange(background.mean[cell], 1, STATE));
        double[] after = Vectors.concat(pick(local.all(state)), Arrays.copyOfRange(state, 1, STATE));
        double[] today =
                Vectors.concat(pick(background.today(cell)), Arrays.copyOfRange(background.todayState(cell), 1, STATE));
        for (int layer = 0; layer < after.length; layer++) {
            double[] slope = new double[STATE];
            if (layer < observables.size()) {
                local.at(observables.get(layer), state, Minimiser.LAST_ROUNDING, slope);
            } else {
                slope[1 + layer - observables.size()] = 1;
            }
            Arrays.setAll(slope, j -> slope[j] * solved.operator.spread.sd()[cell][j]);
            double prior = Vectors.dot(slope, Matrices.times(within, slope));
            double taken = Math.min(prior, Vectors.dot(slope, Matrices.times(removed, slope)));
            for (DMatrixRMaj pattern : scalePatterns) {
                taken -= Math.pow(Vectors.dot(slope, 0, pattern.data, position * STATE, STATE), 2);
            }
            double[] statistics = {
                after[layer],
                Math.sqrt(prior - taken),
                after[layer] - before[layer],
                prior == 0 ? 0 : Math.max(0, taken / prior),
                after[layer] - today[layer]
            };
            for (int s = 0; s < statistics.length; s++) {
                maps[s][layer][cell] = statistics[s];
            }
        }
    }

    private double[] pick(double[] all) {
        return observables.stream().mapToDouble(variable -> variable.in(all)).toArray();
    }

    private List<Field> fields(String name, String unit, List<Axis> axes, int firstLayer) {
        return IntStream.range(0, SUFFIXES.size() - (background.hasReference() ? 0 : 1))
                .mapToObj(s -> {
                    String suffix = SUFFIXES.get(s);
                    Field field = Field.of(
                                    name + "_" + suffix,
                                    suffix.equals("variance_removed") ? "1" : unit,
                                    axes,
                                    Vectors.concat(Arrays.copyOfRange(
                                            maps[s], firstLayer, firstLayer + Axis.combinations(axes))))
                            .with(Field.DESCRIPTION, ClimateVariable.describe(name) + ", " + MEANINGS.get(s));
                    return suffix.equals("increment") || suffix.equals("anomaly")
                            ? field.with(Field.ANOMALY, "true")
                            : field;
                })
                .toList();
    }
}
