package org.paleofield.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Units;
import org.paleofield.io.netcdf.NetcdfWriter;
import org.paleofield.io.table.CsvWriter;

/** Writes the data of prepare-ensemble, correct-ensemble and prepare-pollen: invented models of Europe, and invented counts. */
public final class PreparationExamples {
    private static final String TITLE = "Synthetic example data";
    private static final List<String> MODELS = List.of("SynthA", "SynthB", "SynthC", "SynthD");
    private static final Axis MONTHS = Axis.of(
            Axis.MONTH, "", IntStream.rangeClosed(1, 12).asDoubleStream().toArray());
    private static final double SECONDS_PER_YEAR = 365.25 * 86400;

    private PreparationExamples() {}

    public static void main(String[] args) throws IOException {
        RandomStream random = RandomStream.of(6000);
        monthlySeries(folder("prepare-ensemble"), random.child("series"));
        climatologies(folder("correct-ensemble"), random.child("climatologies"));
        pollen(folder("prepare-pollen"), random.child("pollen"));
    }

    /** Each model has its own grid and its own numbering of the years, and the first comes in two pieces. */
    private static void monthlySeries(Path folder, RandomStream random) throws IOException {
        for (int k = 0; k < MODELS.size(); k++) {
            Climate climate = Climate.random(random).warmerSummers(random);
            int years = k == 0 ? 2 : 4;
            for (int first = 1001 + 500 * k; first < 1005 + 500 * k; first += years) {
                int start = first;
                Axis time = Axis.of(
                        Axis.TIME,
                        "year",
                        IntStream.range(0, 12 * years)
                                .mapToDouble(m -> start + (m + 0.5) / 12)
                                .toArray());
                Field tas =
                        climate.temperature(grid(k), time, 273.15, 0.8, random).withUnit(Units.KELVIN);
                String period = first + "01-" + (first + years - 1) + "12";
                write(
                        Fields.of(grid(k), tas),
                        folder.resolve("tas_Amon_" + MODELS.get(k) + "_midHolocene_r1i1p1f1_gn_" + period + ".nc"));
            }
        }
    }

    /** A model's bias is the same in its past and its control run, so that their difference is free of it. */
    private static void climatologies(Path folder, RandomStream random) throws IOException {
        for (int k = 0; k < MODELS.size(); k++) {
            Climate control = Climate.random(random);
            for (String run : List.of("control", "past")) {
                Climate climate = run.equals("past") ? control.warmerSummers(random) : control;
                Fields fields = Fields.of(
                        grid(k),
                        climate.temperature(grid(k), MONTHS, 273.15, 0.2, random)
                                .withUnit(Units.KELVIN),
                        climate.precipitation(grid(k), 1 / SECONDS_PER_YEAR, random)
                                .withUnit("kg m-2 s-1"));
                write(fields, Files.createDirectories(folder.resolve(run)).resolve(MODELS.get(k) + "_" + run + ".nc"));
            }
        }
        Grid fine = Grid.regular(42.5, -1.5, 1, 16, 24);
        var observed = new Climate(0, 0, 0, 1);
        Fields fields = Fields.of(
                fine, observed.temperature(fine, MONTHS, 0, 0.2, random), observed.precipitation(fine, 1, random));
        write(
                fields.map(field -> field.withValues(
                        field.axes(),
                        IntStream.range(0, 12 * fine.cells())
                                .mapToDouble(i -> isSea(fine, i % fine.cells())
                                        ? Double.NaN
                                        : field.value(i / fine.cells(), i % fine.cells()))
                                .toArray())),
                folder.resolve("observed.nc"));
    }

