package org.paleofield.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

/**
 * Writes the data of spatial-pollen, spatial-local and spatial-published: an invented Europe whose past summers were warmer in the north and
 * cooler in the south, six simulations that each get this partly right, and noisy proxies. Nothing is drawn from the model.
 */
public final class SpatialExamples {
    public static final Grid GRID = Grid.regular(37, -9, 2.5, 14, 16);

    private static final List<String> VARIABLES = List.of("mtwa", "mtco");
    private static final int MEMBERS = 6;
    static final int TAXA = 30;
    /** South, north, west and east edges of boxes that are mostly land. */
    private static final double[][] LAND = {
        {37.5, 43, -7, -1},
        {44, 49, -0.5, 7},
        {45.5, 53, 7, 18},
        {41, 54, 19.5, 27.5},
        {51.5, 55, -3, -0.5},
        {58, 63, 8, 16},
        {63, 68.5, 15, 20},
        {61, 69, 25, 29},
        {55, 59, 24.5, 29}
    };

    private final RandomStream random = RandomStream.of(6000);
    private final List<Waves> pastDetail = List.of(new Waves(0.7, random), new Waves(1, random));
    /** Each taxon's optimum of both variables, and its tolerance. */
    private final List<double[]> niches = Stream.generate(() ->
                    new double[] {8 + 20 * random.uniform(), -16 + 28 * random.uniform(), 3 + 3 * random.uniform()})
            .limit(TAXA)
            .toList();

    private interface Taxa {
        Stream<Object> at(double warm, double cold);
    }

    SpatialExamples() {}

    public static void main(String[] args) throws IOException {
        var world = new SpatialExamples();
        Fields ensemble = world.ensemble();
        Path pollen = Files.createDirectories(Path.of("workflows/spatial-pollen/data"));
        Path local = Files.createDirectories(Path.of("workflows/spatial-local/data"));
        Path published = Files.createDirectories(Path.of("workflows/spatial-published/data"));
        for (Path folder : List.of(pollen, local, published)) {
            NetcdfWriter.writeSingle(ensemble, folder.resolve("ensemble.nc"));
            NetcdfWriter.writeSingle(reference(), folder.resolve("reference.nc"));
            Files.writeString(
                    folder.resolve("README.txt"),
                    "Synthetic data, made by SpatialExamples in releng/example-data.\nThe sites, taxa, simulations and climates are invented.\n");
        }
        CsvWriter.write(world.modern(700, world::counts), pollen.resolve("modern.csv"));
        CsvWriter.write(world.fossil(90, world::counts), pollen.resolve("fossil.csv"));
        CsvWriter.write(world.values(), local.resolve("proxies.csv"));
        CsvWriter.write(world.modern(600, world::presences), published.resolve("modern.csv"));
        CsvWriter.write(world.fossil(20, world::presences), published.resolve("fossil.csv"));
    }

    static double today(int variable, double lat, double lon) {
        return variable == 0 ? 25 - 0.42 * (lat - 37) + 0.07 * (lon - 10) : 8 - 0.5 * (lat - 37) - 0.25 * (lon - 3);
    }

    private static double change(int variable, double lat, double lon) {
        return variable == 0 ? 0.7 + 0.1 * (lat - 52) : 0.4 + 0.06 * (lat - 52) + 0.04 * (lon - 10);
    }

    double past(int variable, double lat, double lon) {
        return today(variable, lat, lon)
                + change(variable, lat, lon)
                + pastDetail.get(variable).at(lat, lon);
    }

    private static Fields reference() {
        return labelled(IntStream.range(0, 2)
                .mapToObj(v -> Field.of(
                        VARIABLES.get(v),
                        Units.CELSIUS,
                        IntStream.range(0, GRID.cells())
                                .mapToDouble(cell -> today(v, GRID.lat(cell), GRID.lon(cell)))
                                .toArray()))
                .toList());
    }

    private Fields ensemble() {
        Axis members = Axis.labelled(
                Axis.MEMBER,
                IntStream.range(0, MEMBERS)
                        .mapToObj(k -> "Synthetic " + (char) ('A' + k))
                        .toList());
        List<Field> fields = new ArrayList<>();
        double[] biases = random.normals(MEMBERS);
        for (int v = 0; v < 2; v++) {
            double[] values = new double[MEMBERS * GRID.cells()];
            for (int k = 0; k < MEMBERS; k++) {
                var errors = new Waves(v == 0 ? 0.9 : 1.3, random);
                double strength = 0.2 + random.uniform();
                for (int cell = 0; cell < GRID.cells(); cell++) {
                    double lat = GRID.lat(cell);
                    double lon = GRID.lon(cell);
                    values[k * GRID.cells() + cell] = today(v, lat, lon)
                            + strength * change(v, lat, lon)
                            + 0.6 * biases[k]
                            + errors.at(lat, lon)
                            + 0.1 * random.normal();
                }
            }
            fields.add(Field.of(VARIABLES.get(v), Units.CELSIUS, List.of(members), values));
        }
        return labelled(fields);
    }

