package org.paleofield.plot.explorer;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Units;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Quantity;

/**
 * One variable's maps in the page. A long run of maps, such as every year of a millennium, is held in brief: a byte each for
 * the mean and the standard deviation, from which the page takes normal quantiles, and whole draws of a few maps only.
 */
final class PageVariable {
    /** A draw is kept in this many parts of a standard deviation from the mean, so a byte spans five either way. */
    static final int STEPS_PER_SD = 25;

    private static final List<String> STATISTICS = List.of("mean", "sd", "q05", "q95", "anomaly", "exceedance");

    /** In full, so many values take 20 MB of the page. */
    private static final int MOST_IN_FULL = 200_000;

    private static final int DRAWN_IN_BRIEF = 12;

    private final Quantity quantity;
    private final Fields maps;
    private final int layers;
    /** Those that have a value in some layer. */
    private final int[] cells;

    private final boolean brief;
    /** The layers of which the page holds draws. */
    private final int[] drawn;

    PageVariable(Quantity quantity, Fields maps) {
        this.quantity = quantity;
        this.maps = maps;
        Field mean = statistic("mean");
        layers = mean.layers();
        cells = IntStream.range(0, mean.cells())
                .filter(cell -> IntStream.range(0, layers).anyMatch(layer -> !Double.isNaN(mean.value(layer, cell))))
                .toArray();
        // Under a changing mask, a map could not borrow the draws of another.
        brief = (long) layers * cells.length > MOST_IN_FULL
                && layers > 4 * DRAWN_IN_BRIEF
                && quantity.axes().size() == 1
                && quantity.axes().get(0).isDated()
                && elements().noneMatch(i -> Double.isNaN(mean.value(0, i)));
        drawn = brief
                ? IntStream.range(0, DRAWN_IN_BRIEF)
                        .map(i -> (2 * i + 1) * layers / (2 * DRAWN_IN_BRIEF))
                        .toArray()
                : IntStream.range(0, layers).toArray();
    }

    /** What one more draw weighs against the page's allowance. In brief, the maps have taken most of that already. */
    double drawWeight() {
        return (brief ? 2.5 : 1) * drawn.length * cells.length;
    }

    Map<String, Object> pack(Draws draws, int count) {
        Map<String, Object> statistics = new TreeMap<>();
        List<String> names =
                !brief ? STATISTICS : quantity.anomaly() ? List.of("mean", "sd") : List.of("mean", "sd", "anomaly");
        for (String name : names) {
            maps.find(quantity.name() + "_" + name)
                    .ifPresent(field -> statistics.put(
                            name,
                            brief
                                    ? Packing.stepped(field, cells)
                                    : Packing.floats(elements().mapToDouble(i -> field.value(0, i)))));
        }
        Map<String, Object> variable = new TreeMap<>();
        variable.put("name", quantity.name());
        variable.put("description", quantity.description());
        variable.put("unit", Units.label(quantity.unit()));
        variable.put(
                "temperature", Units.conversion(quantity.unit(), Units.CELSIUS).isPresent());
        variable.put("anomaly", quantity.anomaly());
        variable.put("layers", IntStream.range(0, layers).mapToObj(this::label).toList());
        if (quantity.axes().size() == 1 && !quantity.axes().get(0).isLabelled()) {
            variable.put("axis", quantity.axes().get(0).name());
            variable.put("positions", quantity.axes().get(0).values());
        }
        variable.put("cells", cells);
        variable.put("brief", brief);
        variable.put("statistics", statistics);
        variable.put("drawn", drawn);
        variable.put("scores", Packing.bytes(scores(draws, count)));
        return variable;
    }

    /** By layer, then by draw, then by cell. */
    private byte[] scores(Draws draws, int count) {
        byte[] scores = new byte[drawn.length * count * cells.length];
        int at = 0;
        for (int layer : drawn) {
            double[] mean = statistic("mean").layer(layer);
            double[] sd = statistic("sd").layer(layer);
            int first = draws.layout().offset(quantity.name()) + layer * mean.length;
            for (int d = 0; d < count; d++) {
                int draw = (int) ((long) d * draws.count() / count);
                for (int cell : cells) {
                    long score = Math.round(STEPS_PER_SD * (draws.get(draw, first + cell) - mean[cell]) / sd[cell]);
                    scores[at++] = (byte) Math.max(-Byte.MAX_VALUE, Math.min(Byte.MAX_VALUE, score));
                }
            }
        }
        return scores;
    }

    /** The positions among a field's values of those that the page holds. */
    private IntStream elements() {
        int all = maps.grid().cells();
        return IntStream.range(0, layers * cells.length).map(i -> i / cells.length * all + cells[i % cells.length]);
    }

    private Field statistic(String name) {
        return maps.get(quantity.name() + "_" + name);
    }

    private String label(int layer) {
        List<Axis> axes = quantity.axes();
        int[] positions = Axis.positions(axes, layer);
        return IntStream.range(0, axes.size())
                .mapToObj(a -> switch (axes.get(a).name()) {
                    case Axis.AGE -> axes.get(a).label(positions[a]) + " years BP";
                    case Axis.TIME -> axes.get(a).date(positions[a]) + " CE";
                    default -> axes.get(a).name() + " " + axes.get(a).label(positions[a]);
                })
                .collect(Collectors.joining(", "));
    }
}
