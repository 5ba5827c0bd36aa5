package org.paleofield.core.model.spacetime.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.RandomStream;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.internal.observation.Timeline;
import org.paleofield.core.model.spacetime.PathSettings;
import org.paleofield.core.model.spacetime.internal.data.Anchor;
import org.paleofield.core.model.spacetime.internal.data.Frame;
import org.paleofield.core.model.spacetime.internal.data.Study;

/**
 * The climate's departure from the prior path. Its main term is a discrepancy: an error of each end map that fades linearly,
 * and between the ends a sum of sines. Its large-scale part is an Ornstein-Uhlenbeck bridge, whose eigenfunctions are those
 * sines whatever its memory, and can change abruptly. Its regional part is smooth in time. So the inferred scales change only
 * the variances of the coefficients. They are the logs of sigma_L and sigma_R, the sizes of the two parts, and of the memory tau.
 */
final class ClimatePrior {

    /** Of the scales' log-normal priors: the medians in kelvin and years, and the standard deviation of the logs. */
    private static final double[] MEDIANS = {1.2, 0.8, 2000};

    private static final double LOG_SD = 0.6;

    private static final double LOG_LIMIT = 5;

    /** The default range is this share of the map's diameter, and no less than so many kilometres. */
    private static final double RANGE_SHARE = 0.2;

    private static final double SHORTEST_RANGE_KM = 1000;

    /** In kelvin: the large-scale error of an end, and of the whole level, for which there is no simulation. */
    private static final double UNKNOWN_END = 6;

    private static final double UNKNOWN_LEVEL = 15;

    /** Their regional variance, as a share of the large-scale one. */
    private static final double UNKNOWN_REGIONAL = 0.1;

    /** In years: the regional part has the spectrum of a Matern process of order 3/2 with this length. */
    private static final double REGIONAL_YEARS = 1500;

    /**
     * Sigma_R is the size of so many spatial functions. Finer ones have its prior median, as proxies cannot tell them from
     * their own regional errors, which would then be mapped as climate.
     */
    private static final int COARSE = 16;

    /** The two ramps come before the sines. */
    private static final int ENDS = 2;

    final PriorPath path;
    final SpatialBasis basis;

    /** The discrepancy, then the path's patterns, then the rest. */
    final List<Expansion> terms = new ArrayList<>();

    private final List<double[]> fixedSds = new ArrayList<>();
    private final Timeline timeline;
    private final double kelvin;
    private final double endVariance;
    private final double fineVariance;
    private final double[] large;
    private final double[] regional;
    private final double unresolved;

    /** By end and place: the standard deviation that the patterns of a posterior anchor miss. */
    private final double[][] remainders = new double[ENDS][];

    /** The regional part's variance for each sine. */
    private final double[] smooth;

    ClimatePrior(Study study, PathSettings settings, double level) {
        Frame frame = study.frame();
        timeline = frame.timeline();
        int steps = timeline.steps();
        kelvin = study.settings().evolution().scale();
        endVariance = Math.pow(kelvin * settings.simulationError(), 2);
        fineVariance = Math.pow(kelvin * MEDIANS[1], 2);
        path = new PriorPath(study, level);
        double range = settings.rangeKm()
                .orElseGet(() -> Math.max(
                        SHORTEST_RANGE_KM, RANGE_SHARE * SpatialBasis.diameterKm(frame.grid(), frame.domain())));
        basis = new SpatialBasis(frame.grid(), frame.domain(), range, settings.rank());
        large = basis.spectrum(km -> (1 + km / (2 * range)) * Math.exp(-km / (2 * range)));
        regional = basis.spectrum(km -> Math.exp(-km / range));
        unresolved = basis.unresolved(regional);
        double length = REGIONAL_YEARS / timeline.length();
        smooth = IntStream.range(1, steps - 1)
                .mapToDouble(j -> Math.pow(1 + Math.pow(Math.PI * path.progress(j) * length, 2), -2))
                .toArray();
        double total = Arrays.stream(smooth).sum();
        Arrays.setAll(smooth, j -> smooth[j] * smooth.length / total);
        DMatrixRMaj time = Matrices.of(
                steps,
                steps,
                (t, j) -> j < ENDS
                        ? ramp(j, t)
                        : Math.sqrt(2.0 / (steps - 1)) * Math.sin(Math.PI * (j - 1) * path.progress(t)));
        terms.add(new Expansion(time, basis.functions, path.envelope));
        path.patterns.forEach(pattern -> add(Expansion.ofPattern(steps, pattern), new double[] {1}));
        addEnd(0, study.oldest(), frame.domain(), settings.rank());
        addEnd(1, study.youngest(), frame.domain(), settings.rank());
        addUnknown(Expansion.ones(steps), place -> path.unknown[0][place] && path.unknown[1][place], UNKNOWN_LEVEL);
    }

    private double ramp(int end, int step) {
        return end == 0 ? 1 - path.progress(step) : path.progress(step);
    }

    private void addEnd(int end, Optional<Anchor> anchor, int[] cells, int rank) {
        DMatrixRMaj ramp = Matrices.of(timeline.steps(), 1, (t, j) -> ramp(end, t));
        List<double[]> patterns = anchor.map(given -> given.patterns(rank)).orElse(List.of());
        remainders[end] = anchor.map(given -> Sorting.gather(given.remainder(patterns), cells))
                .orElse(new double[0]);
        if (!patterns.isEmpty()) {
            add(
                    Expansion.of(ramp, Matrices.of(cells.length, patterns.size(), (p, k) -> patterns.get(k)[cells[p]])),
                    Vectors.filled(patterns.size(), 1));
        }
        addUnknown(ramp, place -> path.unknown[end][place], UNKNOWN_END);
        if (IntStream.range(0, cells.length).anyMatch(place -> path.borrowed[end][place])) {
            add(Expansion.of(ramp, borrowing(end)), new double[] {kelvin * UNKNOWN_LEVEL, PriorPath.WEIGHT_SD});
        }
    }