    private Table modern(int samples, Taxa taxa) {
        Table.Builder table = Table.builder(withTaxa(
                ColumnSpec.text("sample"),
                ColumnSpec.number("lat"),
                ColumnSpec.number("lon"),
                ColumnSpec.number("mtwa"),
                ColumnSpec.number("mtco")));
        for (int s = 1; s <= samples; s++) {
            double[] site = site();
            // Sites differ from their surroundings, as they do with height.
            double warm = today(0, site[0], site[1]) + 2 * random.normal();
            double cold = today(1, site[0], site[1]) + 2 * random.normal();
            table.add(Stream.concat(
                            Stream.<Object>of("synthetic-" + s, site[0], site[1], rounded(warm), rounded(cold)),
                            taxa.at(warm, cold))
                    .toArray());
        }
        return table.build();
    }

    private Table fossil(int samples, Taxa taxa) {
        Table.Builder table = Table.builder(withTaxa(
                ColumnSpec.text("sample"),
                ColumnSpec.text("site"),
                ColumnSpec.number("lat"),
                ColumnSpec.number("lon"),
                ColumnSpec.number("age_bp")));
        for (int s = 1; s <= samples; s++) {
            double[] site = site();
            table.add(Stream.concat(
                            Stream.<Object>of(
                                    "synthetic-" + s,
                                    "Synthetic lake " + s,
                                    site[0],
                                    site[1],
                                    5700 + random.index(600)),
                            taxa.at(past(0, site[0], site[1]), past(1, site[0], site[1])))
                    .toArray());
        }
        return table.build();
    }

    private Table values() {
        Table.Builder table = Table.builder(TableSpec.of(
                ColumnSpec.text("site"),
                ColumnSpec.number("lat"),
                ColumnSpec.number("lon"),
                ColumnSpec.text("variable"),
                ColumnSpec.number("value"),
                ColumnSpec.number("sd")));
        for (int s = 1; s <= 50; s++) {
            double[] site = site();
            for (int v = 0; v < 2; v++) {
                double sd = rounded((0.7 + 0.6 * random.uniform()) * (1 + 0.5 * v));
                // The stated error leaves out how a site differs from its cell.
                table.add(
                        "Synthetic site " + s,
                        site[0],
                        site[1],
                        VARIABLES.get(v),
                        rounded(past(v, site[0], site[1]) + Math.hypot(sd, 0.8) * random.normal()),
                        sd);
            }
        }
        return table.build();
    }

    /** About 400 grains. The taxa share a site's quirks, so they are not independent given its climate. */
    Stream<Object> counts(double warm, double cold) {
        double feltWarm = warm + random.normal();
        double feltCold = cold + 1.5 * random.normal();
        double[] abundance = niches.stream()
                .mapToDouble(niche -> Math.exp(1.5 * random.normal()
                        - (Math.pow(feltWarm - niche[0], 2) + Math.pow((feltCold - niche[1]) / 1.5, 2))
                                / (2 * niche[2] * niche[2])))
                .toArray();
        double sum = Arrays.stream(abundance).sum();
        return Arrays.stream(abundance).mapToObj(amount -> Math.round(400 * amount / sum));
    }

    /**
     * Pairs of taxa that replace each other along a gradient, independently of the other pairs. The presences then say all that the
     * absences would, so the published likelihood holds.
     */
    private Stream<Object> presences(double warm, double cold) {
        return IntStream.range(0, TAXA / 2).boxed().flatMap(pair -> {
            double[] niche = niches.get(pair);
            double logit =
                    pair % 2 == 0 ? (warm - 18 - 0.3 * (niche[0] - 18)) / 2 : (cold + 3 - 0.3 * (niche[1] + 2)) / 3;
            int present = random.uniform() < 1 / (1 + Math.exp(-logit)) ? 1 : 0;
            return Stream.of(present, 1 - present);
        });
    }

    double[] site() {
        double[] box = LAND[
                random.categorical(Arrays.stream(LAND)
                        .mapToDouble(b -> Math.log((b[1] - b[0]) * (b[3] - b[2])))
                        .toArray())];
        return new double[] {
            rounded(box[0] + (box[1] - box[0]) * random.uniform()),
            rounded(box[2] + (box[3] - box[2]) * random.uniform())
        };
    }

    private static TableSpec withTaxa(ColumnSpec... first) {
        return TableSpec.of(first)
                .plus(IntStream.rangeClosed(1, TAXA)
                        .mapToObj(t -> ColumnSpec.integer("Taxon " + t))
                        .toArray(ColumnSpec[]::new));
    }

    private static Fields labelled(List<Field> fields) {
        return Fields.of(GRID, fields).with("title", "Synthetic example data");
    }

    private static double rounded(double value) {
        return Math.rint(100 * value) / 100;
    }

    /** A smooth random map: plane waves from about 12 to 120 degrees long, the longer ones stronger. */
    private static final class Waves {
        private static final int COUNT = 24;
        private final List<double[]> waves;

        Waves(double sd, RandomStream random) {
            waves = Stream.generate(() -> {
                        double number = 0.05 * Math.pow(10, Math.pow(random.uniform(), 2));
                        double direction = 2 * Math.PI * random.uniform();
                        return new double[] {
                            number * Math.cos(direction),
                            0.7 * number * Math.sin(direction),
                            2 * Math.PI * random.uniform(),
                            sd * Math.sqrt(2.0 / COUNT)
                        };
                    })
                    .limit(COUNT)
                    .toList();
        }

        double at(double lat, double lon) {
            return waves.stream()
                    .mapToDouble(wave -> wave[3] * Math.cos(wave[0] * lat + wave[1] * lon + wave[2]))
                    .sum();
        }
    }
}
