package org.paleofield.core.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Units;

/**
 * Refuses values that no climate on Earth has, as a value or as an anomaly. The limits lie well beyond the records, so
 * there are no false alarms; what is possible but unlikely is left to {@link ResidualChecks}.
 */
public final class PhysicalRange {
    private static final double COLDEST = -100;
    private static final double HOTTEST = 70;
    private static final double KELVIN_OFFSET = 273.15;
    private static final double WETTEST_MM_PER_YEAR = 40_000;

    /** The greatest size of each variable that its unit alone does not tell. */
    private static final Map<String, Double> GREATEST =
            Map.of("gdd0", 20_000.0, "gdd5", 20_000.0, "alpha", 3.0, "clt", 110.0, "ph", 15.0, "salinity", 500.0);

    private PhysicalRange() {}

    /**
     * Missing values pass, and so do those of a variable of which neither the name nor the unit is known.
     *
     * @param unit empty if not stated
     * @param name says where a value comes from, such as "row 12 (Lake Example)"
     */
    public static void require(String variable, String unit, double[] values, IntFunction<String> name) {
        DoublePredicate possible = possible(variable, unit);
        int[] wrong = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]) && !possible.test(values[i]))
                .toArray();
        if (wrong.length == 0) {
            return;
        }
        List<String> named = Arrays.stream(wrong)
                .mapToObj(i -> Text.number(values[i]) + " in " + name.apply(i))
                .toList();
        boolean kelvin = isTemperature(variable, unit)
                && Arrays.stream(wrong).allMatch(i -> isCelsius(values[i] - KELVIN_OFFSET));
        throw new InputException(
                "No climate has such a " + variable + (Units.label(unit).isEmpty() ? "" : " in " + Units.label(unit))
                        + ": " + Text.list(named) + "."
                        + (kelvin ? " Probably these are in kelvin, and the others in degrees Celsius." : ""),
                kelvin
                        ? "State their unit (for proxies, in a 'unit' column), or convert them."
                        : "Correct a typing error or a wrong unit, and leave a code for a missing value empty.");
    }

    public static boolean isTemperature(String variable, String unit) {
        return Units.conversion(unit.isEmpty() ? usualUnit(variable) : unit, Units.CELSIUS)
                .isPresent();
    }

    private static DoublePredicate possible(String variable, String unit) {
        if (isTemperature(variable, unit)) {
            // Anomalies are stated in kelvin too, and a temperature without a unit may be on either scale.
            if (unit.isEmpty() || Units.standard(unit).equals(Units.KELVIN)) {
                return value -> isCelsius(value) || isCelsius(value - KELVIN_OFFSET);
            }
            Units.Conversion conversion = Units.conversion(unit, Units.CELSIUS).orElseThrow();
            return value -> isCelsius(conversion.value(value));
        }
        String usual = usualUnit(variable);
        String stated = unit.isEmpty() ? usual : unit;
        Optional<Units.Conversion> rain = Units.conversion(stated, Units.MM_PER_YEAR);
        if (rain.isPresent()) {
            return value -> Math.abs(rain.get().value(value)) <= WETTEST_MM_PER_YEAR;
        }
        Double greatest = GREATEST.get(Text.key(variable));
        // A share without a unit may be a percentage.
        Optional<Units.Conversion> conversion =
                Units.conversion(unit.isEmpty() && Text.key(variable).equals("alpha") ? "%" : stated, usual);
        return value -> greatest == null
                || conversion.isEmpty()
                || Math.abs(conversion.get().value(value)) <= greatest;
    }

    private static String usualUnit(String variable) {
        return ClimateVariable.find(variable).map(ClimateVariable::unit).orElse("");
    }

    private static boolean isCelsius(double value) {
        return value >= COLDEST && value <= HOTTEST;
    }
}
