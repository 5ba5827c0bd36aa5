package org.paleofield.knime;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.io.netcdf.NetcdfWriter;

/** KNIME interrupts a node that is cancelled, which is how code without a monitor learns of it. */
class InterruptTest {
    @Test
    void writingNetcdfStops(@TempDir Path folder) {
        Fields fields = Fields.of(Grid.regular(50, 8, 1, 1, 2), Field.of("mat", "degC", new double[] {9, 10}));
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> NetcdfWriter.write(fields, folder.resolve("maps.nc")))
                    .isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
