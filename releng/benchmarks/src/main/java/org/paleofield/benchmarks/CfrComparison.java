package org.paleofield.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.Years;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.kalman.KalmanInputs;
import org.paleofield.core.model.kalman.KalmanProblem;
import org.paleofield.core.model.kalman.KalmanSettings;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.regression.ProxyModelSettings;
import org.paleofield.core.regression.ProxyModels;
import org.paleofield.io.netcdf.FieldOptions;
import org.paleofield.io.netcdf.NetcdfReader;
import org.paleofield.io.netcdf.NetcdfWriter;
import org.paleofield.io.table.CsvWriter;

/**
 * Runs cfr's serial filter and Paleofield's on the same years, members, proxies and regressions, each on one thread, and
 * compares their processor times and their maps. The variable PALEOFIELD_CFR names a Python that can import cfr.
 *
 * <p>Arguments: a data folder of the workflow common-era, and optionally the first and last year.
 */
public final class CfrComparison {
    private static final int SEEDS = 3;
    private static final int MEMBERS = 100;
    private static final double SHARE_USED = 0.75;
    private static final double SAME_KELVIN = 1e-5;
    private static final Monitor ONE_THREAD = Monitor.silent(1);

    private final Fields ensemble;
    private final Table values;
    private final ProxyModels models;
    private final int first;
    private final int last;

    /** The maps are the last year's means, and then its standard deviations. */
    private record Run(double summaries, double members, double[] maps) {}

    /** Paleofield has the means and standard deviations first, and makes the members when they are read. */
    private record Pair(double cfr, double summaries, double members) {}

    private CfrComparison(Path data, int first, int last) {
        this.first = first;
        this.last = last;
        ensemble = NetcdfReader.read(data.resolve("ensemble.nc"), FieldOptions.ALL, ONE_THREAD);
        Table all = DatingBenchmark.read(data.resolve("proxies.csv.gz"));
        models = ProxyModels.fit(
                all,
                NetcdfReader.read(data.resolve("instrumental.nc"), FieldOptions.ALL, ONE_THREAD),
                ProxyModelSettings.CFR.withYears(1920, 2000),
                ONE_THREAD);
        Column years = all.column(Years.COLUMN);
        values = all.where(row -> years.number(row) >= first && years.number(row) <= last);
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        String python = System.getenv("PALEOFIELD_CFR");
        if (python == null || !Files.isExecutable(Path.of(python))) {
            System.out.println("Skipped: PALEOFIELD_CFR does not name a Python program that can import cfr.");
            return;
        }
        var comparison = new CfrComparison(
                Path.of(args[0]),
                args.length > 2 ? Integer.parseInt(args[1]) : 1880,
                args.length > 2 ? Integer.parseInt(args[2]) : 1919);
        List<Pair> pairs = new ArrayList<>();
        for (int seed = 1; seed <= SEEDS; seed++) {
            pairs.add(comparison.compare(python, seed));
        }
        report("cfr, s", pairs, Pair::cfr);
        report("Paleofield to means and sds, s", pairs, Pair::summaries);
        report("Paleofield with every member read, s", pairs, Pair::members);
        report("Times cfr's speed, to means and sds", pairs, pair -> pair.cfr / pair.summaries);
        report("Times cfr's speed, with every member read", pairs, pair -> pair.cfr / pair.members);
    }

