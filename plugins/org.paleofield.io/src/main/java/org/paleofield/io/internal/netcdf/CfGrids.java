package org.paleofield.io.internal.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.prepare.Mesh;

/** Finds the latitudes and longitudes of a file's variables. */
final class CfGrids {
    private static final String WEST = "deg(rees?)?[_ ]?w(est)?";
    private static final String SOUTH = "deg(rees?)?[_ ]?south|deg(rees?)?[_ ]s|degreess";
    private static final Pattern REVERSED = Pattern.compile(WEST + "|" + SOUTH);

    private final Dataset dataset;
    private final Monitor monitor;
    private final Map<List<String>, Placement> known = new HashMap<>();

    /** A variable's coordinates, and which of its dimensions count the rows and the columns. */
    record Coordinates(Variable lat, Variable lon, String rows, String columns) {}

    CfGrids(Dataset dataset, Monitor monitor) {
        this.monitor = monitor;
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
        String unit = coordinate.text("units").toLowerCase(Locale.ROOT);
        if (unit.startsWith("radian")) {
            return Arrays.stream(values).map(Math::toDegrees).toArray();
        }
        if (!REVERSED.matcher(unit).matches()) {
            return values;
        }
        // Some files have both the sign and the direction, and mean it once.
        boolean signed = Arrays.stream(values).noneMatch(value -> value > 0);
        String reading = "'" + coordinate.name() + "' is in " + unit;
        if (Arrays.stream(values).anyMatch(value -> value < 0)) {
            monitor.raise(Finding.warning(
                    "coordinate-sign",
                    reading + " and has negative values, which were taken to be "
                            + (signed ? "west or south." : "east or north."),
                    "Check the map. If it is mirrored, state the coordinate in degrees_east or degrees_north."));
        } else {
            monitor.note(reading + ", so its values were made negative.");
        }
        return signed ? values : Arrays.stream(values).map(value -> 0.0 - value).toArray();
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
                || unit.matches(north ? "degrees?[_ ]?n(orth)?|" + SOUTH : "degrees?[_ ]?e(ast)?|" + WEST)
                || variable.name()
                        .toLowerCase(Locale.ROOT)
                        .matches(north ? "(nav_)?lat(itude)?s?" : "(nav_)?lon(g|gitude)?s?");
    }
}
