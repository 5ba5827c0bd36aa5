package org.paleofield.io.internal.netcdf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Fields;
import org.paleofield.core.prepare.Regridding;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.NetcdfReader;
import org.paleofield.testing.Folders;
import org.paleofield.testing.Peers;

/** Decoded values, coordinates and dates against xarray and cftime. */
class RealNetcdfTest {
    private static final String PEER = """
            import sys, os, xarray, numpy as np
            for path in sys.argv[2:]:
                data = xarray.open_dataset(path, decode_times=False)
                for name, v in data.data_vars.items():
                    place = {c.lower()[:3]: v[c] for c in v.coords if c.lower()[:3] in ('lat', 'lon')}
                    if len(place) == 2:
                        lat, lon = place['lat'], place['lon']
                        if lat.ndim == 1:
                            v = v.sortby(lat.name).transpose(..., lat.dims[0], lon.dims[0])
                            lat = v[lat.name]
                        for part, array in ('values', v), ('lat', lat), ('lon', lon):
                            array.values.astype('>f8').tofile(os.path.join(sys.argv[1], f'{os.path.basename(path)}.{name}.{part}'))
            """;

    @TempDir
    Path temp;

    @ParameterizedTest
    @ValueSource(strings = {"formats/netcdf", "pmip4_lgm_bioclim", "deglaciation", "pacific_sst"})
    void everyMapEqualsXarrays(String folder) throws IOException {
        List<Path> files = list(Folders.shared("data/" + folder)).stream()
                .filter(file -> file.toString().endsWith(".nc"))
                .toList();
        Peers.python(
                List.of("xarray", "netCDF4"),
                PEER,
                Stream.concat(Stream.of(temp), files.stream())
                        .map(Path::toString)
                        .toArray(String[]::new));
        var asStored = new FieldOptions(
                "",
                FieldOptions.Combination.AUTOMATIC,
                FieldOptions.Selection.ALL,
                FieldOptions.Selection.ALL,
                Map.of(),
                Map.of(),
                false,
                "",
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                Regridding.NONE);
        int compared = 0;
        for (Path file : files) {
            Fields fields = NetcdfReader.read(file, asStored, Monitor.silent());
            for (CfFile.Stack stack : CfFile.scan(file, name -> true, new HashSet<>(), Monitor.silent())
                    .stacks()) {
                String stem = file.getFileName() + "." + stack.name();
                if (stack.placement() instanceof Placement.Curvilinear) {
                    // Such a field is regridded as it loads, so what goes into that is compared.
                    double[] stored = Datasets.with(file, Monitor.silent(), dataset -> dataset.read(stack.variable()));
                    new Packing(stack.variable()).decode(stored);
                    assertEqual(stored, stem + ".values");
                } else {
                    assertEqual(fields.get(stack.name()).values(), stem + ".values");
                    assertEqual(fields.grid().latitudes(), stem + ".lat");
                    assertEqual(fields.grid().longitudes(), stem + ".lon");
                }
                compared++;
            }
        }
        assertThat(3 * compared).isPositive().isEqualTo(list(temp).size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"standard", "proleptic_gregorian", "julian", "noleap", "all_leap", "360_day"})
    void monthsEqualCftimes(String calendar) {
        double[] days = new Random(4)
                .ints(2000, -500_000, 300_000)
                .mapToDouble(day -> day + 0.5)
                .toArray();
        String months = Peers.python(
                List.of("cftime"),
                """
                import sys, cftime
                dates = cftime.num2date([float(day) for day in sys.argv[2].split()], 'days since 1500-03-01', sys.argv[1])
                print(*(12 * date.year + date.month - 1 for date in dates))
                """,
                calendar,
                Arrays.stream(days).mapToObj(Double::toString).collect(Collectors.joining(" ")));
        var time = new Variable(
                "time",
                Variable.Type.DOUBLE,
                List.of("time"),
                List.of(days.length),
                Map.of("units", "days since 1500-03-01", "calendar", calendar),
                Map.of(),
                Map.of());
        double[] years =
                TimeUnits.decode(time, days, Monitor.silent()).orElseThrow().values();
        assertThat(Arrays.stream(years)
                        .mapToObj(year -> Long.toString((long) Math.floor(12 * year)))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(months.strip());
    }

    /** xarray unpacks in single precision. */
    private void assertEqual(double[] actual, String name) throws IOException {
        java.nio.DoubleBuffer expected =
                ByteBuffer.wrap(Files.readAllBytes(temp.resolve(name))).asDoubleBuffer();
        assertThat(actual.length).as(name).isEqualTo(expected.remaining());
        assertThat(IntStream.range(0, actual.length)
                        .filter(i -> Double.isNaN(actual[i])
                                ? !Double.isNaN(expected.get(i))
                                : !(Math.abs(actual[i] - expected.get(i)) <= 2e-7 * Math.abs(actual[i])))
                        .limit(3))
                .as(name)
                .isEmpty();
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
