package org.paleofield.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.testing.Command;
import org.paleofield.testing.Peers;

class GeoTiffTest {
    private static final Grid GRID = Grid.regular(35, 349, 2, 3, 4);

    @TempDir
    Path folder;

    @Test
    void gdalReadsCoordinatesNamesUnitsAndMissingValues() throws IOException {
        double[] values = IntStream.range(0, 24)
                .mapToDouble(i -> i == 1 ? Double.NaN : i + 0.5)
                .toArray();
        String file = write(Fields.of(
                        GRID,
                        Field.of("mat_mean", "degC", List.of(Axis.ages(6000, 9000)), values),
                        Field.of("a<b&c", "mm year-1", new double[12]))
                .with(Fields.CAVEAT, "Errors are \"linearised\" & small."));
        Command info = Command.run(Peers.require("gdalinfo").toString(), file);
        assertThat(info.err()).isEmpty();
        assertThat(info.output())
                .contains(
                        "Size is 4, 3",
                        "ID[\"EPSG\",4326]",
                        "Origin = (-12.000000000000000,40.000000000000000)",
                        "Pixel Size = (2.000000000000000,-2.000000000000000)")
                .contains(
                        "Description = mat_mean age=9000",
                        "Description = a<b&c",
                        "Unit Type: degC",
                        "Unit Type: mm year-1",
                        "NoData Value=nan")
                .contains("caveat=Errors are \"linearised\" & small.");
        assertThat(at(file, 37, -7)).containsExactly("6.5", "18.5", "0");
        assertThat(at(file, 35, -9)).containsExactly("nan", "13.5", "0");
    }

    @Test
    void aGlobalGridStartsAtTheDateLine() throws IOException {
        Grid world = Grid.regular(-75, 15, 30, 6, 12);
        String file = write(Fields.of(
                world,
                Field.of(
                        "lon",
                        "",
                        IntStream.range(0, world.cells())
                                .mapToDouble(world::lon)
                                .toArray())));
        assertThat(at(file, 10, -100)).containsExactly("255");
        assertThat(at(file, 10, 100)).containsExactly("105");
    }

    @Test
    void theJdksReaderFindsTheNorthAtTheTop() throws IOException {
        String file = write(Fields.of(
                GRID,
                Field.of(
                        "lat", "", IntStream.range(0, 12).mapToDouble(GRID::lat).toArray())));
        Raster raster = ImageIO.read(Path.of(file).toFile()).getRaster();
        assertThat(raster.getSamples(3, 0, 1, 3, 0, (double[]) null)).containsExactly(39, 37, 35);
    }

    @Test
    void refusesAnUnevenGrid() {
        Grid uneven = Grid.of(new double[] {0, 1, 3}, new double[] {0});
        assertThatThrownBy(() -> write(Fields.of(uneven, Field.of("x", "", new double[3]))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("latitudes", "Regrid Fields");
    }

    private String write(Fields fields) throws IOException {
        Path file = folder.resolve("fields.tif");
        GeoTiff.write(fields, file);
        return file.toString();
    }

    private static List<String> at(String file, int lat, int lon) {
        return Peers.run("gdallocationinfo", "-valonly", "-wgs84", file, Integer.toString(lon), Integer.toString(lat))
                .lines()
                .toList();
    }
}