    private Pair compare(String python, int seed) throws IOException, InterruptedException {
        RandomStream random = RandomStream.of(seed);
        Fields prior = members(random);
        Set<String> present = Set.copyOf(values.column("site").texts());
        Table kept = models.table()
                .where(row -> !models.table().column("sd").isMissing(row)
                        && present.contains(models.table().column("site").text(row)));
        Column sites = kept.column("site");
        Set<String> used = Arrays.stream(random.permutation(sites.size()))
                .limit((long) (SHARE_USED * sites.size()))
                .mapToObj(sites::text)
                .collect(Collectors.toSet());

        Path folder = Files.createDirectories(Path.of("target", "benchmarks", "cfr", "seed-" + seed));
        NetcdfWriter.write(prior, folder.resolve("prior.nc"));
        CsvWriter.write(values, folder.resolve("values.csv"));
        CsvWriter.write(
                kept.with(Column.ofIntegers(
                        "used",
                        sites.texts().stream()
                                .mapToDouble(site -> used.contains(site) ? 1 : 0)
                                .toArray())),
                folder.resolve("models.csv"));

        Column names = values.column("site");
        KalmanInputs inputs = KalmanInputs.of(prior, values.where(row -> used.contains(names.text(row))))
                .withModel(models);
        if (seed == 1) {
            System.out.println("Paleofield's first run, while Java compiles it: "
                    + Text.number(paleofield(inputs).members) + " s");
            // Java compiles beside the work, which would count against the next runs.
            paleofield(inputs);
            paleofield(inputs);
        }
        Run cfr = cfr(python, folder);
        Run ours = paleofield(inputs);
        double gap = Arrays.stream(Vectors.plus(cfr.maps, -1, ours.maps))
                .map(Math::abs)
                .max()
                .orElseThrow();
        System.out.println("Seed " + seed + ": " + used.size() + " records, "
                + inputs.proxies().rowCount() + " values; the maps of " + last + " differ by at most "
                + Text.number(gap) + " K");
        System.out.println("Paleofield: " + Text.number(ours.summaries) + " s, and " + Text.number(ours.members)
                + " s with every member read");
        if (!(gap < SAME_KELVIN)) {
            throw new IOException("The filters disagree.");
        }
        return new Pair(cfr.members, ours.summaries, ours.members);
    }

    private Fields members(RandomStream random) {
        Field all = ensemble.variables().get(0);
        int[] chosen =
                Arrays.stream(random.permutation(all.layers())).limit(MEMBERS).toArray();
        Axis axis = Axis.labelled(
                Axis.MEMBER,
                Arrays.stream(chosen).mapToObj(layer -> "map " + layer).toList());
        return Fields.of(
                ensemble.grid(),
                all.withValues(
                        List.of(axis),
                        Vectors.concat(
                                Arrays.stream(chosen).mapToObj(all::layer).toArray(double[][]::new))));
    }

    private Run cfr(String python, Path folder) throws IOException, InterruptedException {
        Path log = folder.resolve("log.txt");
        Process process = new ProcessBuilder(
                        python,
                        Path.of("releng", "benchmarks", "cfr", "run.py").toString(),
                        folder.toString(),
                        "" + first,
                        "" + last)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        if (process.waitFor() != 0) {
            throw new IOException("cfr failed; see " + log);
        }
        List<String> lines = Files.readAllLines(folder.resolve("result.txt"));
        double seconds = Double.parseDouble(lines.get(1));
        System.out.println("cfr " + lines.get(0) + ": " + Text.number(seconds) + " s");
        return new Run(
                seconds,
                seconds,
                lines.stream().skip(2).mapToDouble(Double::parseDouble).toArray());
    }

    private Run paleofield(KalmanInputs inputs) {
        KalmanSettings settings =
                KalmanSettings.CFR.withRepeats(1, 0, 1).withYears(first, last).withDraws(MEMBERS);
        String variable = ensemble.names().get(0);
        int cells = ensemble.grid().cells();
        double start = Timed.processorSeconds();
        Draws draws = KalmanProblem.of(inputs, settings, ONE_THREAD)
                .solve(ONE_THREAD)
                .posterior()
                .draws();
        double solved = Timed.processorSeconds();
        int offset = draws.layout().offset(variable);
        double[][] members = new double[cells][];
        IntStream.range(0, (last - first + 1) * cells).forEach(i -> members[i % cells] = draws.of(offset + i));
        double read = Timed.processorSeconds();
        double[] maps = Vectors.concat(
                Arrays.stream(members).mapToDouble(Moments::mean).toArray(),
                Arrays.stream(members)
                        .mapToDouble(own -> Math.sqrt(Moments.variance(own)))
                        .toArray());
        return new Run(solved - start, read - start, maps);
    }

    private static void report(String name, List<Pair> pairs, ToDoubleFunction<Pair> figure) {
        double[] sorted = Sorting.sorted(pairs.stream().mapToDouble(figure).toArray());
        System.out.println(name + ": " + Text.number(Sorting.median(sorted)) + " (" + Text.number(sorted[0]) + " to "
                + Text.number(sorted[sorted.length - 1]) + ")");
    }
}