    /** By place, how an end may differ from the other end that stands in for it: in its level, and in the strength of its pattern. */
    private DMatrixRMaj borrowing(int end) {
        int places = basis.functions.numRows;
        int first = end * (timeline.steps() - 1) * places;
        double level = IntStream.range(0, places)
                .filter(place -> path.borrowed[end][place])
                .mapToDouble(place -> path.mean[first + place])
                .average()
                .orElseThrow();
        return Matrices.of(places, 2, (p, k) -> !path.borrowed[end][p] ? 0 : k == 0 ? 1 : path.mean[first + p] - level);
    }

    private void addUnknown(DMatrixRMaj time, IntPredicate where, double sd) {
        int places = basis.functions.numRows;
        if (IntStream.range(0, places).anyMatch(where)) {
            add(
                    new Expansion(
                            time,
                            basis.functions,
                            Matrices.of(time.numRows, places, (t, p) -> where.test(p) ? 1 : 0).data),
                    Expansion.sds(new double[] {Math.pow(kelvin * sd, 2)}, mixture(1, UNKNOWN_REGIONAL)));
        }
    }

    private void add(Expansion term, double[] sds) {
        terms.add(term);
        fixedSds.add(sds);
    }

    private double[] mixture(double largeVariance, double regionalVariance) {
        return IntStream.range(0, large.length)
                .mapToDouble(k -> largeVariance * large[k] + regionalVariance * regional[k])
                .toArray();
    }

    /** The logs of the scales' prior medians. */
    double[] medianScales() {
        return new double[] {Math.log(kelvin * MEDIANS[0]), Math.log(kelvin * MEDIANS[1]), Math.log(MEDIANS[2])};
    }

    /** Beyond these limits the prior has no mass to speak of, and the algebra would lose its precision. */
    double[] bounded(double[] scales) {
        double[] medians = medianScales();
        return IntStream.range(0, scales.length)
                .mapToDouble(i -> Math.max(medians[i] - LOG_LIMIT, Math.min(medians[i] + LOG_LIMIT, scales[i])))
                .toArray();
    }

    double logPrior(double[] scales) {
        double[] distance = medianScales();
        Vectors.addScaled(distance, -1, scales);
        return -Vectors.dot(distance, distance) / (2 * LOG_SD * LOG_SD);
    }

    /** Whether the scales have much effect on a coefficient. */
    boolean isScaled(int coefficient) {
        return coefficient < terms.get(0).size() && coefficient % large.length < COARSE;
    }

    /** Of the coefficients of all terms. */
    double[] sds(double[] scales) {
        double[] bridge = bridgeSpectrum(scales);
        double[] sizes = {Math.exp(2 * scales[0]), Math.exp(2 * scales[1])};
        return Vectors.concat(
                Expansion.sds(Vectors.filled(ENDS, endVariance), mixture(0.5, 0.5)),
                Matrices.of(
                                bridge.length,
                                large.length,
                                (j, k) -> Math.sqrt(sizes[0] * bridge[j] * large[k]
                                        + (k < COARSE ? sizes[1] : fineVariance) * smooth[j] * regional[k]))
                        .data,
                Vectors.concat(fixedSds.toArray(double[][]::new)));
    }

    /** The inverse eigenvalues of the tridiagonal precision of a first-order autoregression with both ends fixed. */
    private double[] bridgeSpectrum(double[] scales) {
        double kept = Math.exp(-timeline.length() / Math.exp(scales[2]));
        return IntStream.range(1, timeline.steps() - 1)
                .mapToDouble(
                        j -> (1 - kept * kept) / (1 + kept * kept - 2 * kept * Math.cos(Math.PI * path.progress(j))))
                .toArray();
    }

    /** The climate by step and place, with a draw of what the basis and the anchors' patterns cannot resolve, which is independent between places. */
    double[] climate(double[] coefficients, double[] scales, RandomStream random) {
        double[] field = path.mean.clone();
        int offset = 0;
        for (Expansion term : terms) {
            term.addTo(field, coefficients, offset);
            offset += term.size();
        }
        double[] sds = Vectors.concat(
                Expansion.sds(Vectors.filled(ENDS, endVariance / 2), new double[] {unresolved}),
                Expansion.sds(smooth, new double[] {unresolved * fineVariance}));
        double[] fine = Matrices.times(
                        terms.get(0).time(),
                        Matrices.of(sds.length, basis.functions.numRows, (j, p) -> sds[j] * random.normal()))
                .data;
        for (int i = 0; i < field.length; i++) {
            field[i] += path.envelope[i] * fine[i];
        }
        for (int end = 0; end < ENDS; end++) {
            for (int place = 0; place < remainders[end].length; place++) {
                double missed = remainders[end][place] > 0 ? remainders[end][place] * random.normal() : 0;
                for (int t = 0; t < timeline.steps(); t++) {
                    field[t * remainders[end].length + place] += ramp(end, t) * missed;
                }
            }
        }
        return field;
    }

    /** The weight of the transient simulations, if there are any. */
    double transientWeight(double[] coefficients) {
        return 1 + PriorPath.WEIGHT_SD * coefficients[terms.get(0).size()];
    }
}
