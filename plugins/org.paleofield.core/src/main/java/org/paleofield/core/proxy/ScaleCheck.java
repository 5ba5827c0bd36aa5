package org.paleofield.core.proxy;

import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;

/** Refuses proxies that are not on the prior's scale, from which a sampler would still make a smooth and wrong map. */
public final class ScaleCheck {
    private static final double KELVIN_OFFSET = 273.15;
    private static final double KELVIN_MARGIN = 60;
    /** Median misfits, in standard deviations. Honest errors give 0.67. */
    private static final double SUSPECT = 3;

    private static final double HOPELESS = 10;
    /** One side looks like anomalies if its size is under this share of the misfit's. */
    private static final double NEAR_ZERO = 0.3;

    private ScaleCheck() {}

    /**
     * Compares one variable's proxies with the prior at their sites.
     *
     * @param unit the prior's; empty if not stated
     * @param sds of the differences: the proxy's error and the prior's spread together
     */
    public static void require(
            String variable, String unit, double[] proxies, double[] prior, double[] sds, Monitor monitor) {
        double[] differences = IntStream.range(0, proxies.length)
                .mapToDouble(i -> proxies[i] - prior[i])
                .toArray();
        double misfit = Sorting.median(IntStream.range(0, proxies.length)
                .mapToDouble(i -> Math.abs(differences[i]) / sds[i])
                .toArray());
        if (misfit < SUSPECT) {
            return;
        }
        String cause = "The " + variable + " proxies lie near " + Text.number(Sorting.median(proxies))
                + ", and the prior at their sites near " + Text.number(Sorting.median(prior));
        boolean temperature =
                unit.isEmpty() || Units.conversion(unit, Units.CELSIUS).isPresent();
        if (temperature
                && Math.abs(Math.abs(Sorting.median(differences)) - KELVIN_OFFSET) < KELVIN_MARGIN
                && misfit > HOPELESS) {
            throw new InputException(
                    cause + ": probably one is in kelvin and the other in degrees Celsius.",
                    "State the proxies' unit in a 'unit' column, or convert them.");
        }
        double size = Math.min(Moments.rootMeanSquare(proxies), Moments.rootMeanSquare(prior));
        // A few values near zero, or a signal far larger than a timid prior, can look the same by chance.
        if (size < NEAR_ZERO * Moments.rootMeanSquare(differences) && (proxies.length >= 5 || misfit > HOPELESS)) {
            throw new InputException(
                    cause + ": probably one holds anomalies and the other absolute values, or their units differ.",
                    "Bring both to one scale; Compute Anomalies converts fields either way.");
        }
        monitor.raise(Finding.warning(
                "scale",
                cause + "; they typically differ by " + Text.number(misfit) + " standard deviations.",
                "Check the units, the period and the stated errors."));
    }
}
