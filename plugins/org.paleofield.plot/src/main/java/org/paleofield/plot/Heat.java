package org.paleofield.plot;

import java.util.Arrays;
import org.paleofield.plot.internal.canvas.Canvas;

/** The cells of a heat map, row after row. */
record Heat(double[] x, double[] y, double[] values, ColourScale scale) {
    /** Halfway between the centres, as the axis measures. */
    static double[] edges(double[] centres, boolean logarithmic) {
        double[] at = Arrays.stream(centres)
                .map(value -> logarithmic ? Math.log(value) : value)
                .toArray();
        int n = at.length;
        double[] edges = new double[n + 1];
        edges[0] = at[0] - (n > 1 ? at[1] - at[0] : 1) / 2;
        edges[n] = at[n - 1] + (n > 1 ? at[n - 1] - at[n - 2] : 1) / 2;
        for (int i = 1; i < n; i++) {
            edges[i] = (at[i - 1] + at[i]) / 2;
        }
        return Arrays.stream(edges)
                .map(value -> logarithmic ? Math.exp(value) : value)
                .toArray();
    }

    void draw(Canvas canvas, Plane plane, ChartAxis xAxis, ChartAxis yAxis) {
        double[] xEdges = edges(x, xAxis.logarithmic);
        double[] yEdges = edges(y, yAxis.logarithmic);
        var tiles = new Tiles(scale);
        for (int row = 0; row < y.length; row++) {
            int r = row;
            tiles.addRow(
                    values,
                    row * x.length,
                    x.length,
                    (from, to) -> plane.box(xEdges[from], xEdges[to], yEdges[r], yEdges[r + 1]));
        }
        tiles.draw(canvas);
    }
}
