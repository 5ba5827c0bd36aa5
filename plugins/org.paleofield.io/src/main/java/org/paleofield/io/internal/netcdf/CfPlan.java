package org.paleofield.io.internal.netcdf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Grid;

/** Lays out a CF file: coordinates with their bounds, labelled axes, and data under names that NetCDF allows. */
public final class CfPlan {
    /** How the source attribute of our own files begins; their metadata is taken at its word. */
    static final String SOURCE = "Paleofield";

    private static final String CRS = "crs";
    private static final String PAIR = "bnds";

    private final ClassicWriter writer = new ClassicWriter();
    private final Map<Axis, String> axisNames = new HashMap<>();
    private final Set<String> dataNames;
    private final Set<String> taken =
            new HashSet<>(Set.of("lat", "lon", "lat_bnds", "lon_bnds", "chain", "draw", CRS, PAIR));
    private boolean hasGrid;
    private boolean mapped;

    /** The names are those of the data to come; an axis gives way to them. */
    public CfPlan(Map<String, String> attributes, List<String> names) {
        dataNames = Set.copyOf(names);
        Map<String, String> global = new TreeMap<>(attributes);
        global.put("Conventions", "CF-1.8");
        global.merge("source", SOURCE, (given, ours) -> given.startsWith(ours) ? given : ours + ", from " + given);
        global.forEach((name, value) -> writer.globalAttribute(legal(name), value));
    }

    /** A dimension that counts from 0. */
    public String counter(String name, int length) {
        writer.dimension(name, length);
        writer.integers(
                name,
                Map.of("long_name", name),
                List.of(name),
                IntStream.range(0, length).toArray());
        return name;
    }

    /** The two dimensions of a map. A bare grid has no variables for its bounds and its datum, which ArviZ would take for draws. */
    public List<String> grid(Grid grid, boolean bare) {
        if (!hasGrid) {
            hasGrid = true;
            mapped = !bare;
            coordinate("lat", "latitude", "degrees_north", "Y", grid.latitudes(), grid.latitudeEdges());
            coordinate("lon", "longitude", "degrees_east", "X", grid.longitudes(), grid.longitudeEdges());
            if (mapped) {
                writer.integers(
                        CRS,
                        Map.of(
                                "grid_mapping_name", "latitude_longitude",
                                "semi_major_axis", 6378137.0,
                                "inverse_flattening", 298.257223563,
                                "longitude_of_prime_meridian", 0.0),
                        List.of(),
                        new int[] {0});
            }
        }
        return List.of("lat", "lon");
    }

    /** The dimensions of these axes. An axis that comes twice, as in a matrix, gets a second dimension. */
    public List<String> axes(List<Axis> axes) {
        List<String> names = new ArrayList<>();
        for (Axis axis : axes) {
            String name = axisNames.computeIfAbsent(axis, this::declare);
            names.add(names.contains(name) ? declare(axis) : name);
        }
        return names;
    }

    /**
     * Adds a variable whose values come in slabs.
     *
     * @param leading how many dimensions count the slabs; each slab fills the others
     */
    public void data(
            String name,
            String unit,
            Map<String, String> about,
            List<String> dimensions,
            boolean single,
            int leading,
            IntFunction<double[]> slabs) {
        Map<String, Object> attributes = new TreeMap<>();
        about.forEach((key, value) -> attributes.put(legal(key), value));
        attributes.putAll(CfUnits.attributes(unit));
        if (mapped) {
            attributes.put("grid_mapping", CRS);
        }
        attributes.put("_FillValue", single ? (Object) Float.NaN : (Object) Double.NaN);
        writer.numbers(unique(legal(name)), attributes, dimensions, single, leading, slabs);
    }

    public void write(Path file) throws IOException {
        writer.write(file);
    }

    private void coordinate(String name, String standard, String unit, String axis, double[] centres, double[] edges) {
        writer.dimension(name, centres.length);
        Map<String, Object> about = Map.of(
                "standard_name",
                standard,
                "long_name",
                standard,
                "units",
                unit,
                "axis",
                axis,
                "bounds",
                mapped ? name + "_bnds" : "");
        writer.numbers(name, about, List.of(name), false, 0, slab -> centres);
        if (mapped) {
            writer.dimension(PAIR, 2);
            double[] bounds = IntStream.range(0, 2 * centres.length)
                    .mapToDouble(i -> edges[(i + 1) / 2])
                    .toArray();
            writer.numbers(name + "_bnds", Map.of(), List.of(name, PAIR), false, 0, slab -> bounds);
        }
    }

    private String declare(Axis axis) {
        String name = unique(legal(axis.name()) + (dataNames.contains(axis.name()) ? "_axis" : ""));
        writer.dimension(name, axis.size());
        if (axis.isLabelled()) {
            writer.labels(name, unique(name + "_strlen"), axis.labels());
        } else if (axis.name().equals(Axis.TIME)) {
            // Twelve equal months are what a decimal year means here, so this calendar loses nothing.
            double[] days =
                    Arrays.stream(axis.values()).map(year -> (year - 1) * 360).toArray();
            writer.numbers(
                    name,
                    Map.of(
                            "standard_name",
                            "time",
                            "axis",
                            "T",
                            "units",
                            "days since 0001-01-01",
                            "calendar",
                            "360_day"),
                    List.of(name),
                    false,
                    0,
                    slab -> days);
        } else {
            Map<String, Object> about = new TreeMap<>();
            about.put("long_name", axis.name().equals(Axis.AGE) ? "calendar years before 1950" : axis.name());
            about.putAll(CfUnits.attributes(axis.unit()));
            writer.numbers(name, about, List.of(name), false, 0, slab -> axis.values());
        }
        return name;
    }

    private String unique(String wanted) {
        String name = wanted;
        for (int n = 2; !taken.add(name); n++) {
            name = wanted + "_" + n;
        }
        return name;
    }

    private static String legal(String name) {
        String plain = name.replaceAll("[^A-Za-z0-9_-]", "_");
        return plain.matches("[A-Za-z_].*") ? plain : "_" + plain;
    }
}
