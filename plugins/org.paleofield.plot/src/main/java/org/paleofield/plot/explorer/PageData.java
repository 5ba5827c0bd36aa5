package org.paleofield.plot.explorer;

import java.awt.geom.Point2D;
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
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.posterior.Datum;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.summary.SummaryMaps;
import org.paleofield.geo.Basemap;
import org.paleofield.geo.Region;

/** What the explorer shows, as data.js reads it. */
final class PageData {
    /** The interval of a box's mean needs whole draws. They take a byte a value, and this many in all if there is the choice. */
    private static final double DRAW_BYTES = 6e6;

    private static final int FEWEST_DRAWS = 50;
    private static final int MOST_DRAWS = 400;

    /** Distinct points of the coast across the page's region. */
    private static final double COAST_DETAIL = 3000;

    private PageData() {}

    static Map<String, Object> of(
            String title, Posterior posterior, Optional<Fields> reference, Verdict verdict, Monitor monitor) {
        Fields maps = SummaryMaps.of(posterior, reference, 0.95, monitor);
        Grid grid = maps.grid();
        List<PageVariable> variables = posterior.layout().fields().stream()
                .filter(Quantity::gridded)
                .map(quantity -> new PageVariable(quantity, maps))
                .toList();
        double values = variables.stream().mapToDouble(PageVariable::drawWeight).sum();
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
        page.put("areas", Packing.floats(IntStream.range(0, grid.cells()).mapToDouble(grid::area)));
        Region around = around(grid);
        page.put("around", List.of(around.south(), around.north(), around.west(), around.east()));
        page.put("land", land(around));
        page.put("drawCount", draws);
        page.put("stepsPerSd", PageVariable.STEPS_PER_SD);
        page.put(
                "variables",
                variables.stream()
                        .map(variable -> variable.pack(posterior.draws(), draws))
                        .toList());
        page.put(
                "sites",
                sites(posterior.problem().map(problem -> problem.data()).orElse(List.of())));
        return page;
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
                                                    record -> Packing.floats(record.stream()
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
                .map(ring -> Packing.floats(
                        ring.stream().flatMapToDouble(point -> DoubleStream.of(point.getX(), point.getY()))))
                .toList();
    }

    private static boolean sameSpot(Point2D a, Point2D b, double step) {
        return Math.round(a.getX() / step) == Math.round(b.getX() / step)
                && Math.round(a.getY() / step) == Math.round(b.getY() / step);
    }
}
