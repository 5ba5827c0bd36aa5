package org.paleofield.core.model.variational.internal.forward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.variational.Orbit;

/** The observation operator of one cell (equations 18 to 20). */
public final class Bioclimate {
    public static final int STATE = 13;
    static final double[] DAYS = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

    private static final double YEAR = 365;
    private static final double LATENT_HEAT = 2.45e6;
    private static final double PSYCHROMETER = 0.067;
    private static final double GROWTH_CELSIUS = 5;
    /** In mm a year. It keeps the moisture index finite where the Sun never outweighs the cooling. */
    private static final double LEAST_EVAPORATION = 1;
    /** P0: the rain that the solar constant could evaporate, in mm a year. */
    private static final double PRECIPITATION_SCALE = Radiation.SOLAR_CONSTANT * 86400 * YEAR / LATENT_HEAT;

    private final List<Radiation> months = new ArrayList<>();

    /** Where the sunshine is NaN, so are alpha and the moisture index. */
    public Bioclimate(Orbit orbit, double latitude, double[] sunshine, double elevation) {
        double start = 0;
        for (int m = 0; m < DAYS.length; m++) {
            months.add(Radiation.of(orbit, start + (DAYS[m] + 1) / 2, YEAR, latitude, sunshine[m], elevation));
            start += DAYS[m];
        }
    }

    /** The state's first number: logarithmic below P0, so that precipitation cannot turn negative. */
    public static double scaled(double precipitation) {
        return precipitation < PRECIPITATION_SCALE
                ? Math.log(precipitation / PRECIPITATION_SCALE) + 1
                : precipitation / PRECIPITATION_SCALE;
    }

    public static double scaledSlope(double precipitation) {
        return 1 / Math.min(precipitation, PRECIPITATION_SCALE);
    }

    public static double precipitation(double scaled) {
        return PRECIPITATION_SCALE * (scaled < 1 ? Math.exp(scaled - 1) : scaled);
    }

    public static double annualMean(double[] monthly, int from) {
        return Vectors.dot(DAYS, 0, monthly, from, DAYS.length) / YEAR;
    }

    /** Every observable, in their order. */
    public double[] all(double[] state) {
        double index = precipitation(state[0]) / evaporation(state, null);
        double[] scratch = new double[STATE];
        return Arrays.stream(Observable.values())
                .mapToDouble(variable -> switch (variable) {
                    case MI -> index;
                    case ALPHA -> budyko(index);
                    default -> at(variable, state, 0, scratch);
                })
                .toArray();
    }

    /**
     * One observable; its gradient overwrites the array.
     *
     * @param rounding in K: the width over which the kinks of the extreme months and of GDD5 are rounded off, or 0
     */
    public double at(Observable variable, double[] state, double rounding, double[] gradient) {
        Arrays.fill(gradient, 0);
        return switch (variable) {
            case MAT -> {
                Arrays.setAll(gradient, i -> i == 0 ? 0 : DAYS[i - 1] / YEAR);
                yield annualMean(state, 1);
            }
            case MTWA -> extreme(state, 1, rounding, gradient);
            case MTCO -> extreme(state, -1, rounding, gradient);
            case GDD5 -> degreeDays(state, rounding, gradient);
            case MAP -> {
                gradient[0] = 1 / scaledSlope(precipitation(state[0]));
                yield precipitation(state[0]);
            }
            case MI -> moisture(state, gradient);
            case ALPHA -> {
                double index = moisture(state, gradient);
                double slope = 1 - Math.pow(index / Math.cbrt(1 + index * index * index), 2);
                Arrays.setAll(gradient, i -> slope * gradient[i]);
                yield budyko(index);
            }
        };
    }

    private static double budyko(double index) {
        return 1 + index - Math.cbrt(1 + index * index * index);
    }

    private static double extreme(double[] state, int sign, double rounding, double[] gradient) {
        int top = 1;
        for (int m = 2; m < STATE; m++) {
            top = sign * state[m] > sign * state[top] ? m : top;
        }
        double total = 0;
        for (int m = 1; m < STATE; m++) {
            gradient[m] = m == top ? 1 : fading(Math.abs(state[m] - state[top]), rounding);
            total += gradient[m];
        }
        for (int m = 1; m < STATE; m++) {
            gradient[m] /= total;
        }
        return state[top] + sign * rounding * Math.log(total);
    }

    private static double degreeDays(double[] state, double rounding, double[] gradient) {
        double sum = 0;
        for (int m = 1; m < STATE; m++) {
            double excess = state[m] - GROWTH_CELSIUS;
            double small = fading(Math.abs(excess), rounding);
            sum += DAYS[m - 1] * (Math.max(excess, 0) + (small == 0 ? 0 : rounding * Math.log1p(small)));
            gradient[m] = DAYS[m - 1] * (excess > 0 ? 1 : small) / (1 + small);
        }
        return sum;
    }

    private static double fading(double distance, double rounding) {
        return distance >= 40 * rounding ? 0 : Math.exp(-distance / rounding);
    }

    private double moisture(double[] state, double[] gradient) {
        double evaporation = evaporation(state, gradient);
        double precipitation = precipitation(state[0]);
        double index = precipitation / evaporation;
        Arrays.setAll(
                gradient,
                i -> i == 0 ? 1 / (scaledSlope(precipitation) * evaporation) : -index * gradient[i] / evaporation);
        return index;
    }

    /** The equilibrium evapotranspiration in mm a year. The paper's slope of the vapour pressure lacks a factor of 237.3. */
    private double evaporation(double[] state, double @Nullable [] gradient) {
        double sum = 0;
        for (int m = 1; m < STATE; m++) {
            // A line search may try anything, and the formula has a pole at -237.3 degrees.
            double celsius = Math.max(state[m], -150);
            double shifted = 237.3 + celsius;
            double slope = 2503.16 / (shifted * shifted) * Math.exp(17.27 * celsius / shifted);
            double share = slope / (slope + PSYCHROMETER);
            double net = months.get(m - 1).daytimeNet(celsius);
            sum += DAYS[m - 1] * net * share / LATENT_HEAT;
            if (gradient != null) {
                double shareSlope = share * (1 - share) * (17.27 * 237.3 / shifted - 2) / shifted;
                gradient[m] = DAYS[m - 1]
                        * (months.get(m - 1).daytimeNetSlope(celsius) * share + net * shareSlope)
                        / LATENT_HEAT;
            }
        }
        if (sum < LEAST_EVAPORATION && gradient != null) {
            Arrays.fill(gradient, 0);
        }
        return Math.max(sum, LEAST_EVAPORATION);
    }
}
