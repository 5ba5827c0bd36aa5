package org.paleofield.core.dating.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;

/**
 * A move of the sampler. It stretches the time in one block of layers, and takes the years that this adds from a block
 * above and a block below, so that all other ages stay. An empty block stands for that end of the core, which moves.
 *
 * @param upperShare how much of the years comes from above
 */
record Stretch(Block block, Block upper, Block lower, double upperShare) {
    private static final Block END = new Block(0, 0);

    /** The layers from one up to, but without, another. */
    record Block(int from, int to) {
        boolean isEnd() {
            return from >= to;
        }
    }

    /** Moves the layers between two blocks as one. Either block may lie beyond the core, but not both. */
    private static Stretch shift(Block upper, Block lower, boolean fromAbove) {
        return lower.isEnd() || (fromAbove && !upper.isEnd())
                ? new Stretch(upper, END, lower, 0)
                : new Stretch(lower, upper, END, 1);
    }

    /**
     * The moves of one sweep. Tents of every width move the ages between dates; others move one date or two with their
     * sections, or turn a section about its date, which the tents could do only in small steps.
     */
    static List<Stretch> sweep(int layers, List<Sections.Position> dates) {
        Set<Stretch> moves = new LinkedHashSet<>();
        for (int half = 1; half <= layers; half *= 2) {
            for (int peak = 0; peak < layers + half; peak += half) {
                int edge = Math.min(peak, layers);
                moves.add(shift(
                        new Block(Math.max(0, edge - half), edge),
                        new Block(edge, Math.min(layers, edge + half)),
                        false));
            }
        }
        int[] dated = datedLayers(dates);
        for (int i = 0; i < dated.length; i++) {
            int layer = dated[i];
            Block upper = above(dated, i);
            double share = dates.stream()
                    .filter(date -> date.layer() == layer)
                    .mapToDouble(Sections.Position::share)
                    .average()
                    .orElseThrow();
            moves.add(new Stretch(new Block(layer, layer + 1), upper, below(dated, i), share));
            for (int last = i; last < Math.min(i + 2, dated.length); last++) {
                if (!upper.isEnd() || !below(dated, last).isEnd()) {
                    moves.add(shift(upper, below(dated, last), false));
                }
            }
            if (i > 0 && dated[i - 1] + 1 < layer) {
                moves.add(shift(upper, END, true));
            }
        }
        return new ArrayList<>(moves);
    }

    /** For each dated section, the move that takes it to its date or away from it, as when the date becomes an outlier. */
    static List<Stretch> ofDates(List<Sections.Position> dates) {
        int[] dated = datedLayers(dates);
        return IntStream.range(0, dated.length > 1 ? dated.length : 0)
                .mapToObj(i -> shift(above(dated, i), below(dated, i), true))
                .toList();
    }

    private static int[] datedLayers(List<Sections.Position> dates) {
        return dates.stream()
                .mapToInt(Sections.Position::layer)
                .sorted()
                .distinct()
                .toArray();
    }

    private static Block above(int[] dated, int i) {
        return i == 0 ? END : new Block(Math.min(dated[i - 1] + 1, dated[i] - 1), dated[i]);
    }

    private static Block below(int[] dated, int i) {
        return i == dated.length - 1 ? END : new Block(dated[i] + 1, Math.max(dated[i + 1], dated[i] + 2));
    }

    /** Two blocks anywhere, mostly short and near each other. Such moves cross between rival sets of dates. */
    static Stretch random(int layers, RandomStream random) {
        int reach = 1 + random.index(1 + random.index(layers));
        int start = random.index(layers + 1);
        int end = Math.min(layers, start + random.index(reach));
        var upper = new Block(Math.max(0, start - 1 - random.index(reach)), start);
        var lower = new Block(end, Math.min(layers, end + 1 + random.index(reach)));
        return upper.isEnd() && lower.isEnd()
                ? shift(new Block(0, layers), END, true)
                : shift(upper, lower, random.index(2) == 0);
    }
}
