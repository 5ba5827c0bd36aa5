package org.paleofield.nodes.internal.results;

import java.util.List;
import org.paleofield.core.data.Fields;
import org.paleofield.geo.GeoTiff;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Domain;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.Caveats;

/** Writes fields for a GIS. */
public final class WriteGeoTiff {
    private static final Port<Fields> FIELDS = Port.of(PortType.FIELDS, "Fields", "Maps on an evenly spaced grid.");
    private static final Parameter<String> FILE = Parameter.location(
                    "file", "File", Domain.Location.Access.WRITE_FILE, "tif", "tiff")
            .help("The GeoTIFF to write. An existing file is replaced.");
    private static final Parameter<List<String>> VARIABLES =
            Parameter.names("variables", "Variables", FIELDS).help("In the order of the bands. Leave empty for all.");

    public static final Node NODE = Node.declare("write-geotiff", "Write GeoTIFF", Category.RESULTS)
            .description("""
                    Writes fields as a GeoTIFF for a GIS, with a named band for each map.

                    Bands hold 32-bit numbers in latitude and longitude (WGS 84), and carry their variable, unit and age or \
                    other position. Masked cells are NaN, which is declared as the missing value.""")
            .inputs(FIELDS)
            .parameters(FILE, VARIABLES)
            .runs(WriteGeoTiff::run);

    private WriteGeoTiff() {}

    private static void run(Execution execution) {
        Fields fields = Caveats.on(execution.input(FIELDS), execution);
        List<String> names = execution.get(VARIABLES);
        execution.write(FILE, file -> GeoTiff.write(names.isEmpty() ? fields : fields.only(names), file));
    }
}
