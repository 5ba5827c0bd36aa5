package org.paleofield.geo;

import java.awt.geom.Point2D;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.operation.projection.AlbersEqualArea;
import org.geotools.referencing.operation.projection.EquidistantCylindrical;
import org.geotools.referencing.operation.projection.LambertAzimuthalEqualArea;
import org.geotools.referencing.operation.projection.MapProjection;
import org.geotools.referencing.operation.projection.Robinson;
import tech.units.indriya.function.Calculus;
import tech.units.indriya.function.DefaultNumberSystem;

/**
 * GeoTools' projections of the unit sphere. They are made by their providers directly: GeoTools' factories would load the
 * EPSG database, which takes seconds and does not ship.
 */
final class Projector {
    /** Keeps clear of the far pole and of the seam, where a projection is singular or two-valued. */
    private static final double CLEARANCE = 1e-4;

    static {
        // GeoTools' units would look this up through the thread's class loader, which in OSGi is not this bundle's.
        Calculus.setCurrentNumberSystem(new DefaultNumberSystem());
        // With assertions on, GeoTools inverts every point, and fails on the rounding of that near the poles.
        MapProjection.SKIP_SANITY_CHECKS = true;
    }

    private final MathTransform transform;
    private final double centre;

    Projector(Projection kind, Region region) {
        centre = region.middleLon();
        try {
            transform = switch (kind) {
                case CONIC -> new Conic().over(region);
                case POLAR -> polar(region);
                case ROBINSON -> new World().whole();
                case CYLINDRICAL, AUTOMATIC -> new Cylinder().over(region);
            };
        } catch (FactoryException e) {
            throw new IllegalStateException("GeoTools has no " + kind + " projection for " + region, e);
        }
    }

    Point2D project(double lat, double lon) {
        double[] point = {within(lon - centre, 180 - CLEARANCE), within(lat, 90 - 100 * CLEARANCE)};
        try {
            transform.transform(point, 0, point, 0, 1);
        } catch (TransformException e) {
            throw new IllegalStateException("Cannot project lat " + lat + ", lon " + lon, e);
        }
        return new Point2D.Double(point[0], point[1]);
    }

    private static double within(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }

    private static MathTransform polar(Region region) {
        var provider = new LambertAzimuthalEqualArea.Provider();
        ParameterValueGroup values = onSphere(provider);
        values.parameter("latitude_of_center").setValue(region.middleLat() < 0 ? -90.0 : 90.0);
        values.parameter("longitude_of_center").setValue(0.0);
        return provider.createMathTransform(values);
    }

    private static ParameterValueGroup onSphere(MapProjection.AbstractProvider provider) {
        ParameterValueGroup values = provider.getParameters().createValue();
        values.parameter("semi_major").setValue(1.0);
        values.parameter("semi_minor").setValue(1.0);
        return values;
    }

    private static final class Conic extends AlbersEqualArea.Provider {
        private static final long serialVersionUID = 1L;

        /** The standard parallels lie a sixth of the height inside the edges. */
        MathTransform over(Region region) {
            ParameterValueGroup values = onSphere(this);
            values.parameter("latitude_of_origin").setValue(region.middleLat());
            values.parameter("standard_parallel_1").setValue(region.south() + region.height() / 6);
            values.parameter("standard_parallel_2").setValue(region.north() - region.height() / 6);
            return createMathTransform(values);
        }
    }

    private static final class World extends Robinson.Provider {
        private static final long serialVersionUID = 1L;

        MathTransform whole() {
            return createMathTransform(onSphere(this));
        }
    }

    private static final class Cylinder extends EquidistantCylindrical.Provider {
        private static final long serialVersionUID = 1L;

        MathTransform over(Region region) throws FactoryException {
            ParameterValueGroup values = onSphere(this);
            values.parameter("standard_parallel_1").setValue(region.middleLat());
            return createMathTransform(values);
        }
    }
}
