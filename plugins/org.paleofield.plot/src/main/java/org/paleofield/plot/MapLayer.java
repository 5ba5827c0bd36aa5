package org.paleofield.plot;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.List;
import org.paleofield.core.data.Grid;
import org.paleofield.plot.internal.canvas.Canvas;
import org.paleofield.plot.internal.canvas.Pen;

/** Something drawn on a map. */
sealed interface MapLayer {
    /** Whether it lies beneath the masks and the coastlines. */
    boolean isField();

    void register(Legend legend);

    void draw(Canvas canvas, MapSheet sheet);

    record Cells(Grid grid, double[] values, ColourScale scale) implements MapLayer {
        @Override
        public boolean isField() {
            return true;
        }

        @Override
        public void register(Legend legend) {
            // The colour bar explains the cells.
        }

        @Override
        public void draw(Canvas canvas, MapSheet sheet) {
            double[] lats = grid.latitudeEdges();
            double[] lons = grid.longitudeEdges();
            var tiles = new Tiles(scale);
            for (int row = 0; row < grid.rows(); row++) {
                double south = lats[row];
                double north = lats[row + 1];
                tiles.addRow(
                        values,
                        row * grid.columns(),
                        grid.columns(),
                        (from, to) -> sheet.place(sheet.basemap().box(south, north, lons[from], lons[to])));
            }
            tiles.draw(canvas);
        }
    }

    record Crosses(String label, Grid grid, int[] cells) implements MapLayer {
        @Override
        public boolean isField() {
            return true;
        }

        @Override
        public void register(Legend legend) {
            legend.add(
                    label,
                    "crosses",
                    (canvas, box) -> canvas.stroke(cross(box.getCenterX(), box.getCenterY(), 1.6), Theme.FRAME));
        }

        @Override
        public void draw(Canvas canvas, MapSheet sheet) {
            double cell = Math.sqrt(sheet.frame().getWidth() * sheet.frame().getHeight() / grid.cells());
            double arm = Math.min(1.5, 0.13 * cell);
            var path = new Path2D.Double();
            for (int each : cells) {
                sheet.find(grid.lat(each), grid.lon(each))
                        .ifPresent(at -> path.append(cross(at.getX(), at.getY(), arm), false));
            }
            canvas.stroke(path, Pen.of(Theme.INK, Math.min(0.45, 0.45 * arm)));
        }

        private static Shape cross(double x, double y, double arm) {
            var cross = new Path2D.Double(new Line2D.Double(x - arm, y - arm, x + arm, y + arm));
            cross.append(new Line2D.Double(x - arm, y + arm, x + arm, y - arm), false);
            return cross;
        }
    }

    /** Without fills, the sites are black dots. */
    record Sites(String label, double[] lats, double[] lons, List<Color> fills) implements MapLayer {
        @Override
        public boolean isField() {
            return false;
        }

        @Override
        public void register(Legend legend) {
            if (lats.length == 0) {
                return;
            }
            boolean plain = fills.isEmpty();
            legend.add(
                    label,
                    "sites",
                    (canvas, box) -> site(
                            canvas,
                            box.getCenterX(),
                            box.getCenterY(),
                            plain ? 1.6 : 2.6,
                            plain ? Theme.INK : Color.WHITE));
        }

        @Override
        public void draw(Canvas canvas, MapSheet sheet) {
            double spacing = Math.sqrt(sheet.frame().getWidth() * sheet.frame().getHeight() / Math.max(1, lats.length));
            double largest = Math.min(3.6, 1.6 + sheet.frame().getWidth() / 170);
            double radius = Math.max(1.1, Math.min(largest, 0.16 * spacing)) * (fills.isEmpty() ? 0.55 : 1);
            for (int i = 0; i < lats.length; i++) {
                Color fill = fills.isEmpty() ? Theme.INK : fills.get(i);
                sheet.find(lats[i], lons[i]).ifPresent(at -> site(canvas, at.getX(), at.getY(), radius, fill));
            }
        }

        private void site(Canvas canvas, double x, double y, double radius, Color fill) {
            Shape dot = Theme.dot(x, y, radius);
            canvas.fill(dot, fill);
            canvas.stroke(dot, Pen.of(fills.isEmpty() ? Color.WHITE : Theme.INK, Math.min(0.45, 0.22 * radius)));
        }
    }
}
