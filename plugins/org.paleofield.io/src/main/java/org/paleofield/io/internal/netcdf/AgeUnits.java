package org.paleofield.io.internal.netcdf;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;

/** Decodes a coordinate that counts from the present, backwards or, as in the TraCE simulations, forwards. */
final class AgeUnits {
    /** No simulation's age lies this far after 1950. */
    static final double FUTURE = -200;
    /** Years after 1950 that data may well reach. */
    private static final double RECENT = 100;

    private static final Pattern BEFORE = Pattern.compile(
            "(?:cal(?:endar|\\.)? )?"
                    + "(?:(?<thousands>k|kilo|thousand |1000 |10\\^3 )|(?<millions>m|mega|million ))?(?:years?|yrs?|y|a)?"
                    + "(?: cal\\.?)? ?(?<epoch>bp|b\\.p\\.|before present|ago|b2k|before (?<year>\\d{4})(?: ce| ad)?)?(?: \\(1950\\))?");

    private AgeUnits() {}

    /** Empty unless the whole unit is one of age. */
    static Optional<Axis> decode(String stated, double[] values, Monitor monitor) {
        String unit = Text.key(stated).replace('_', ' ');
        Matcher parts = BEFORE.matcher(unit);
        if (!parts.matches()) {
            return Optional.empty();
        }
        double factor = parts.group("thousands") != null ? 1e3 : parts.group("millions") != null ? 1e6 : 1;
        // Without an epoch, only ka, Ma and their like are ages: m is a depth, and years may be of the common era.
        if (parts.group("epoch") == null
                && (factor == 1 || !unit.matches(".*(years?|yrs?|y|a)") || stated.equals("mA"))) {
            return Optional.empty();
        }
        double epoch = parts.group("year") != null
                ? Double.parseDouble(parts.group("year"))
                : "b2k".equals(parts.group("epoch")) ? 2000 : 1950;
        double sign = countsForward(stated, values, factor, monitor) ? -1 : 1;
        return Optional.of(Axis.ages(Arrays.stream(values)
                .map(value -> 0.0 + tidy(sign * factor * value - (epoch - 1950), factor))
                .toArray()));
    }

    /** Nobody states the decades since 1950 in ka, so there any negative axis counts forward; in years it must reach the future. */
    private static boolean countsForward(String stated, double[] values, double factor, Monitor monitor) {
        DoubleSummaryStatistics span =
                Arrays.stream(values).map(value -> factor * value).summaryStatistics();
        String reading = "The times in '" + stated + "' are negative and were read as that long before the present.";
        if (span.getMin() < (factor == 1 ? FUTURE : -RECENT) && span.getMax() < -FUTURE) {
            monitor.note(reading);
            return true;
        }
        if (factor > 1 && span.getMin() < 0 && span.getMax() <= RECENT) {
            monitor.raise(Finding.warning(
                    "age-direction", reading, "If they are years after 1950, state them in 'years BP'."));
            return true;
        }
        return false;
    }

    /** Takes off the error of multiplying a decimal by 1000. */
    private static double tidy(double years, double factor) {
        return factor == 1 ? years : Math.rint(years * 1e6) / 1e6;
    }
}
