package org.paleofield.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Units;
import org.paleofield.io.netcdf.NetcdfWriter;
import org.paleofield.io.table.CsvWriter;

/** Writes the data of twin-experiments: four invented simulations of Europe, each with its own smooth errors. */
public final class TwinExamples {
    private static final Grid GRID = Grid.regular(44, 0, 4, 4, 5);
    private static final Axis MEMBERS =
            Axis.labelled(Axis.MEMBER, List.of("Synthetic A", "Synthetic B", "Synthetic C", "Synthetic D"));
    private static final int SITES = 8;
    private static final int WAVES = 30;

    /** In radians per degree, for errors that are alike over about ten degrees. */
    private static final double WAVE_NUMBER = 0.15;

    private TwinExamples() {}

    public static void main(String[] args) throws IOException {
        RandomStream random = RandomStream.of(2019);
        Path folder = Files.createDirectories(Path.of("workflows/twin-experiments/data"));
        Fields ensemble = Fields.of(GRID, field("mtwa", 23, 1.5, random), field("mtco", 5, 2.2, random));
        NetcdfWriter.writeSingle(ensemble.with("title", "Synthetic example data"), folder.resolve("ensemble.nc"));
        CsvWriter.write(network(random), folder.resolve("network.csv"));
        Files.writeString(folder.resolve("README.txt"), """
                Synthetic data, made by TwinExamples in releng/example-data.
                The sites and the simulations are invented.
                """);
    }

    private static Field field(String name, double south, double spread, RandomStream random) {
        double[] values = new double[MEMBERS.size() * GRID.cells()];
        for (int k = 0; k < MEMBERS.size(); k++) {
            for (int wave = 0; wave < WAVES; wave++) {
                double north = WAVE_NUMBER * random.normal();
                double east = WAVE_NUMBER * random.normal();
                double phase = 2 * Math.PI * random.uniform();
                for (int cell = 0; cell < GRID.cells(); cell++) {
                    values[k * GRID.cells() + cell] += spread
                            * Math.sqrt(2.0 / WAVES)
                            * Math.cos(north * GRID.lat(cell) + east * GRID.lon(cell) + phase);
                }
            }
            for (int cell = 0; cell < GRID.cells(); cell++) {
                values[k * GRID.cells() + cell] += south - 0.45 * (GRID.lat(cell) - 42) + 0.3 * random.normal();
            }
        }
        return Field.of(name, Units.CELSIUS, List.of(MEMBERS), values);
    }

    private static Table network(RandomStream random) {
        Table.Builder table = Table.builder(TableSpec.of(
                ColumnSpec.text("site"),
                ColumnSpec.number("lat"),
                ColumnSpec.number("lon"),
                ColumnSpec.text("variable"),
                ColumnSpec.number("sd")));
        IntStream.of(random.permutation(GRID.cells())).limit(SITES).sorted().forEach(cell -> {
            table.add("Synthetic site " + cell, GRID.lat(cell), GRID.lon(cell), "mtwa", 1.0);
            table.add("Synthetic site " + cell, GRID.lat(cell), GRID.lon(cell), "mtco", 2.0);
        });
        return table.build();
    }
}
