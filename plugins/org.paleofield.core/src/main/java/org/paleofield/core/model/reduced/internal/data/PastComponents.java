package org.paleofield.core.model.reduced.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.internal.check.ResidualChecks;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Datum;

/**
 * The posterior of the components Z at one age, from the cores that have a value then.
 *
 * <p>A core is its cell's instrumental mean, plus its loadings times Z, plus what the discarded components add there,
 * plus an error whose variance is the stated one plus that of a misfit shared by the cores of that age. Z has a flat
 * prior, so that past climate is not drawn towards the present; with every core present and no error, Z is then the
 * thesis's projection. The misfit's sd takes the mid-quantiles of a half-Cauchy distribution, and draws are exact.
 */
public final class PastComponents {

    /** Cores beyond the number of components, without which nothing is known of the misfit. */
    private static final int SPARE_CORES = 2;

    private static final int MISFITS = 200;
    /** The least share of a component's pattern that the cores must see apart from the earlier components'. */
    private static final double LEAST_SEEN = 1e-6;

    private final double age;
    private final WithheldCores withheld;
    private final double[] misfits = new double[MISFITS];
    private final double[] logWeights = new double[MISFITS];
    private final List<double[]> means = new ArrayList<>();
    private final List<Cholesky> precisions = new ArrayList<>();

    /** @param columns each datum's place in the limited field */
    PastComponents(Components sites, int[] columns, List<Datum> data) {
        age = data.get(0).age();
        int n = columns.length;
        withheld = new WithheldCores(data);
        DMatrixRMaj loadings = loadings(sites, columns);
        DMatrixRMaj discarded = Matrices.of(
                sites.discarded().numRows, n, (t, j) -> sites.discarded().get(t, columns[j]));
        DMatrixRMaj shared = Matrices.transposeTimes(discarded, discarded);
        CommonOps_DDRM.divide(shared, discarded.numRows - 1.0);
        double[] centred = IntStream.range(0, n)
                .mapToDouble(j -> data.get(j).value() - sites.mean(columns[j]))
                .toArray();
        double scale = Moments.rootMeanSquare(sites.loadings().data) * Math.sqrt(sites.count());
        for (int m = 0; m < MISFITS; m++) {
            misfits[m] = scale * Math.tan(Math.PI / 2 * (m + 0.5) / MISFITS);
            DMatrixRMaj covariance = shared.copy();
            for (int j = 0; j < n; j++) {
                covariance.add(j, j, data.get(j).sd() * data.get(j).sd() + misfits[m] * misfits[m]);
            }
            Cholesky errors = Cholesky.of(covariance);
            DMatrixRMaj design = errors.solveLower(loadings);
            double[] values = errors.solveLower(centred);
            Cholesky precision = Cholesky.of(Matrices.transposeTimes(design, design));
            double[] mean = precision.solve(Matrices.transposeTimes(design, values));
            Vectors.addScaled(values, -1, Matrices.times(design, mean));
            logWeights[m] = -(errors.logDeterminant() + precision.logDeterminant() + Vectors.dot(values, values)) / 2;
            means.add(mean);
            precisions.add(precision);
            withheld.add(logWeights[m], errors, design, values, precision);
        }
    }

    /** The ages that have enough cores, youngest first. The others are reported. */
    public static List<PastComponents> byAge(Training training, List<Datum> data, Monitor monitor) {
        Components sites = training.sites();
        int needed = sites.count() + SPARE_CORES;
        List<PastComponents> ages = new ArrayList<>();
        List<String> poor = new ArrayList<>();
        data.stream()
                .sorted(Comparator.comparing(Datum::site))
                .collect(Collectors.groupingBy(Datum::age, TreeMap::new, Collectors.toList()))
                .forEach((age, present) -> {
                    monitor.checkCancelled();
                    int[] columns = present.stream()
                            .mapToInt(datum -> training.cores().indexOf(datum.site()))
                            .toArray();
                    if (columns.length >= needed && determine(sites, columns)) {
                        ages.add(new PastComponents(sites, columns, present));
                    } else {
                        poor.add(Text.number(age) + " years BP (" + Text.count(columns.length, "core", "cores")
                                + (columns.length >= needed ? " in too few cells)" : ")"));
                    }
                });
        String need = Text.count(sites.count(), "component needs ", "components need ") + needed + " cores at an age";
        if (ages.isEmpty()) {
            throw new InputException(
                    "No age has enough cores, since " + need + ": " + Text.list(poor) + ".",
                    "Bring the cores to common ages with Smooth Records, or use fewer components.");
        }
        if (!poor.isEmpty()) {
            monitor.raise(Finding.warning(
                    Finding.LEFT_OUT,
                    "Left out " + Text.count(poor.size(), "age", "ages") + " with too few cores, since " + need + ": "
                            + Text.list(poor) + ".",
                    "Add cores, or use fewer components."));
        }
        int[] years = training.instrumental().calibrationYears();
        List<String> beyond = ages.stream()
                .filter(past -> past.extrapolates(sites))
                .map(past -> Text.number(past.age))
                .toList();
        monitor.raise(
                beyond.isEmpty()
                        ? Check.EXTRAPOLATION.passed(
                                "At every age, each component lies within its range in the calibration years.")
                        : Check.EXTRAPOLATION.failed(
                                "The regression of " + years[0] + "-" + years[years.length - 1] + " is extrapolated at "
                                        + beyond.size() + " of "
                                        + Text.count(ages.size(), "age", "ages") + " (years BP: " + Text.list(beyond)
                                        + ").",
                                "Trust those maps only near the cores, or use fewer components."));
        return ages;
    }

    private boolean extrapolates(Components sites) {
        return IntStream.range(0, sites.count()).anyMatch(k -> {
            var known = Arrays.stream(Matrices.column(sites.scores(), k)).summaryStatistics();
            return mean(k) < known.getMin() || mean(k) > known.getMax();
        });
    }

    private double mean(int component) {
        double top = Arrays.stream(logWeights).max().orElseThrow();
        double[] weights =
                Arrays.stream(logWeights).map(weight -> Math.exp(weight - top)).toArray();
        return Vectors.dot(
                        weights,
                        means.stream().mapToDouble(mean -> mean[component]).toArray())
                / Arrays.stream(weights).sum();
    }

    /** Each core against what the others predict. */
    public List<ResidualChecks.Residual> residuals(String unit) {
        return withheld.residuals(unit);
    }

    public double age() {
        return age;
    }

    /** The misfit's sd, then Z. */
    public double[] draw(RandomStream random) {
        int m = random.categorical(logWeights);
        double[] components =
                Vectors.plus(precisions.get(m).solveUpper(random.normals(means.get(m).length)), 1, means.get(m));
        return Vectors.concat(new double[] {misfits[m]}, components);
    }

    private static boolean determine(Components sites, int[] columns) {
        DMatrixRMaj loadings = loadings(sites, columns);
        return Cholesky.overwriting(Matrices.transposeTimes(loadings, loadings))
                .filter(factor -> IntStream.range(0, sites.count()).allMatch(k -> {
                    double[] pattern = Matrices.row(sites.loadings(), k);
                    return Math.pow(factor.lower().get(k, k), 2) > LEAST_SEEN * Vectors.dot(pattern, pattern);
                }))
                .isPresent();
    }

    private static DMatrixRMaj loadings(Components sites, int[] columns) {
        return Matrices.of(
                columns.length, sites.count(), (j, k) -> sites.loadings().get(k, columns[j]));
    }
}
