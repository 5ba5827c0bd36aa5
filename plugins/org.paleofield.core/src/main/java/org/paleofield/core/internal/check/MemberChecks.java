package org.paleofield.core.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.Check;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;

/** Checks that the members of an ensemble are different simulations in the same units. The fields may have any axes. */
public final class MemberChecks {
    /** Between a member's mean and the others'. Glacial simulations of a continent differ by up to 10 K, and Fahrenheit adds over 20. */
    private static final double OTHER_SCALE_KELVIN = 20;

    /** The smallest ratio of two common units of a rate is 12, of months to years. */
    private static final double OTHER_UNIT_RATIO = 8;

    /**
     * Two members are the same if they differ by less than this share of what members typically do. For members that vary
     * in five or more independent patterns, that happens by chance to under one pair in 100,000.
     */
    private static final double SAME = 0.05;

    private MemberChecks() {}

    /** Refuses, by its name, a member that is in other units than the rest or holds an impossible value. */
    public static void requireOneScale(Fields fields) {
        for (Field field : fields.variables()) {
            List<String> names = field.axis(Axis.MEMBER).map(Axis::labels).orElse(List.of());
            double[][] members = members(field);
            double[] means =
                    Arrays.stream(members).mapToDouble(MemberChecks::mean).toArray();
            boolean temperature = PhysicalRange.isTemperature(field.name(), field.unit());
            for (int k = 0; members.length > 1 && k < members.length; k++) {
                double typical = Sorting.median(means);
                boolean apart = temperature
                        ? Math.abs(means[k] - typical) > OTHER_SCALE_KELVIN
                        : isAmount(field) && Math.abs(Math.log(means[k] / typical)) > Math.log(OTHER_UNIT_RATIO);
                if (apart) {
                    throw new InputException(
                            "The member " + names.get(k) + " has a mean " + field.name() + " of "
                                    + Text.number(means[k])
                                    + ", and a typical member one of " + Text.number(typical)
                                    + ": probably it is in another unit" + (temperature ? ", such as kelvin." : "."),
                            "Convert that member, or leave it out in Load Climate Fields.");
                }
            }
            for (int k = 0; k < members.length; k++) {
                String owner = names.isEmpty() ? "the fields" : "the member " + names.get(k);
                PhysicalRange.require(
                        field.name(),
                        field.unit(),
                        members[k],
                        i -> owner + " at (" + fields.grid().describe(i % field.cells()) + ")");
            }
        }
    }

    /** The answer to {@link Check#DUPLICATE_MEMBERS}. A pair counts if it is the same in every variable in which members differ. */
    public static Finding duplicates(Fields fields) {
        List<String> names = fields.axis(Axis.MEMBER).map(Axis::labels).orElse(List.of());
        if (names.size() < 2) {
            return Check.DUPLICATE_MEMBERS.doesNotApply("There are no simulations to compare with each other.");
        }
        List<int[]> pairs = new ArrayList<>();
        IntStream.range(0, names.size())
                .forEach(a -> IntStream.range(a + 1, names.size()).forEach(b -> pairs.add(new int[] {a, b})));
        double[] ratios = new double[pairs.size()];
        for (Field field : fields.variables()) {
            if (field.axis(Axis.MEMBER).isPresent()) {
                double[] own = relativeDistances(members(field), pairs);
                Arrays.setAll(ratios, p -> Math.max(ratios[p], own[p]));
            }
        }
        List<String> same = IntStream.range(0, pairs.size())
                .filter(p -> ratios[p] < SAME)
                .mapToObj(p -> names.get(pairs.get(p)[0]) + " and " + names.get(pairs.get(p)[1]))
                .toList();
        return same.isEmpty()
                ? Check.DUPLICATE_MEMBERS.passed("No two of the " + names.size() + " simulations are nearly the same.")
                : Check.DUPLICATE_MEMBERS.failed(
                        "Some simulations are nearly the same, which makes the intervals too narrow: " + Text.list(same)
                                + ".",
                        "Keep one of each pair, with the setting 'members' of Load Climate Fields.");
    }

    /**
     * Each pair's distance over the typical pair's: in all values, and in their pattern about the mean, whichever is greater.
     * Members that differ mostly by a constant often have a like constant by chance, but not a like pattern.
     */
    private static double[] relativeDistances(double[][] members, List<int[]> pairs) {
        double[] whole = new double[pairs.size()];
        double[] pattern = new double[pairs.size()];
        for (int p = 0; p < whole.length; p++) {
            double[] a = members[pairs.get(p)[0]];
            double[] b = members[pairs.get(p)[1]];
            double[] difference = new double[a.length];
            int count = 0;
            for (int i = 0; i < a.length; i++) {
                if (Double.isFinite(a[i] - b[i])) {
                    difference[count++] = a[i] - b[i];
                }
            }
            difference = count == a.length ? difference : Arrays.copyOf(difference, count);
            whole[p] = Moments.rootMeanSquare(difference);
            pattern[p] = difference.length > 1 ? Math.sqrt(Moments.variance(difference)) : 0;
        }
        double typical = typical(whole);
        double typicalPattern = typical(pattern);
        // With no pattern to go by, only equal members count.
        boolean patterned = typicalPattern > 1e-4 * typical;
        return IntStream.range(0, whole.length)
                .mapToDouble(p ->
                        whole[p] == 0 ? 0 : patterned ? Math.max(whole[p] / typical, pattern[p] / typicalPattern) : 1)
                .toArray();
    }

    /** The upper quartile, which holds even if most pairs are copies. */
    private static double typical(double[] distances) {
        return Arrays.stream(distances).sorted().toArray()[3 * distances.length / 4];
    }

    private static boolean isAmount(Field field) {
        return !field.isAnomaly() && Arrays.stream(field.values()).noneMatch(value -> value < 0);
    }

    private static double[][] members(Field field) {
        return field.axis(Axis.MEMBER)
                .map(axis -> IntStream.range(0, axis.size())
                        .mapToObj(k -> field.slice(Axis.MEMBER, k).values())
                        .toArray(double[][]::new))
                .orElseGet(() -> new double[][] {field.values()});
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).average().orElse(Double.NaN);
    }
}
