package org.paleofield.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.NetcdfReader;
import org.paleofield.io.netcdf.NetcdfWriter;
import org.paleofield.io.table.CsvWriter;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/** What is written is read back the same. */
class RoundTripTest {
    private static final String AWKWARD = "ab Z09,;\t\"'=+-@#|\n<&é中.";

    @Property(tries = 300, seed = "9")
    void tables(@ForAll long seed) throws IOException {
        var random = new Random(seed);
        int rows = 1 + random.nextInt(12);
        var table = Table.of(
                Column.ofNumbers("lat", random.doubles(rows, -90, 90).toArray()),
                Column.ofTexts(
                        "site",
                        Stream.generate(() -> random.nextInt(9) == 0 ? "" : text(random))
                                .limit(rows)
                                .toList()),
                Column.ofNumbers(
                        "value",
                        DoubleStream.generate(() -> number(random, 300))
                                .limit(rows)
                                .toArray()),
                Column.ofIntegers(
                        "=" + text(random).replaceAll("\\s", ""),
                        random.ints(rows, 0, 1000)
                                .mapToDouble(n -> n < 100 ? Double.NaN : n)
                                .toArray()));
        Path file = Files.createTempFile("table", ".csv");
        try {
            CsvWriter.write(table, file);
            assertThat(ProxyReader.read(file, ProxyOptions.AUTOMATIC, Monitor.silent()))
                    .isEqualTo(table);
        } finally {
            Files.delete(file);
        }
    }

    @Property(tries = 150, seed = "9")
    void fields(@ForAll long seed) throws IOException {
        var random = new Random(seed);
        Grid grid = Grid.regular(
                random.nextDouble(-80, 30),
                random.nextDouble(-200, 350),
                random.nextDouble(0.1, 9),
                1 + random.nextInt(4),
                1 + random.nextInt(5));
        int year = random.nextInt(-3000, 3000);
        List<Axis> all = new ArrayList<>(List.of(
                Axis.labelled(Axis.MEMBER, List.of(text(random) + "1", text(random) + "2")),
                Axis.labelled("region", List.of(text(random))),
                Axis.of("level", "hPa", 850, 500),
                List.of(
                                Axis.ages(21_000, 6000.5, -50),
                                Axis.of(Axis.TIME, "year", year, year + 1),
                                Axis.of(Axis.TIME, "year", year + 11.5 / 12, year + 1 + 0.5 / 12),
                                Axis.of(Axis.MONTH, "", 1, 7))
                        .get(random.nextInt(4))));
        List<Field> variables = new ArrayList<>();
        for (int v = 0; v < 3; v++) {
            Collections.shuffle(all, random);
            List<Axis> axes = List.copyOf(all.subList(0, random.nextInt(5)));
            double[] values = DoubleStream.generate(() -> number(random, 15))
                    .limit((long) Axis.combinations(axes) * grid.cells())
                    .toArray();
            Field field = Field.of(
                            "v" + v, List.of("degC", "mm year-1", "", "W m-2").get(random.nextInt(4)), axes, values)
                    .with(Field.DESCRIPTION, text(random) + " anomaly");
            variables.add(random.nextBoolean() ? field.with(Field.ANOMALY, "true") : field);
        }
        Fields fields = Fields.of(grid, variables).with(Fields.CAVEAT, text(random));
        Path file = Files.createTempFile("fields", ".nc");
        try {
            NetcdfWriter.write(fields, file);
            assertThat(NetcdfReader.read(file, FieldOptions.ALL, Monitor.silent()))
                    .isEqualTo(fields);
        } finally {
            Files.delete(file);
        }
    }

    /** Without spaces at its ends, which readers trim. */
    private static String text(Random random) {
        String text = random.ints(1 + random.nextInt(8), 0, AWKWARD.length())
                .mapToObj(i -> AWKWARD.substring(i, i + 1))
                .collect(Collectors.joining());
        return text.isBlank() ? "x" : text.strip();
    }

    private static double number(Random random, int digits) {
        return random.nextInt(6) == 0
                ? Double.NaN
                : random.nextGaussian() * Math.pow(10, random.nextInt(-digits, digits));
    }
}
