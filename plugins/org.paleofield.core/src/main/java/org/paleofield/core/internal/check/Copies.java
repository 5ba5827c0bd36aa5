package org.paleofield.core.internal.check;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;

/** Finds data that were entered twice, which a model would take for independent evidence. */
public final class Copies {
    /** Fewer values than this can be equal by chance. */
    private static final int FEWEST_VALUES = 3;

    private Copies() {}

    /** For each item, the first one that has the same values. */
    public static int[] originals(int count, IntFunction<double[]> values) {
        Map<DoubleBuffer, Integer> first = new HashMap<>();
        return IntStream.range(0, count)
                .map(i -> first.computeIfAbsent(DoubleBuffer.wrap(values.apply(i)), key -> i))
                .toArray();
    }

    /** Raises a caveat if two of the named items, such as "cores", have the same values. */
    public static void report(String noun, List<String> names, IntFunction<double[]> values, Monitor monitor) {
        int[] originals = originals(names.size(), values);
        List<String> pairs = IntStream.range(0, originals.length)
                .filter(i -> originals[i] != i
                        && Arrays.stream(values.apply(i))
                                        .filter(value -> value != 0)
                                        .count()
                                >= FEWEST_VALUES)
                .mapToObj(i -> names.get(originals[i]) + " and " + names.get(i))
                .toList();
        if (!pairs.isEmpty()) {
            monitor.raise(Finding.caveat(
                    "duplicate-record",
                    "Some " + noun + " are given twice, which makes the intervals too narrow: " + Text.list(pairs)
                            + ".",
                    "Keep one of each pair."));
        }
    }
}
