package org.paleofield.nodes.internal.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Grid;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.nodes.NodeRun;

/** Small inputs for the plotting nodes, and a way to read what a figure says. */
public final class Examples {
    public static final Grid GRID = Grid.regular(45, 0, 5, 3, 4);

    private Examples() {}

    /** The same number in every cell, plus a tenth of the cell's index. */
    public static Field field(String name, double level, Axis... axes) {
        int size = GRID.cells() * Axis.combinations(List.of(axes));
        return Field.of(
                name,
                "degC",
                List.of(axes),
                IntStream.range(0, size)
                        .mapToDouble(i -> level + 0.1 * (i % GRID.cells()))
                        .toArray());
    }

    /** Independent draws; the first chain of the parameter "range" is shifted. */
    public static Posterior posterior(double shift) {
        Layout layout = Layout.of(
                GRID,
                List.of(
                        Quantity.parameter("range", "km", "Correlation range"),
                        Quantity.parameter(
                                "member_weight", "1", "Weights", Axis.labelled(Axis.MEMBER, List.of("CCSM4", "MIROC"))),
                        Quantity.field("mtwa", "degC"),
                        Quantity.series(
                                "mat", "degC", Axis.labelled("site", List.of("A", "B")), Axis.ages(0, 100, 200))));
        var random = new Random(3);
        List<float[]> rows = new ArrayList<>();
        for (int draw = 0; draw < 2000; draw++) {
            float[] row = new float[layout.size()];
            for (int i = 0; i < row.length; i++) {
                row[i] = (float) (random.nextDouble() + (i == 0 && draw < 500 ? shift : 0));
            }
            rows.add(row);
        }
        return Posterior.of("Test model", Draws.wrap(layout, 4, rows), Monitor.silent());
    }

    /** Runs a node with a figure, and returns the figure's texts in the order drawn. */
    static List<String> texts(NodeRun run, Path folder) throws IOException {
        Path file = folder.resolve("figure.svg");
        run.set("dpi", 72).set("file", file).run();
        return Pattern.compile("<text [^>]*>([^<]*)<")
                .matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
