package org.paleofield.core.model.spatial.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.presence.PresenceLikelihood;
import org.paleofield.core.internal.presence.Presences;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.summary.internal.Reference;

/**
 * The regional bias of response functions. One set of functions serves regions whose floras differ, and sites often lie
 * above their cell's mean height, so the errors of neighbouring cells agree and do not average out. The bias at a cell is the
 * shift of today's climate that makes the modern samples around it most likely, by local likelihood with a Gaussian kernel.
 */
final class PresentDayBias {
    private static final String CODE = "regional-bias";
    private static final int MOST_STEPS = 40;
    /** In prior sds. */
    private static final double TOLERANCE = 0.005;

    private static final double DAMPING = 0.7;
    /** The bias's prior sd, as a share of the calibration's; far from any modern sample the bias is thus zero. */
    private static final double PRIOR_SHARE = 0.5;
    /** The step of the differences that give the curvature, in prior sds. */
    private static final double DIFFERENCE = 0.5;
    /** Sites and reference describe one climate if their median difference is under this share of the calibration's sd. */
    private static final double AGREEMENT = 0.6;

    /** The kernel is cut off at this many radii, where it is below 1e-10. */
    private static final double REACH = 7;

    private final Ensemble ensemble;
    private final PresenceLikelihood responses;
    private final double radiusKm;
    private final int[] variables;
    /** The prior sd of each variable's bias, in the ensemble's unit. Shifts are held in these units. */
    private final double[] scales;

    private final Support support;
    private final TaxonData modern;
    /** Today's climate on the support, minus the ensemble mean. */
    private final double[] today;

    /** A modern cell's log likelihood near its last shift s, as pull' s - s' curvature s / 2. */
    private record Local(double[] direction, double[] pull, DMatrixRMaj curvature) {}

    private PresentDayBias(
            Group group,
            List<double[]> reference,
            List<Proxies.Sample> samples,
            double radiusKm,
            SpatialSettings settings) {
        this.radiusKm = radiusKm;
        ensemble = group.ensemble();
        responses = group.responses().orElseThrow();
        variables = responses.variables().stream().mapToInt(ensemble::indexOf).toArray();
        List<Units.Conversion> conversions = TaxonData.conversions(ensemble, responses);
        scales = IntStream.range(0, variables.length)
                .mapToDouble(v -> PRIOR_SHARE
                        * spread(responses.modern(), v)
                        / conversions.get(v).scale())
                .toArray();
        support = new Support(group, Proxies.NONE.withSamples(samples), settings);
        modern = new TaxonData(group, support, samples, settings);
        today = new double[support.size()];
        for (TaxonData.Cell cell : modern.cells) {
            for (int v = 0; v < variables.length; v++) {
                today[cell.positions()[v]] = reference.get(v)[gridCell(cell)] - support.mean[cell.positions()[v]];
            }
        }
    }

    /** For each of the ensemble's values; all zero, with a warning, if the modern samples cannot tell. */
    static double[] estimate(Group group, Fields fields, double radiusKm, SpatialSettings settings, Monitor monitor) {
        Ensemble ensemble = group.ensemble();
        PresenceLikelihood responses = group.responses().orElseThrow();
        Presences calibration = responses.modern();
        List<Field> own =
                responses.variables().stream().map(ensemble.fields()::get).toList();
        Layout layout = Layout.of(
                ensemble.grid(),
                own.stream()
                        .map(field -> Quantity.field(field.name(), field.unit()))
                        .toList());
        Fields given = fields.only(responses.variables());
        Reference.check(layout, given, monitor);
        List<double[]> reference = layout.fields().stream()
                .map(quantity ->
                        Reference.of(quantity, layout, Optional.of(given)).orElseThrow())
                .toList();
        int[] cells = IntStream.range(0, calibration.lats().length)
                .map(s -> ensemble.grid()
                        .locate(calibration.lats()[s], calibration.lons()[s])
                        .orElse(-1))
                .toArray();
        int[] usable = IntStream.range(0, cells.length)
                .filter(s -> cells[s] >= 0
                        && IntStream.range(0, own.size())
                                .allMatch(v -> Double.isFinite(
                                        reference.get(v)[cells[s]] + own.get(v).value(0, cells[s]))))
                .toArray();

        if (usable.length == 0) {
            monitor.raise(notRemoved(
                    "No modern sample lies in an unmasked cell of the grid", "Add modern samples from the region."));
            return new double[ensemble.size()];
        }
        List<Units.Conversion> conversions = TaxonData.conversions(ensemble, responses);
        for (int v = 0; v < own.size(); v++) {
            int variable = v;
            double difference = Sorting.median(Arrays.stream(usable)
                    .mapToDouble(s -> Math.abs(calibration.climate()[s][variable]
                            - conversions.get(variable).value(reference.get(variable)[cells[s]])))
                    .toArray());
            if (difference > AGREEMENT * spread(calibration, v)) {
                monitor.raise(notRemoved(
                        "The modern samples' own " + own.get(v).name() + " typically differs by "
                                + Text.number(difference) + " from the modern climate in their cells",
                        "Check that both are of the same season and unit."));
                return new double[ensemble.size()];
            }
        }
        List<Proxies.Sample> samples = Arrays.stream(usable)
                .mapToObj(s -> new Proxies.Sample(
                        new Datum(
                                "",
                                calibration.lats()[s],
                                calibration.lons()[s],
                                cells[s],
                                0,
                                Datum.TAXA,
                                Double.NaN,
                                Double.NaN),
                        calibration.present().get(s)))
                .toList();
        return new PresentDayBias(group, reference, samples, radiusKm, settings).solve(monitor);
    }

