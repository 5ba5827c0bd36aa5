package org.paleofield.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.paleofield.core.InputException;

class BasemapTest {
    private static final Region EUROPE = new Region(34, 72, -12, 30);
    private static final Region WORLD = new Region(-90, 90, -180, 180);

    @ParameterizedTest
    @CsvSource({
        "34, 72, -12, 30, CONIC",
        "-55, -20, 280, 320, CONIC",
        "-11, 13, 119, 281, CYLINDRICAL",
        "-30, 30, -180, 180, CYLINDRICAL",
        "50, 90, -180, 180, POLAR",
        "-90, -60, -180, 180, POLAR",
        "-60, 90, -180, 180, ROBINSON"
    })
    void choosesAProjectionThatSuitsTheRegion(
            double south, double north, double west, double east, Projection expected) {
        assertThat(Basemap.of(new Region(south, north, west, east), Projection.AUTOMATIC)
                        .projection())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @EnumSource(names = {"CONIC", "POLAR"})
    void equalAreaProjectionsKeepTheAreaOfABox(Projection projection) {
        double onSphere = Math.toRadians(20) * (Math.sin(Math.toRadians(65)) - Math.sin(Math.toRadians(40)));
        assertThat(area(Basemap.of(EUROPE, projection).box(40, 65, 350, 370)))
                .isCloseTo(onSphere, within(1e-4 * onSphere));
    }

    @Test
    void aPolarMapHasTheChordToThePoleAsItsRadius() {
        Basemap antarctic = Basemap.of(new Region(-90, -50, -180, 180), Projection.AUTOMATIC);
        Point2D point = antarctic.project(-60, 90);
        assertThat(point.getX()).isCloseTo(2 * Math.sin(Math.toRadians(15)), within(1e-9));
        assertThat(point.getY()).isCloseTo(0, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "48.9, 2.3, true",
        "-25, 134, true",
        "67, -178, true",
        "67, 178, true",
        "-85, 179, true",
        "-85, -10, true",
        "75, -40, true",
        "0, 180, false",
        "45, -30, false",
        "41.5, 50.5, false",
        "88, 0, false",
        "-60, 100, false"
    })
    void knownPlacesAreLandOrSeaWhereverTheMapIsCentred(double lat, double lon, boolean land) {
        for (Region region : List.of(WORLD, WORLD.centredOn(180), WORLD.centredOn(-75))) {
            Basemap map = Basemap.of(region, Projection.AUTOMATIC);
            assertThat(map.land(1000).contains(map.project(lat, region.wrap(lon))))
                    .as("%s", region)
                    .isEqualTo(land);
        }
    }

    @Test
    void landCoversTwentyNinePercentOfTheWorld() {
        double share = Stream.of(new Region(0, 90, -180, 180), new Region(-90, 0, 0, 360))
                        .mapToDouble(
                                half -> area(Basemap.of(half, Projection.POLAR).land(3000)))
                        .sum()
                / (4 * Math.PI);
        assertThat(share).isCloseTo(0.29, within(0.005));
    }

    @Test
    void noCoastRunsAlongTheSeamOfAPolarMap() {
        Basemap map = Basemap.of(new Region(-90, -60, -180, 180), Projection.POLAR);
        Shape inked = new BasicStroke(0.002f).createStrokedShape(map.coast(1000));
        assertThat(inked.contains(map.project(-88, 180))).isFalse();
        assertThat(inked.getBounds2D().getWidth()).isGreaterThan(0.6);
    }

    @Test
    void aCellOnTheSeamShowsAtBothEdges() {
        Basemap map = Basemap.of(WORLD, Projection.CYLINDRICAL);
        Shape cell = map.box(0, 10, 175, 185);
        assertThat(cell.contains(map.project(5, 177))).isTrue();
        assertThat(cell.contains(map.project(5, -177))).isTrue();
        assertThat(cell.contains(map.project(5, 0))).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void everyProjectionCanShowEveryRegion(Projection projection) {
        for (Region region : List.of(
                WORLD, EUROPE, new Region(60, 90, 0, 90), new Region(-1, 1, 179, 181), new Region(-90, 40, 0, 360))) {
            Rectangle2D bounds = Basemap.of(region, projection).outline().getBounds2D();
            assertThat(bounds.getWidth() * bounds.getHeight())
                    .as("%s", region)
                    .isFinite()
                    .isPositive();
        }
    }

    @Test
    void sitesOnBothSidesOfTheDateLineGiveAPacificRegion() {
        Region region = Region.around(new double[] {0, 5, -3, Double.NaN}, new double[] {130, -90, 179, 20});
        assertThat(region.contains(0, 180) && region.contains(5, -90) && region.contains(0, 130))
                .isTrue();
        assertThat(region.contains(0, 20)).isFalse();
        assertThatThrownBy(() -> Region.around(new double[] {95}, new double[] {0}))
                .isInstanceOf(InputException.class);
    }

    /** The shoelace formula; holes run the other way round. */
    private static double area(Shape shape) {
        double sum = 0;
        double[] point = new double[6];
        double[] start = point;
        double[] last = point;
        for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
            int type = path.currentSegment(point);
            double[] next = type == PathIterator.SEG_CLOSE ? start : point.clone();
            if (type == PathIterator.SEG_MOVETO) {
                start = next;
            } else {
                sum += last[0] * next[1] - next[0] * last[1];
            }
            last = next;
        }
        return Math.abs(sum) / 2;
    }
}
