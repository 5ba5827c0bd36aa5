package org.paleofield.plot;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.paleofield.core.data.Grid;
import org.paleofield.geo.Basemap;
import org.paleofield.plot.internal.canvas.Canvas;
import org.paleofield.plot.internal.canvas.Pen;

/** A panel with coastlines and a graticule, on which cells and sites are coloured on one scale. */
public final class MapChart extends Panel {
    private static final Color LAND = new Color(0xD9D9D9);
    private static final Color SEA = Color.WHITE;
    private static final Pen COAST = Pen.of(new Color(0x303030), 0.35);
    private static final double TALLEST = 340;

    private final Basemap basemap;
    private final Graticule graticule;
    private final List<MapLayer> layers = new ArrayList<>();
    private @Nullable ColourScale scale;
    private boolean landCovered;
    private boolean seaCovered;

    private MapChart(String title, Basemap basemap) {
        super(title);
        this.basemap = basemap;
        graticule = new Graticule(basemap);
    }

    public static MapChart of(String title, Basemap basemap) {
        return new MapChart(title, basemap);
    }

    /** One value for each cell; NaN is left blank. */
    public MapChart cells(Grid grid, double[] values, ColourScale colours) {
        scale = colours;
        layers.add(new MapLayer.Cells(grid, values.clone(), colours));
        return this;
    }

    /** Puts a small cross on the chosen cells; the label says what it means. */
    public MapChart marks(String label, Grid grid, IntPredicate marked) {
        layers.add(new MapLayer.Crosses(
                label, grid, IntStream.range(0, grid.cells()).filter(marked).toArray()));
        return this;
    }

    /** Dots that show only where the sites are. */
    public MapChart sites(String label, double[] lats, double[] lons) {
        layers.add(new MapLayer.Sites(label, lats.clone(), lons.clone(), List.of()));
        return this;
    }

    /** Circles filled by value. Sites without a value are left out. */
    public MapChart sites(String label, double[] lats, double[] lons, double[] values, ColourScale colours) {
        scale = colours;
        int[] known = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .toArray();
        layers.add(new MapLayer.Sites(
                label,
                Arrays.stream(known).mapToDouble(i -> lats[i]).toArray(),
                Arrays.stream(known).mapToDouble(i -> lons[i]).toArray(),
                Arrays.stream(known)
                        .mapToObj(i -> colours.colour(colours.classOf(values[i])))
                        .toList()));
        return this;
    }

    /** Paints the land over the cells, for a field of the sea. */
    public MapChart coverLand() {
        landCovered = true;
        return this;
    }

    /** Shows cells on land only. */
    public MapChart coverSea() {
        seaCovered = true;
        return this;
    }

    @Override
    Margins margins(double width) {
        return graticule.margins();
    }

    @Override
    Rectangle2D frame(double room, int rows) {
        Rectangle2D bounds = basemap.outline().getBounds2D();
        double factor = Math.min(room / bounds.getWidth(), Math.min(TALLEST, 1.5 * room) / bounds.getHeight());
        return new Rectangle2D.Double(0, 0, factor * bounds.getWidth(), factor * bounds.getHeight());
    }

    @Override
    double foot(double frameWidth) {
        return Graticule.FOOT;
    }

    @Override
    boolean stretches() {
        return false;
    }

    @Override
    Optional<ColourScale> colourScale() {
        return Optional.ofNullable(scale);
    }

    @Override
    void register(Legend legend) {
        layers.forEach(layer -> layer.register(legend));
    }

    @Override
    void draw(Canvas canvas, Rectangle2D frame, Margins margins, Legend legend) {
        var sheet = new MapSheet(basemap, frame);
        Shape outline = sheet.place(basemap.outline());
        Shape land = sheet.place(basemap.land(sheet.detail()));
        canvas.fill(outline, SEA);
        canvas.fill(land, LAND);
        layers.stream().filter(MapLayer::isField).forEach(layer -> layer.draw(canvas, sheet));
        if (landCovered) {
            canvas.fill(land, LAND);
        }
        if (seaCovered) {
            var sea = new Path2D.Double(Path2D.WIND_EVEN_ODD);
            sea.append(outline, false);
            sea.append(land, false);
            canvas.fill(sea, SEA);
        }
        graticule.drawLines(canvas, sheet);
        canvas.stroke(sheet.place(basemap.coast(sheet.detail())), COAST);
        canvas.stroke(outline, Theme.FRAME);
        layers.stream().filter(layer -> !layer.isField()).forEach(layer -> layer.draw(canvas, sheet));
        graticule.drawLabels(canvas, sheet, margins);
    }
}
