package org.paleofield.geo;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;

/**
 * Writes fields as GeoTIFF: one band of 32-bit floats for each map, in latitude and longitude on WGS 84, north up. The
 * bands' names and units and the missing value (NaN) go in GDAL's tags.
 */
public final class GeoTiff {
    private static final int WIDTH = 256;
    private static final int HEIGHT = 257;
    private static final int BITS_PER_SAMPLE = 258;
    private static final int COMPRESSION = 259;
    private static final int PHOTOMETRIC = 262;
    private static final int SAMPLES_PER_PIXEL = 277;
    private static final int ROWS_PER_STRIP = 278;
    private static final int PLANAR_CONFIGURATION = 284;
    private static final int EXTRA_SAMPLES = 338;
    private static final int SAMPLE_FORMAT = 339;
    private static final int PIXEL_SCALE = 33550;
    private static final int TIE_POINT = 33922;
    private static final int GEO_KEYS = 34735;
    private static final int GDAL_METADATA = 42112;
    private static final int GDAL_NO_DATA = 42113;

    /** Version 1.1.0 with three keys: a geographic model, pixels as areas, and EPSG 4326. */
    private static final int[] KEYS = {1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326};

    private static final int MOST_BANDS = 65535;
    private static final long MOST_BYTES = 4_000_000_000L;
    /** How far, as a share of the spacing, a centre may lie from its place on an even grid. */
    private static final double UNEVENNESS = 0.01;

    private GeoTiff() {}

    /** The variables' maps become bands in order; within a variable, the last axis varies fastest. */
    public static void write(Fields fields, Path file) throws IOException {
        Grid grid = fields.grid();
        requireEven(grid.latitudes(), grid.latitudeStep(), "latitudes");
        requireEven(grid.longitudes(), grid.longitudeStep(), "longitudes");
        int bands = fields.variables().stream().mapToInt(Field::layers).sum();
        if (bands == 0 || bands > MOST_BANDS || 4L * bands * grid.cells() > MOST_BYTES) {
            throw new InputException(
                    "A GeoTIFF holds 1 to 65535 maps and 4 GB, and these fields have " + bands + " maps of "
                            + grid.cells() + " cells.",
                    "Choose other variables, or use Write NetCDF.");
        }
        // A grid that goes round is turned to start at 180 degrees west, as a GIS expects.
        int first = grid.isPeriodic() ? westernmost(grid) : 0;
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            out.write(directory(fields, bands, first).header(bands, 4 * grid.cells()));
            for (Field field : fields.variables()) {
                for (int layer = 0; layer < field.layers(); layer++) {
                    out.write(band(grid, field.layer(layer), first));
                }
            }
        }
    }

    private static TiffDirectory directory(Fields fields, int bands, int first) {
        Grid grid = fields.grid();
        double west = wrapped(grid.longitudes()[first]) - grid.longitudeStep() / 2;
        double north = grid.latitudes()[grid.rows() - 1] + grid.latitudeStep() / 2;
        return new TiffDirectory()
                .longs(WIDTH, grid.columns())
                .longs(HEIGHT, grid.rows())
                .shorts(BITS_PER_SAMPLE, repeated(32, bands))
                .shorts(COMPRESSION, 1)
                .shorts(PHOTOMETRIC, 1)
                .shorts(SAMPLES_PER_PIXEL, bands)
                .longs(ROWS_PER_STRIP, grid.rows())
                .shorts(PLANAR_CONFIGURATION, bands > 1 ? 2 : 1)
                .shorts(EXTRA_SAMPLES, repeated(0, bands - 1))
                .shorts(SAMPLE_FORMAT, repeated(3, bands))
                .doubles(PIXEL_SCALE, grid.longitudeStep(), grid.latitudeStep(), 0)
                .doubles(TIE_POINT, 0, 0, 0, west, north, 0)
                .shorts(GEO_KEYS, KEYS)
                .text(GDAL_METADATA, metadata(fields))
                .text(GDAL_NO_DATA, "nan");
    }

    private static byte[] band(Grid grid, double[] values, int first) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * grid.cells());
        for (int row = grid.rows() - 1; row >= 0; row--) {
            for (int column = 0; column < grid.columns(); column++) {
                bytes.putFloat((float) values[row * grid.columns() + (first + column) % grid.columns()]);
            }
        }
        return bytes.array();
    }

    private static String metadata(Fields fields) {
        var xml = new StringBuilder("<GDALMetadata>");
        fields.attributes().forEach((name, value) -> xml.append(item(name, "", value)));
        int band = 0;
        for (Field field : fields.variables()) {
            for (int layer = 0; layer < field.layers(); layer++) {
                String sample = " sample=\"" + band++ + "\"";
                var name = new StringBuilder(field.name());
                int[] positions = Axis.positions(field.axes(), layer);
                for (int a = 0; a < positions.length; a++) {
                    Axis axis = field.axes().get(a);
                    name.append(" " + axis.name() + "=" + axis.label(positions[a]));
                    xml.append(item(axis.name(), sample, axis.label(positions[a])));
                }
                xml.append(item("DESCRIPTION", sample + " role=\"description\"", name.toString()))
                        .append(item("UNITTYPE", sample + " role=\"unittype\"", field.unit()))
                        .append(item(Field.DESCRIPTION, sample, field.description()));
            }
        }
        return xml.append("</GDALMetadata>").toString();
    }

    /** GDAL unescapes a value twice. */
    private static String item(String name, String attributes, String value) {
        return value.isEmpty()
                ? ""
                : "<Item name=\"" + escape(name) + "\"" + attributes + ">" + escape(escape(value)) + "</Item>";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("\\p{Cntrl}", " ");
    }

    private static int westernmost(Grid grid) {
        double[] lons = grid.longitudes();
        return IntStream.range(0, lons.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> wrapped(lons[i])))
                .orElseThrow();
    }

    private static double wrapped(double lon) {
        return lon - 360 * Math.floor((lon + 180) / 360);
    }

    private static int[] repeated(int value, int count) {
        return IntStream.generate(() -> value).limit(count).toArray();
    }

    private static void requireEven(double[] centres, double step, String name) {
        if (IntStream.range(0, centres.length)
                .anyMatch(i -> Math.abs(centres[i] - centres[0] - i * step) > UNEVENNESS * step)) {
            throw new InputException(
                    "A GeoTIFF needs an even grid, and these " + name + " are unevenly spaced.",
                    "Put Regrid Fields before this node, or use Write NetCDF.");
        }
    }
}
