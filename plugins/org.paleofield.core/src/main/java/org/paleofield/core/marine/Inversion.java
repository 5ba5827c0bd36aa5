package org.paleofield.core.marine;

import java.util.Arrays;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;

/**
 * The temperature of one measurement, by quadrature. A fossil sample does not update the calibration: the density is
 * normalised for each position of the curve, and these are then mixed.
 */
public final class Inversion {
    /** BAYSPLINE's prior for an alkenone temperature. Without one, an index near 1 would have no upper limit. */
    private static final double ALKENONE_PRIOR_SD = 5;

    private static final int POINTS = 400;
    private static final double REACH = 6;

    /** The Gauss-Hermite rule for the error of the curve. */
    private static final double[] SHIFTS = {-Math.sqrt(3), 0, Math.sqrt(3)};

    private static final double[] WEIGHTS = {1.0 / 6, 2.0 / 3, 1.0 / 6};

    private final double start;
    private final double step;
    private final double[] mass = new double[POINTS];

    private Inversion(MarineModel model, double scaled, double extraSd, double priorMean, double priorSd) {
        double noise = Math.hypot(model.coefficients().noise(), extraSd);
        double centre = priorMean;
        double spread = priorSd;
        if (model.isLinear()) {
            double alone = (scaled - model.at(0)) / model.slope(0);
            double precision = Math.pow(model.slope(0) / Math.hypot(noise, model.curveSd(alone)), 2);
            spread = 1 / Math.sqrt(precision + 1 / (priorSd * priorSd));
            centre = priorMean + (alone - priorMean) * precision * spread * spread;
        } else {
            double alone = Uk37Model.roughly(Math.min(scaled, 1));
            spread = Math.min(priorSd, 10) + Math.abs(alone - priorMean) / (2 * REACH);
            centre = (alone + priorMean) / 2;
        }
        start = centre - REACH * spread;
        step = 2 * REACH * spread / POINTS;
        double[][] logs = new double[SHIFTS.length][POINTS];
        for (int i = 0; i < POINTS; i++) {
            double t = temperature(i);
            double misfit = scaled - model.at(t);
            double curveSd = model.curveSd(t);
            double prior = (t - priorMean) / priorSd;
            for (int k = 0; k < SHIFTS.length; k++) {
                double z = (misfit - SHIFTS[k] * curveSd) / noise;
                logs[k][i] = -(z * z + prior * prior) / 2;
            }
        }
        for (int k = 0; k < SHIFTS.length; k++) {
            double[] density = logs[k];
            double peak = density[Vectors.argMax(density)];
            Arrays.setAll(density, i -> Math.exp(density[i] - peak));
            Vectors.addScaled(mass, WEIGHTS[k] / (Moments.mean(density) * POINTS), density);
        }
    }

    /**
     * Under a normal prior for the temperature.
     *
     * @param scaled the measurement, from {@link MarineProxy#scaled}
     * @param extraSd a further error on that scale, such as that of the seawater
     */
    public static Inversion of(MarineModel model, double scaled, double extraSd, double priorMean, double priorSd) {
        return new Inversion(model, scaled, extraSd, priorMean, priorSd);
    }

    /** From the measurement alone: under a flat prior, or for alkenones under BAYSPLINE's, which is centred on the sample. */
    public static Inversion flat(MarineModel model, double scaled, double extraSd) {
        return model.isLinear()
                ? of(model, scaled, extraSd, 0, Double.POSITIVE_INFINITY)
                : of(model, scaled, extraSd, Uk37Model.roughly(scaled), ALKENONE_PRIOR_SD);
    }

    public double quantile(double probability) {
        double below = 0;
        int i = 0;
        while (i < POINTS - 1 && below + mass[i] < probability) {
            below += mass[i++];
        }
        return start + step * (i + (probability - below) / mass[i]);
    }

    public double median() {
        return quantile(0.5);
    }

    public double sd() {
        double mean = 0;
        double square = 0;
        for (int i = 0; i < POINTS; i++) {
            mean += mass[i] * temperature(i);
            square += mass[i] * temperature(i) * temperature(i);
        }
        return Math.sqrt(square - mean * mean);
    }

    private double temperature(int point) {
        return start + step * (point + 0.5);
    }
}
