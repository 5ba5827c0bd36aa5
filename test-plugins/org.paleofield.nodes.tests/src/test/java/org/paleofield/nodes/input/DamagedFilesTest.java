package org.paleofield.nodes.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.paleofield.nodes.input.Inputs.assertRefused;
import static org.paleofield.nodes.input.Inputs.fields;
import static org.paleofield.nodes.input.Inputs.netcdf;
import static org.paleofield.nodes.input.Inputs.table;
import static org.paleofield.nodes.input.Inputs.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Table;
import org.paleofield.testing.Peers;

/** Cuts and corrupts files at seeded places. The limits on time only turn a hang into a failure. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedFilesTest {
    private static final int TRIALS = Integer.getInteger("paleofield.damageTrials", 100);
    private static final String CDL = """
            dimensions: time = UNLIMITED; lat = 2; lon = 3;
            variables: double time(time); time:units = "days since 2000-01-01"; float lat(lat); float lon(lon);
              short tas(time, lat, lon); tas:units = "degC"; tas:scale_factor = 0.5;
            data: time = 15, 45; lat = 0, 1; lon = 0, 1, 2; tas = 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12;
            """;

    @TempDir
    Path temp;

    @ParameterizedTest
    @ValueSource(strings = {"csv", "txt", "tab", "tlx", "lpd", "xlsx", "xls"})
    void aDamagedTableIsReadOrRefusedClearly(String format) throws IOException {
        Path file = Samples.write(format, temp);
        Table whole = table(file);
        damage(file, () -> {
            Table read = table(file);
            if (format.matches("lpd|xlsx")) {
                assertThat(read).as("an archive has checksums").isEqualTo(whole);
            }
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"nc3", "nc6", "nc4"})
    void aDamagedNetcdfFileIsReadOrRefusedClearly(String kind) throws IOException {
        Path file = netcdf(temp.resolve("z.nc"), kind, CDL);
        damage(file, () -> fields(file));
    }

    @Test
    void soIsOneInTheNewestLayout() throws IOException {
        Path file = temp.resolve("z.nc");
        Peers.python(List.of("h5netcdf"), """
                import sys, h5netcdf
                with h5netcdf.File(sys.argv[1], 'w', libver='latest') as f:
                    f.dimensions = {'lat': 2, 'lon': 2}
                    f.create_variable('lat', ('lat',), 'f4')[:] = [0, 1]
                    f.create_variable('lon', ('lon',), 'f4')[:] = [0, 1]
                    f.create_variable('v', ('lat', 'lon'), 'f4', chunks=(1, 2), compression='gzip')[:] = [[1, 2], [3, 4]]
                """, file.toString());
        damage(file, () -> fields(file));
    }

    @ParameterizedTest
    @ValueSource(strings = {"nc3", "nc6", "nc4"})
    void aNetcdfFileCutAnywhereIsRefused(String kind) throws IOException {
        Path file = netcdf(temp.resolve("z.nc"), kind, CDL);
        byte[] whole = Files.readAllBytes(file);
        assertThat(fields(file).get("tas").value(1, 5)).isEqualTo(6);
        for (int lost = 1; lost <= whole.length; lost += 1 + lost / 8) {
            write(file, Arrays.copyOf(whole, whole.length - lost));
            assertRefused(() -> fields(file), "z.nc", "again");
        }
    }

    private static void damage(Path file, Runnable read) throws IOException {
        byte[] whole = Files.readAllBytes(file);
        var random = new Random(9);
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            byte[] bytes = trial % 4 == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole.clone();
            for (int n = 0; n < trial % 4; n++) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
            }
            write(file, bytes);
            try {
                read.run();
            } catch (InputException e) {
                assertThat(e.getMessage())
                        .as("trial " + trial)
                        .startsWith("z.")
                        .endsWith(".")
                        .doesNotContain("Exception", "java.", "ucar.");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(TRIALS / 10);
    }
}
