package org.paleofield.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.marine.MarineModel;
import org.paleofield.core.marine.MarineProxy;
import org.paleofield.core.marine.Season;
import org.paleofield.core.marine.Seawater;
import org.paleofield.core.marine.Species;
import org.paleofield.io.table.CsvWriter;

/** Writes the data of marine-cores, single-core and dated-core: invented records of an invented deglaciation. */
public final class CoreExamples {
    private static final int MARINE_SITES = 28;
    private static final int TAXA = 14;
    private static final int GRAINS = 300;

    private CoreExamples() {}

    public static void main(String[] args) throws IOException {
        Path marine = folder("marine-cores");
        CsvWriter.write(marine(RandomStream.of(1)), marine.resolve("proxies.csv"));
        Path core = folder("single-core");
        RandomStream random = RandomStream.of(2);
        double[] modern = DoubleStream.generate(() -> rounded(2 + 20 * random.uniform(), 1))
                .limit(120)
                .toArray();
        List<String> names = IntStream.rangeClosed(1, modern.length)
                .mapToObj(i -> "Synthetic " + i)
                .toList();
        Table training =
                withTaxa(Table.of(Column.ofTexts("sample", names), Column.ofNumbers("mtwa", modern)), modern, random);
        CsvWriter.write(training, core.resolve("modern.csv"));
        double[] depths = IntStream.range(0, 70).mapToDouble(i -> 8 * i).toArray();
        double[] ages = Arrays.stream(depths)
                .map(depth -> Math.rint(22 * depth + 0.02 * depth * depth))
                .toArray();
        Table levels = Table.of(
                Column.ofNumbers("depth_cm", depths),
                Column.ofNumbers("age_bp", ages),
                Column.ofNumbers(
                        "age_sd",
                        Arrays.stream(ages)
                                .map(age -> Math.rint(20 + 0.025 * age))
                                .toArray()));
        Table fossil = withTaxa(
                levels, Arrays.stream(ages).map(age -> 16 + 2.5 * change(age)).toArray(), random);
        CsvWriter.write(fossil, core.resolve("fossil.csv"));

        Path dated = AgeDepthExample.folder("dated-core", "CoreExamples", 20_000);
        CsvWriter.write(training, dated.resolve("modern.csv"));
        CsvWriter.write(fossil.without("age_bp").without("age_sd"), dated.resolve("fossil.csv"));
        CsvWriter.write(dates(depths, ages, random), dated.resolve("dates.csv"));
    }

    /** The surface's known age, and a radiocarbon date at every seventh sample up from the deepest. */
    private static Table dates(double[] depths, double[] ages, RandomStream random) {
        Table.Builder table = Table.builder(TableSpec.of(ColumnSpec.text("lab_id"))
                .plus(Stream.of("depth_cm", "age_c14", "age_bp", "sd")
                        .map(ColumnSpec::number)
                        .toArray(ColumnSpec[]::new)));
        table.add("Surface", depths[0], Double.NaN, ages[0], 5);
        for (int i = (depths.length - 1) % 7; i < depths.length; i += 7) {
            double sd = Math.rint(30 + ages[i] / 300);
            double measured = Math.rint(AgeDepthExample.radiocarbon(ages[i]) + sd * random.normal());
            table.add("SYN-" + (i / 7 + 1), depths[i], measured, Double.NaN, sd);
        }
        return table.build();
    }

    private static Path folder(String workflow) throws IOException {
        Path folder = Files.createDirectories(Path.of("workflows", workflow, "data"));
        Files.writeString(
                folder.resolve("README.txt"),
                "Synthetic data, made by CoreExamples in releng/example-data.\nThe sites and all values are invented.\n");
        return folder;
    }

    /** From today, in kelvin: a glacial 3 K colder, and a cold spell during the warming. */
    private static double change(double age) {
        return -3 / (1 + Math.exp((14_000 - age) / 1500)) - Math.exp(-Math.pow((age - 12_200) / 600, 2));
    }

    private static Table marine(RandomStream random) {
        Table.Builder table = Table.builder(
                TableSpec.of(ColumnSpec.text("site"), ColumnSpec.text("proxy"), ColumnSpec.text("species"))
                        .plus(Stream.of(
                                        "lat",
                                        "lon",
                                        "age_bp",
                                        "age_sd",
                                        "value",
                                        "modern_sst",
                                        "salinity",
                                        "ph",
                                        "omega",
                                        "reductive",
                                        "d18osw")
                                .map(ColumnSpec::number)
                                .toArray(ColumnSpec[]::new)));
        for (int site = 0; site < MARINE_SITES; site++) {
            MarineProxy proxy = List.of(MarineProxy.values()).get(site % 4);
            double lat = (site % 8 < 4 ? 1 : -1) * (proxy == MarineProxy.UK37 ? 27 + site : 14 + 1.5 * site);
            double today = rounded(29 * Math.pow(Math.cos(Math.toRadians(lat)), 2), 1);
            Species species = proxy == MarineProxy.D18O && today > 19 ? Species.RUBER : Species.BULLOIDES;
            double spacing = 300 + 400 * random.uniform();
            double oldest = 15_000 + 9000 * random.uniform();
            double lon = rounded(-170 + 40 * random.uniform(), 1);
            for (double age = Math.rint(600 * random.uniform()); age < oldest; age += Math.rint(spacing)) {
                double ice = Math.max(0, Math.min(1, (age - 7000) / 10_500));
                var water = new Seawater(35 + 1.3 * ice, 8.1 + 0.13 * ice, 1.4, 1, 0.3 + ice);
                MarineModel model = proxy.model(species, Season.GROWTH, water, lat);
                double value =
                        model.at(today + change(age)) + model.coefficients().noise() * random.normal();
                double mgca = proxy == MarineProxy.MGCA ? 1 : Double.NaN;
                table.add(
                        "Synthetic " + (site + 1),
                        proxy.key(),
                        proxy.isOfShells() ? species.key() : "",
                        rounded(lat, 1),
                        lon,
                        age,
                        Math.rint(60 + 0.02 * age),
                        rounded(proxy == MarineProxy.MGCA ? Math.exp(value) : value, 3),
                        today,
                        35 * mgca,
                        8.1 * mgca,
                        1.4 * mgca,
                        mgca,
                        proxy == MarineProxy.D18O ? 0.3 : Double.NaN);
            }
        }
        return table.build();
    }

    /** Counts of taxa with bell-shaped responses, which also feel a local climate of their own. */
    private static Table withTaxa(Table samples, double[] climates, RandomStream random) {
        double[][] counts = new double[TAXA][climates.length];
        for (int s = 0; s < climates.length; s++) {
            double felt = climates[s] + 0.6 * random.normal();
            double[] logWeights = new double[TAXA];
            Arrays.setAll(
                    logWeights,
                    t -> -Math.pow((felt - 1.9 * t) / (2.5 + t % 3), 2) / 2
                            + 0.5 * (t * 5 % 4)
                            + 0.25 * random.normal());
            for (int grain = 0; grain < GRAINS; grain++) {
                counts[random.categorical(logWeights)][s]++;
            }
        }
        Table table = samples;
        for (int t = 0; t < TAXA; t++) {
            table = table.with(Column.ofIntegers("Taxon " + (t + 1), counts[t]));
        }
        return table;
    }

    private static double rounded(double value, int decimals) {
        return Math.rint(value * Math.pow(10, decimals)) / Math.pow(10, decimals);
    }
}