    private static Finding notRemoved(String cause, String remedy) {
        return Finding.warning(
                CODE,
                cause
                        + ", so the response functions' regional bias stays in the maps, and the intervals do not allow for it.",
                remedy);
    }

    private static double spread(Presences calibration, int variable) {
        return Math.sqrt(Moments.variance(Arrays.stream(calibration.climate())
                .mapToDouble(climate -> climate[variable])
                .toArray()));
    }

    private double[] solve(Monitor monitor) {
        List<Local> fitted = settle(monitor);
        double[] bias = new double[ensemble.size()];
        Parallel.forEach(ensemble.grid().cells(), monitor, cell -> {
            if (Arrays.stream(variables).allMatch(variable -> ensemble.value(variable, cell) < 0)) {
                return;
            }
            double[] shift = shift(direction(cell), fitted);
            for (int v = 0; v < variables.length; v++) {
                if (ensemble.value(variables[v], cell) >= 0) {
                    bias[ensemble.value(variables[v], cell)] = scales[v] * shift[v];
                }
            }
        });
        return bias;
    }

    /** Damped Newton steps, each of which expands every modern cell's likelihood about that cell's own shift. */
    private List<Local> settle(Monitor monitor) {
        double[][] shifts = new double[modern.cells.size()][variables.length];
        for (int step = 1; ; step++) {
            List<Local> locals = Parallel.map(shifts.length, monitor, c -> local(modern.cells.get(c), shifts[c]));
            List<double[]> targets = Parallel.map(shifts.length, monitor, c -> shift(locals.get(c).direction, locals));
            double largest = 0;
            for (int c = 0; c < shifts.length; c++) {
                double[] change = targets.get(c);
                Vectors.addScaled(change, -1, shifts[c]);
                Vectors.addScaled(shifts[c], DAMPING, change);
                largest = Math.max(largest, Moments.rootMeanSquare(change));
            }
            if (largest < TOLERANCE) {
                return locals;
            }
            if (step == MOST_STEPS) {
                monitor.raise(Finding.warning(
                        CODE,
                        "The estimate of the response functions' regional bias did not settle everywhere.",
                        "Try a larger reach for it."));
                return locals;
            }
        }
    }

    private double[] direction(int cell) {
        double lat = Math.toRadians(ensemble.grid().lat(cell));
        double lon = Math.toRadians(ensemble.grid().lon(cell));
        return new double[] {Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)};
    }

    private double[] shift(double[] direction, List<Local> locals) {
        DMatrixRMaj curvature = CommonOps_DDRM.identity(variables.length);
        double[] pull = new double[variables.length];
        double radius = radiusKm / Grid.EARTH_RADIUS_KM;
        // A chord is shorter than its arc, so this leaves out nothing within reach.
        double leastCosine = 1 - REACH * radius * REACH * radius / 2;
        for (Local local : locals) {
            double[] other = local.direction;
            double cosine = direction[0] * other[0] + direction[1] * other[1] + direction[2] * other[2];
            if (cosine >= leastCosine) {
                double distance = Math.acos(Math.max(-1, Math.min(1, cosine))) / radius;
                double weight = Math.exp(-distance * distance / 2);
                CommonOps_DDRM.addEquals(curvature, weight, local.curvature);
                Vectors.addScaled(pull, weight, local.pull);
            }
        }
        return Cholesky.of(curvature).solve(pull);
    }

    private Local local(TaxonData.Cell cell, double[] shift) {
        int n = shift.length;
        double[][] change = new double[n][];
        for (int v = 0; v < n; v++) {
            double[] moved = shift.clone();
            moved[v] -= DIFFERENCE;
            change[v] = gradient(cell, moved);
            moved[v] += 2 * DIFFERENCE;
            Vectors.addScaled(change[v], -1, gradient(cell, moved));
        }
        DMatrixRMaj curvature = Matrices.withEigenvaluesAtLeast(
                Matrices.of(n, n, (a, b) -> (change[a][b] + change[b][a]) / (4 * DIFFERENCE)), 0);
        double[] pull = gradient(cell, shift);
        Vectors.addScaled(pull, 1, Matrices.times(curvature, shift));
        return new Local(direction(gridCell(cell)), pull, curvature);
    }

    private double[] gradient(TaxonData.Cell cell, double[] shift) {
        double[] x = Sorting.gather(today, cell.positions());
        Arrays.setAll(x, v -> x[v] + scales[v] * shift[v]);
        double[] gradient = new double[x.length];
        cell.at(x, responses.modes(), false, gradient);
        Arrays.setAll(gradient, v -> scales[v] * gradient[v]);
        return gradient;
    }

    private int gridCell(TaxonData.Cell cell) {
        return ensemble.cellOf(support.values[cell.positions()[0]]);
    }
}
