package org.paleofield.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.io.table.CsvWriter;

/** Writes the data of lake-cores: invented lakes and three cores whose counts follow the multi-core model's responses. */
public final class LakeExamples {
    private static final int LAKES = 70;
    private static final int SAMPLES = 24;
    private static final int GRAINS = 400;
    private static final List<Taxon> TAXA = List.of(
            new Taxon("Betula", 30, 0.5, 6),
            new Taxon("Pinus", 32, 3, 5),
            new Taxon("Picea", 14, 2.5, 2.8),
            new Taxon("Alnus", 14, 6, 3.5),
            new Taxon("Corylus", 9, 8, 3.5),
            new Taxon("Quercus", 7, 9, 3.5),
            new Taxon("Ulmus", 4, 7.5, 3),
            new Taxon("Tilia", 3, 8.5, 2.8),
            new Taxon("Ericaceae", 9, -3, 4),
            new Taxon("Cyperaceae", 6, -2, 4.5),
            new Taxon("Salix", 2, -1, 4),
            new Taxon("Poaceae", 4, 4, 6));
    private static final List<Lake> CORES = List.of(
            new Lake("Synthetic North", 62.4, 25.5, 3.2, 9600),
            new Lake("Synthetic East", 60.1, 27.2, 4.6, 10_400),
            new Lake("Synthetic South", 59.3, 26.4, 5.3, 11_000));

    private record Taxon(String name, double peak, double optimum, double tolerance) {}

    private record Lake(String name, double lat, double lon, double modern, double oldest) {}

    private LakeExamples() {}

    public static void main(String[] args) throws IOException {
        RandomStream random = RandomStream.of(2015);
        Path folder = Files.createDirectories(Path.of("workflows/lake-cores/data"));
        CsvWriter.write(modern(random), folder.resolve("modern.csv"));
        CsvWriter.write(fossil(random), folder.resolve("fossil.csv"));
        Files.writeString(folder.resolve("README.txt"), """
                Synthetic data, made by LakeExamples in releng/example-data.
                The lakes and the counts are invented. Each core warms by about 6 K from its base to 6500 BP, and then cools by 2 K.
                """);
    }

    private static Table modern(RandomStream random) {
        Table.Builder table = Table.builder(TableSpec.of(ColumnSpec.text("sample"), ColumnSpec.text("site"))
                .plus(ColumnSpec.number("lat"), ColumnSpec.number("lon"), ColumnSpec.number("mat"))
                .plus(taxa()));
        for (int i = 1; i <= LAKES; i++) {
            double lat = rounded(54 + 16 * random.uniform());
            double lon = rounded(18 + 12 * random.uniform());
            double mat = rounded(47 - 0.7 * lat + 0.6 * Math.sin(lon / 1.5) * Math.cos(lat) + 0.2 * random.normal());
            table.add(row(mat, random, "M" + i, "Synthetic lake " + i, lat, lon, mat));
        }
        return table.build();
    }

    private static Table fossil(RandomStream random) {
        Table.Builder table = Table.builder(TableSpec.of(ColumnSpec.text("site"))
                .plus(ColumnSpec.number("lat"), ColumnSpec.number("lon"), ColumnSpec.number("modern_mat"))
                .plus(ColumnSpec.text("sample"), ColumnSpec.number("depth_cm"), ColumnSpec.number("age_bp"))
                .plus(taxa()));
        int sample = 0;
        for (Lake core : CORES) {
            for (int i = 0; i < SAMPLES; i++) {
                double age = i == 0 ? 0 : Math.rint(core.oldest * (i + 0.6 * (random.uniform() - 0.5)) / (SAMPLES - 1));
                double warmth =
                        2 * Math.exp(-Math.pow((age - 6500) / 2800, 2)) - 4.5 / (1 + Math.exp((9600 - age) / 500));
                table.add(row(
                        core.modern + warmth,
                        random,
                        core.name,
                        core.lat,
                        core.lon,
                        core.modern,
                        "F" + ++sample,
                        20 * i,
                        age));
            }
        }
        return table.build();
    }

    private static Object[] row(double mat, RandomStream random, Object... first) {
        double[] lambda = TAXA.stream()
                .mapToDouble(taxon -> taxon.peak * Math.exp(-Math.pow((taxon.optimum - mat) / taxon.tolerance, 2)))
                .toArray();
        double[] logShares =
                Arrays.stream(random.dirichlet(lambda)).map(Math::log).toArray();
        int[] counts = new int[TAXA.size()];
        for (int grain = 0; grain < GRAINS; grain++) {
            counts[random.categorical(logShares)]++;
        }
        return Stream.concat(Stream.of(first), Arrays.stream(counts).boxed()).toArray();
    }

    private static ColumnSpec[] taxa() {
        return TAXA.stream().map(taxon -> ColumnSpec.integer(taxon.name)).toArray(ColumnSpec[]::new);
    }

    private static double rounded(double value) {
        return Math.rint(100 * value) / 100;
    }
}
