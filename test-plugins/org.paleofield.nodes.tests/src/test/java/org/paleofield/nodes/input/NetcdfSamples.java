package org.paleofield.nodes.input;

import java.nio.file.Path;
import org.paleofield.core.data.Field;
import org.paleofield.nodes.NodeRun;
import org.paleofield.testing.Folders;

/** Small made-up NetCDF files, each with one trait that is easily misread. */
final class NetcdfSamples {
    private NetcdfSamples() {}

    static Path sample(String name) {
        return Folders.repository()
                .resolve("test-plugins/org.paleofield.nodes.tests/src/test/resources/org/paleofield/nodes/input/netcdf")
                .resolve(name + ".nc");
    }

    /** The one variable that Derive Climate Variables makes of what was loaded. */
    static Field derive(NodeRun loaded, String... settings) {
        return Inputs.fields(Inputs.node("derive-climate-variables", settings)
                        .input(0, Inputs.fields(loaded))
                        .run())
                .variables()
                .get(0);
    }
}
