package org.paleofield.core.data;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Converts between the units in which temperature, precipitation and shares are commonly stated. */
public final class Units {
    public static final String CELSIUS = "degC";
    public static final String KELVIN = "K";
    public static final String MM_PER_YEAR = "mm year-1";

    private static final double DAYS_PER_YEAR = WaterRate.DAYS_PER_YEAR;
    private static final List<Unit> KNOWN = List.of(
            new Unit(
                    CELSIUS,
                    CELSIUS,
                    1,
                    0,
                    "degc °c ºc oc ℃ c celsius degcelsius degreescentigrade degreec degreesc degreecelsius degreescelsius"),
            new Unit(KELVIN, CELSIUS, 1, -273.15, "k kelvin degk degreek degreesk degreeskelvin"),
            new Unit("degF", CELSIUS, 5.0 / 9, -160.0 / 9, "degf °f fahrenheit degreef degreesf"),
            new Unit(MM_PER_YEAR, MM_PER_YEAR, 1, 0, "mmyear-1 mm/year mm/yr mmyr-1 mm/a mma-1 mm/y mmperyear"),
            new Unit("mm month-1", MM_PER_YEAR, 12, 0, "mmmonth-1 mm/month mm/mon mmmon-1 mmpermonth"),
            new Unit(
                    "mm day-1",
                    MM_PER_YEAR,
                    DAYS_PER_YEAR,
                    0,
                    "mmday-1 mm/day mm/d mmd-1 mmperday kgm-2d-1 kgm-2day-1 kg/m2/day"),
            new Unit(
                    "kg m-2 s-1", MM_PER_YEAR, 86400 * DAYS_PER_YEAR, 0, "kgm-2s-1 kg/m2/s kg/m2s kg/(m2s) mm/s mms-1"),
            new Unit("1", "1", 1, 0, "1 fraction"),
            new Unit("%", "1", 0.01, 0, "% percent"));

    private Units() {}

    /** A value in the new unit is {@code scale * value + offset}. A difference or an error is only scaled. */
    public record Conversion(double scale, double offset) {
        public static final Conversion NONE = new Conversion(1, 0);

        public double value(double value) {
            return scale * value + offset;
        }

        public double difference(double difference) {
            return scale * difference;
        }
    }

    /** The CF spelling of a known unit; any other is returned as it is. */
    public static String standard(String unit) {
        return find(unit).map(Unit::name).orElse(unit);
    }

    /** The unit as a figure or a message shows it. */
    public static String label(String unit) {
        String standard = standard(unit);
        return standard.equals("1")
                ? ""
                : standard.replaceAll("deg(?!ree)", "°").replaceAll("^mm (\\w+)-1$", "mm/$1");
    }

    public static boolean isKnown(String unit) {
        return find(unit).isPresent();
    }

    /** Empty unless the units are spelled alike, or are both known and measure the same thing. */
    public static Optional<Conversion> conversion(String from, String to) {
        if (standard(from).equals(standard(to))) {
            return Optional.of(Conversion.NONE);
        }
        return find(from).flatMap(a -> find(to).filter(b -> a.base.equals(b.base))
                .map(b -> new Conversion(a.scale / b.scale, (a.offset - b.offset) / b.scale)));
    }

    /** To mm a year from any depth or mass of water in a time, such as m/s, for a variable known to be of water. */
    public static Optional<Conversion> precipitation(String unit) {
        return conversion(unit, MM_PER_YEAR).or(() -> WaterRate.of(unit).stream()
                .mapToObj(scale -> new Conversion(scale, 0))
                .findFirst());
    }

    /** Whether values in kelvin can only be differences or spreads, as no climate is colder than 100 K. */
    public static boolean areKelvinDifferences(double... values) {
        return Arrays.stream(values).noneMatch(value -> value > 100);
    }

    private static Optional<Unit> find(String unit) {
        String key = " " + unit.toLowerCase(Locale.ROOT).replaceAll("[\\s_.^*]", "") + " ";
        return KNOWN.stream()
                .filter(known -> (" " + known.spellings + " ").contains(key))
                .findFirst();
    }

    private record Unit(String name, String base, double scale, double offset, String spellings) {}
}
