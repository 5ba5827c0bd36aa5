package org.paleofield.core.model.variational.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Table;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.ScaleScan;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.internal.VariationalMemory;
import org.paleofield.core.model.variational.internal.analysis.MarginalLikelihood;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.model.variational.internal.background.Correlations;
import org.paleofield.core.model.variational.internal.background.Hyperparameters;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;
import org.paleofield.core.model.variational.internal.observation.ProxyData;
import org.paleofield.core.posterior.Datum;

/** The paper's diagnostics of the length scales (figures 2 and 3), beside the marginal likelihood. They are linearised at the background. */
public final class ScaleProfiles {
    private static final double[] MONTH_SCALES = {0.1, 1, 3};
    private static final double[] FACTORS = {0.125, 0.25, 0.5, 1, 2, 4, 8};
    private static final int LANCZOS_STEPS = 30;

    private ScaleProfiles() {}

    /** The known hyperparameters are those that an analysis of these data chose, if one has. */
    public static ScaleScan of(
            Background background,
            ProxyData proxies,
            boolean discrepancy,
            Optional<Hyperparameters> known,
            Monitor monitor) {
        List<String> names = Hyperparameters.names(discrepancy);
        int points = names.size() * FACTORS.length;
        VariationalMemory.requireScan(background, proxies, discrepancy, points, monitor);
        var operator = new ObservationOperator(background, proxies, true);
        var choice = new MarginalLikelihood(operator, discrepancy, monitor);
        Hyperparameters chosen = known.orElseGet(() -> choice.choose(monitor.part(0, 0.5)));
        double atChosen = choice.logLikelihood(chosen);
        Table.Builder profile = Table.builder(ScaleScan.PROFILE);
        Parallel.map(points, monitor.part(0.5, 1), "Scanning", point -> {
                    int parameter = point / FACTORS.length;
                    double value = chosen.toArray()[parameter] * FACTORS[point % FACTORS.length];
                    Hyperparameters tried = chosen.with(parameter, value);
                    return List.<Object>of(
                            names.get(parameter),
                            value,
                            FACTORS[point % FACTORS.length] == 1 ? atChosen : choice.logLikelihood(tried),
                            parameter == 0 ? condition(operator.with(tried), tried.scales()) : Double.NaN);
                })
                .forEach(row -> profile.add(row.toArray()));
        List<Datum> data = proxies.data();
        int cell = Collections.max(
                        data.stream()
                                .collect(Collectors.groupingBy(Datum::cell, TreeMap::new, Collectors.counting()))
                                .entrySet(),
                        Map.Entry.comparingByValue())
                .getKey();
        var alone = new ObservationOperator(
                        background, proxies.where(i -> data.get(i).cell() == cell), true)
                .with(chosen);
        Table.Builder resolution = Table.builder(ScaleScan.RESOLUTION);
        for (double months : MONTH_SCALES) {
            DMatrixRMaj matrix = resolution(alone, chosen.with(1, months).scales());
            IntStream.range(0, matrix.getNumElements())
                    .forEach(i -> resolution.add(months, i / matrix.numCols, i % matrix.numCols, matrix.get(i)));
        }
        return new ScaleScan(
                chosen.scales(),
                atChosen,
                choice.logLikelihood(Hyperparameters.of(Scales.PUBLISHED)),
                profile.build(),
                resolution.build(),
                background.grid.describe(cell),
                chosen.discrepancy());
    }

    /** N = B^(-1/2) K H B^(1/2) = B^(1/2) H' S^-1 H B^(1/2), for observations of one cell and the symmetric root. */
    public static DMatrixRMaj resolution(ObservationOperator operator, Scales scales) {
        double[] sd = operator.spread.sd()[operator.cells[0]];
        DMatrixRMaj within = Correlations.state(scales);
        DMatrixRMaj root = Matrices.withEigenvalues(
                Matrices.of(sd.length, sd.length, (i, j) -> sd[i] * sd[j] * within.get(i, j)),
                value -> Math.sqrt(Math.max(value, 0)));
        ObservationOperator.Tangent tangent = operator.atBackground(0);
        DMatrixRMaj jacobian = Matrices.of(
                operator.size(),
                sd.length,
                (i, j) -> sd[j] == 0 ? 0 : tangent.slopes().get(i, j) / sd[j]);
        DMatrixRMaj whitened = operator.factor(tangent, scales).solveLower(Matrices.times(jacobian, root));
        return Matrices.transposeTimes(whitened, whitened);
    }

    /** Of H B H' + R, in the paper's dimensionless units. */
    public static double condition(ObservationOperator operator, Scales scales) {
        DMatrixRMaj covariance = operator.innovationCovariance(operator.atBackground(0), scales);
        double[] units = operator.variables.stream()
                .mapToDouble(variable -> variable.paperUnit)
                .toArray();
        CommonOps_DDRM.divideRows(units, covariance);
        CommonOps_DDRM.divideCols(covariance, units);
        Cholesky factor = Cholesky.of(covariance);
        return largestEigenvalue(vector -> Matrices.times(covariance, vector), units.length)
                * largestEigenvalue(factor::solve, units.length);
    }

    /** By Lanczos' method: the largest eigenvalue of the matrix projected on a Krylov space. */
    private static double largestEigenvalue(UnaryOperator<double[]> product, int size) {
        List<double[]> basis = new ArrayList<>();
        List<double[]> images = new ArrayList<>();
        double[] next = RandomStream.of(0).normals(size);
        while (basis.size() < Math.min(size, LANCZOS_STEPS)) {
            double before = Math.sqrt(Vectors.dot(next, next));
            for (int pass = 0; pass < 2; pass++) {
                for (double[] earlier : basis) {
                    Vectors.addScaled(next, -Vectors.dot(next, earlier), earlier);
                }
            }
            double length = Math.sqrt(Vectors.dot(next, next));
            if (length < 1e-10 * before) {
                break;
            }
            double[] unit = Arrays.stream(next).map(value -> value / length).toArray();
            basis.add(unit);
            images.add(product.apply(unit));
            next = images.get(images.size() - 1).clone();
        }
        return NormOps_DDRM.inducedP2(
                Matrices.of(basis.size(), basis.size(), (i, j) -> Vectors.dot(basis.get(i), images.get(j))));
    }
}