    /** The fossil file is long, has its ages in ka, and names its taxa as another analyst would. */
    private static void pollen(Path folder, RandomStream random) throws IOException {
        List<String> taxa = List.of("Betula", "Picea", "Pinus", "Corylus", "Quercus", "Poaceae", "Cyperaceae");
        List<String> recorded = List.of(
                "Betula nana-type",
                "PICEA",
                "Pinus sylvestris",
                "Coryllus",
                "Quercus robur-type",
                "Gramineae",
                "Cyperaceae",
                "Betula pubescens",
                "Nuphar");
        List<ColumnSpec> columns = new ArrayList<>(List.of(
                ColumnSpec.text("Sample"),
                ColumnSpec.number("Latitude"),
                ColumnSpec.number("Longitude"),
                ColumnSpec.number("MTWA (°C)")));
        taxa.forEach(taxon -> columns.add(ColumnSpec.integer(taxon)));
        Table.Builder modern = Table.builder(new TableSpec(columns));
        for (int s = 0; s < 30; s++) {
            List<Object> row =
                    new ArrayList<>(List.of("Synthetic " + (s + 1), 43 + 0.5 * s, random.index(20), 23 - 0.25 * s));
            for (int t = 0; t < taxa.size(); t++) {
                row.add(count(t, 23 - 0.25 * s, random));
            }
            modern.add(row.toArray());
        }
        Table.Builder fossil = Table.builder(TableSpec.of(
                ColumnSpec.text("Core"),
                ColumnSpec.number("Age (ka)"),
                ColumnSpec.text("Taxon"),
                ColumnSpec.integer("Count")));
        for (int s = 0; s < 12; s++) {
            int core = s / 3;
            for (int t = 0; t < recorded.size(); t++) {
                fossil.add(
                        "Synthetic lake " + (core + 1),
                        5.5 + 0.5 * (s % 3),
                        recorded.get(t),
                        count(t % taxa.size(), 23 - 1.5 * core, random));
            }
        }
        CsvWriter.write(
                Table.of(
                        Column.ofTexts(
                                "Core",
                                IntStream.rangeClosed(1, 4)
                                        .mapToObj(core -> "Synthetic lake " + core)
                                        .toList()),
                        Column.ofNumbers("Latitude", 45, 48, 51, 54),
                        Column.ofNumbers("Longitude", 4, 6, 8, 10)),
                folder.resolve("sites.csv"));
        CsvWriter.write(modern.build(), folder.resolve("modern.csv"));
        CsvWriter.write(fossil.build(), folder.resolve("fossil.csv"));
        CsvWriter.write(
                Table.of(
                        Column.ofTexts(
                                "name",
                                List.of(
                                        "Betula nana-type",
                                        "Betula pubescens",
                                        "Pinus sylvestris",
                                        "Quercus robur-type",
                                        "Gramineae",
                                        "Nuphar",
                                        "Picea abies",
                                        "Corylus avellana",
                                        "Carex")),
                        Column.ofTexts(
                                "accepted",
                                List.of(
                                        "Betula",
                                        "Betula",
                                        "Pinus",
                                        "Quercus",
                                        "Poaceae",
                                        "exclude",
                                        "Picea",
                                        "Corylus",
                                        "Cyperaceae"))),
                folder.resolve("synonyms.csv"));
    }

    private static long count(int taxon, double warmth, RandomStream random) {
        double distance = (warmth - 15 - 1.4 * taxon) / 3;
        return Math.round(5 + 120 * Math.exp(0.3 * random.normal() - distance * distance / 2));
    }

    private static boolean isSea(Grid grid, int cell) {
        return grid.lat(cell) > 50 + 0.6 * grid.lon(cell);
    }

    private static Grid grid(int model) {
        double step = 2.5 + 0.4 * model;
        return Grid.regular(41, -3, step, (int) (18 / step) + 2, (int) (26 / step) + 2);
    }

    private static void write(Fields fields, Path file) throws IOException {
        NetcdfWriter.writeSingle(fields.with("title", TITLE), file);
    }

    private static Path folder(String workflow) throws IOException {
        Path folder = Files.createDirectories(Path.of("workflows", workflow, "data"));
        Files.writeString(folder.resolve("README.txt"), """
                Synthetic data, made by PreparationExamples in releng/example-data.
                Every model, site and number is invented.
                """);
        return folder;
    }

    /** How a model departs from the invented truth: in its mean, its seasons, its east-west slope and its rainfall. */
    private record Climate(double bias, double seasonality, double slope, double wetness) {
        static Climate random(RandomStream random) {
            return new Climate(
                    1.5 * random.normal(), random.normal(), 0.05 * random.normal(), Math.exp(0.2 * random.normal()));
        }

        Climate warmerSummers(RandomStream random) {
            return new Climate(
                    bias + 0.4 + 0.3 * random.normal(),
                    seasonality + 1 + 0.3 * random.normal(),
                    slope + 0.02 * random.normal(),
                    wetness * Math.exp(0.05 * random.normal()));
        }

        /** The steps begin in January. */
        Field temperature(Grid grid, Axis steps, double zero, double noise, RandomStream random) {
            double[] values = new double[steps.size() * grid.cells()];
            for (int i = 0; i < values.length; i++) {
                int cell = i % grid.cells();
                int month = i / grid.cells() % 12;
                double cycle = -(8 + seasonality + 0.15 * grid.lon(cell)) * Math.cos(2 * Math.PI * month / 12);
                values[i] = zero
                        + 14
                        + bias
                        - 0.5 * (grid.lat(cell) - 42)
                        + slope * grid.lon(cell)
                        + cycle
                        + noise * random.normal();
            }
            return Field.of("tas", Units.CELSIUS, List.of(steps), values);
        }

        Field precipitation(Grid grid, double scale, RandomStream random) {
            double[] values = new double[12 * grid.cells()];
            Arrays.setAll(
                    values,
                    i -> scale * wetness * (900 - 12 * grid.lon(i % grid.cells())) * Math.exp(0.05 * random.normal()));
            return Field.of("pr", Units.MM_PER_YEAR, List.of(MONTHS), values);
        }
    }
}
