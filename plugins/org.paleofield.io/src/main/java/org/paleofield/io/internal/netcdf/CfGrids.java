package org.paleofield.io.internal.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.paleofield.core.prepare.Mesh;

/** Finds the latitudes and longitudes of a file's variables. */
final class CfGrids {
    private final Dataset dataset;
    private final Map<List<String>, Placement> known = new HashMap<>();

    /** A variable's coordinates, and which of its dimensions count the rows and the columns. */
    record Coordinates(Variable lat, Variable lon, String rows, String columns) {}

    CfGrids(Dataset dataset) {
        this.dataset = dataset;
    }

    /** Empty for a variable that is not a map, and for the coordinates and bounds themselves. */
    Optional<Coordinates> coordinates(Variable variable) {
        boolean describes = is(variable, true)
                || is(variable, false)
                || variable.name().matches("(?i)(vertices|bounds)_.*|.*_(bnds|bounds|vertices)")
                || dataset.variables().stream()
                        .anyMatch(other -> other.text("bounds").equals(variable.name()));
        if (variable.type() == Variable.Type.TEXT || describes) {
            return Optional.empty();
        }
        return find(variable, true).flatMap(lat -> find(variable, false).flatMap(lon -> {
            if (lat.dimensions().size() == 2 && lat.dimensions().equals(lon.dimensions())) {
                return Optional.of(new Coordinates(
                        lat, lon, lat.dimensions().get(0), lat.dimensions().get(1)));
            }
            boolean crossed = lat.dimensions().size() == 1
                    && lon.dimensions().size() == 1
                    && !lat.dimensions().equals(lon.dimensions());
            return crossed
                    ? Optional.of(new Coordinates(
                            lat, lon, lat.dimensions().get(0), lon.dimensions().get(0)))
                    : Optional.empty();
        }));
    }

    Placement placement(Coordinates coordinates) throws IOException {
        List<String> key = List.of(coordinates.lat.name(), coordinates.lon.name());
        Placement placement = known.get(key);
        if (placement == null) {
            placement = read(coordinates);
            known.put(key, placement);
        }
        return placement;
    }

    private Placement read(Coordinates coordinates) throws IOException {
        double[] lats = degrees(coordinates.lat);
        double[] lons = degrees(coordinates.lon);
        if (coordinates.lat.dimensions().size() == 1) {
            return Placement.Rectilinear.of(lats, lons);
        }
        int rows = coordinates.lat.shape().get(0);
        int columns = coordinates.lat.shape().get(1);
        if (IntStream.range(0, lats.length)
                .allMatch(cell -> lats[cell] == lats[cell - cell % columns] && lons[cell] == lons[cell % columns])) {
            return Placement.Rectilinear.of(
                    IntStream.range(0, rows)
                            .mapToDouble(row -> lats[row * columns])
                            .toArray(),
                    Arrays.copyOf(lons, columns));
        }
        return new Placement.Curvilinear(Mesh.of(rows, columns, lats, lons), columns);
    }

    private double[] degrees(Variable coordinate) throws IOException {
        double[] values = Packing.coordinates(dataset, coordinate);
        return coordinate.text("units").startsWith("radian")
                ? Arrays.stream(values).map(Math::toDegrees).toArray()
                : values;
    }

    /** One that the variable names comes first, then one on a dimension of its own. */
    private Optional<Variable> find(Variable user, boolean north) {
        List<String> named = List.of(user.text("coordinates").split("\\s+", -1));
        return dataset.variables().stream()
                .filter(v -> !v.dimensions().isEmpty() && user.dimensions().containsAll(v.dimensions()) && is(v, north))
                .min(Comparator.comparingInt(
                        v -> named.contains(v.name()) ? 0 : v.dimensions().size()));
    }

    /** The axes of a rotated or projected grid may be called lat and lon too, and are not. */
    private static boolean is(Variable variable, boolean north) {
        String standard = variable.text("standard_name");
        String unit = variable.text("units").toLowerCase(Locale.ROOT);
        if (variable.type() == Variable.Type.TEXT
                || standard.matches("grid_l.*|projection_.*")
                || unit.matches("k?m|met(er|re)s?")) {
            return false;
        }
        return standard.equals(north ? "latitude" : "longitude")
                || unit.matches(north ? "degrees?[_ ]?n(orth)?" : "degrees?[_ ]?e(ast)?")
                || variable.name()
                        .toLowerCase(Locale.ROOT)
                        .matches(north ? "(nav_)?lat(itude)?s?" : "(nav_)?lon(g|gitude)?s?");
    }
}
