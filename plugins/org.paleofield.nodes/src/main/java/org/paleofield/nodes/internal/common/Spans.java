package org.paleofield.nodes.internal.common;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.core.Text;

/** The values that a node chose, in few words. */
public final class Spans {
    private Spans() {}

    /** Their one value, or the least and the greatest, as in "0.2 to 0.7". */
    public static String of(double[] values) {
        var all = Arrays.stream(values).summaryStatistics();
        return Stream.of(all.getMin(), all.getMax())
                .map(Text::number)
                .distinct()
                .collect(Collectors.joining(" to "));
    }
}
