package org.paleofield.plot.explorer;

import java.awt.geom.Point2D;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Verdict;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Units;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.summary.SummaryMaps;
import org.paleofield.geo.Basemap;
import org.paleofield.geo.Region;

/** What the explorer shows, as data.js reads it. Long arrays are little-endian floats in base 64. */
final class PageData {
    private static final List<String> STATISTICS =
            List.of("mean", "sd", "q05", "q25", "q50", "q75", "q95", "anomaly", "exceedance");

    /** The interval of a box's mean needs whole draws. They take a byte a value, and this many in all if there is the choice. */
    private static final double DRAW_BYTES = 6e6;

    private static final int FEWEST_DRAWS = 50;
    private static final int MOST_DRAWS = 400;

    /** A draw is kept in this many parts of a standard deviation from the mean, so a byte spans five either way. */
    private static final int STEPS_PER_SD = 25;

    /** Distinct points of the coast across the page's region. */
    private static final double COAST_DETAIL = 3000;

    private PageData() {}

    static Map<String, Object> of(
            String title, Posterior posterior, Optional<Fields> reference, Verdict verdict, Monitor monitor) {
        Fields maps = SummaryMaps.of(posterior, reference, 0.95, monitor);
        Grid grid = maps.grid();
        List<Quantity> quantities =
                posterior.layout().fields().stream().filter(Quantity::gridded).toList();
        double values = quantities.stream()
                .mapToDouble(quantity -> (double) cells(maps, quantity).length * Axis.combinations(quantity.axes()))
                .sum();
        int draws = Math.min(
                posterior.draws().count(), (int) Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, DRAW_BYTES / values)));

        Map<String, Object> page = new TreeMap<>();
        page.put("title", title);
        page.put("model", posterior.model());
        page.put("grade", verdict.grade().name().toLowerCase(Locale.ROOT));
        page.put("headline", verdict.headline());
        page.put("reasons", verdict.reasons());
        page.put(
                "checks",
                verdict.checks().stream()
                        .map(check -> List.of(
                                check.label(),
                                verdict.outcome(check).label(),
                                verdict.answers(check).stream()
                                        .map(Finding::text)
                                        .collect(Collectors.joining(" "))))
                        .toList());
        page.put(
                "warnings",
                verdict.findings(Finding.Severity.WARNING).stream()
                        .map(Finding::message)
                        .toList());
        page.put("caveats", Finding.caveats(verdict.findings(Finding.Severity.CAVEAT)));
        page.put("lats", grid.latitudes());
        page.put("lons", grid.longitudes());
        page.put("latEdges", grid.latitudeEdges());
        page.put("lonEdges", grid.longitudeEdges());
        page.put("areas", floats(IntStream.range(0, grid.cells()).mapToDouble(grid::area)));
        Region around = around(grid);
        page.put("around", List.of(around.south(), around.north(), around.west(), around.east()));
        page.put("land", land(around));
        page.put("drawCount", draws);
        page.put("stepsPerSd", STEPS_PER_SD);
        page.put(
                "variables",
                quantities.stream()
                        .map(quantity -> variable(quantity, maps, posterior.draws(), draws))
                        .toList());
        page.put(
                "sites",
                sites(posterior.problem().map(problem -> problem.data()).orElse(List.of())));
        return page;
    }

    private static Map<String, Object> variable(Quantity quantity, Fields maps, Draws draws, int count) {
        int[] cells = cells(maps, quantity);
        int layers = Axis.combinations(quantity.axes());
        int[] elements = IntStream.range(0, layers * cells.length)
                .map(i -> i / cells.length * maps.grid().cells() + cells[i % cells.length])
                .toArray();
        Map<String, String> statistics = new TreeMap<>();
        for (String name : STATISTICS) {
            maps.find(quantity.name() + "_" + name)
                    .map(Field::values)
                    .ifPresent(all ->
                            statistics.put(name, floats(Arrays.stream(elements).mapToDouble(i -> all[i]))));
        }
        double[] mean = maps.get(quantity.name() + "_mean").values();
        double[] sd = maps.get(quantity.name() + "_sd").values();
        byte[] scores = new byte[count * elements.length];
        for (int d = 0; d < count; d++) {
            double[] draw = draws.draw((int) ((long) d * draws.count() / count), quantity.name());
            for (int i = 0; i < elements.length; i++) {
                long score = Math.round(STEPS_PER_SD * (draw[elements[i]] - mean[elements[i]]) / sd[elements[i]]);
                scores[d * elements.length + i] = (byte) Math.max(-Byte.MAX_VALUE, Math.min(Byte.MAX_VALUE, score));
            }
        }
        Map<String, Object> variable = new TreeMap<>();
        variable.put("name", quantity.name());
        variable.put("description", quantity.description());
        variable.put("unit", Units.label(quantity.unit()));
        variable.put(
                "temperature", Units.conversion(quantity.unit(), Units.CELSIUS).isPresent());
        variable.put("anomaly", quantity.anomaly());
        variable.put(
                "layers",
                IntStream.range(0, layers)
                        .mapToObj(layer -> label(quantity.axes(), layer))
                        .toList());
        if (quantity.axes().size() == 1 && !quantity.axes().get(0).isLabelled()) {
            variable.put("axis", quantity.axes().get(0).name());
            variable.put("positions", quantity.axes().get(0).values());
        }
        variable.put("cells", cells);
        variable.put("statistics", statistics);
        variable.put("scores", Base64.getEncoder().encodeToString(scores));
        return variable;
    }

    /** Those that have a value in some layer. */
    private static int[] cells(Fields maps, Quantity quantity) {
        Field mean = maps.get(quantity.name() + "_mean");
        return IntStream.range(0, mean.cells())
                .filter(cell ->
                        IntStream.range(0, mean.layers()).anyMatch(layer -> !Double.isNaN(mean.value(layer, cell))))
                .toArray();
    }

    private static String label(List<Axis> axes, int layer) {
        int[] positions = Axis.positions(axes, layer);
        return IntStream.range(0, axes.size())
                .mapToObj(a -> axes.get(a).name().equals(Axis.AGE)
                        ? axes.get(a).label(positions[a]) + " years BP"
                        : axes.get(a).name() + " " + axes.get(a).label(positions[a]))
                .collect(Collectors.joining(", "));
    }

    private static List<Map<String, Object>> sites(List<Datum> data) {
        Map<List<Object>, List<Datum>> bySite = data.stream()
                .filter(datum -> Double.isFinite(datum.lat() + datum.lon()))
                .collect(Collectors.groupingBy(
                        datum -> List.of(datum.site(), datum.lat(), datum.lon()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return bySite.values().stream()
                .map(own -> {
                    Map<String, Object> site = new TreeMap<>();
                    site.put("name", own.get(0).site());
                    site.put("lat", own.get(0).lat());
                    site.put("lon", own.get(0).lon());
                    site.put("cell", own.get(0).cell());
                    site.put(
                            "records",
                            own.stream()
                                    .collect(Collectors.groupingBy(
                                            Datum::variable,
                                            TreeMap::new,
                                            Collectors.collectingAndThen(
                                                    Collectors.toList(),
                                                    record -> floats(record.stream()
                                                            .flatMapToDouble(
                                                                    datum -> DoubleStream.of(
                                                                            datum.age(),
                                                                            datum.value(),
                                                                            datum.sd())))))));
                    return site;
                })
                .toList();
    }

    private static Region around(Grid grid) {
        double[] lats = grid.latitudeEdges();
        double[] lons = grid.longitudeEdges();
        double width = lons[grid.columns()] - lons[0];
        double margin = Math.max(width, lats[grid.rows()] - lats[0]);
        double aside = Math.min(margin, (360 - width) / 2);
        return new Region(
                Math.max(-90, lats[0] - margin / 2),
                Math.min(90, lats[grid.rows()] + margin / 2),
                lons[0] - aside,
                lons[grid.columns()] + aside);
    }

    /** Rings of longitude and latitude, without the points that are too close to tell apart. */
    private static List<String> land(Region region) {
        double step = (region.east() - region.west()) / COAST_DETAIL;
        return Basemap.landRings(region).stream()
                .map(ring -> IntStream.range(0, ring.size())
                        .filter(i -> i == 0 || !sameSpot(ring.get(i), ring.get(i - 1), step))
                        .mapToObj(ring::get)
                        .toList())
                .filter(ring -> ring.size() > 3)
                .map(ring ->
                        floats(ring.stream().flatMapToDouble(point -> DoubleStream.of(point.getX(), point.getY()))))
                .toList();
    }

    private static boolean sameSpot(Point2D a, Point2D b, double step) {
        return Math.round(a.getX() / step) == Math.round(b.getX() / step)
                && Math.round(a.getY() / step) == Math.round(b.getY() / step);
    }

    private static String floats(DoubleStream stream) {
        double[] values = stream.toArray();
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
        return Base64.getEncoder().encodeToString(bytes.array());
    }
}
