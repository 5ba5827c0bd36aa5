package org.paleofield.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.dating.AgeDepthSettings;
import org.paleofield.core.dating.CoreChronology;
import org.paleofield.core.dating.Curves;
import org.paleofield.core.dating.Dates;
import org.paleofield.core.dating.LabDate;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.posterior.ChainStatistics;
import org.paleofield.io.table.CurveReader;

/**
 * Runs rbacon's sampler and Paleofield's on MSB2K, and compares their ages and their effective draws per processor
 * second. The variable PALEOFIELD_RBACON names rbacon's compiled library, such as libs/rbacon.so of the R package.
 * Times include set-up and warm-up, and the first of Paleofield's includes the compilation of its Java.
 */
final class BaconComparison {
    private static final double TOP = 1.5;
    private static final int SECTIONS = 21;
    private static final int DRAWS = 4000;
    private static final int BURN_IN = 500;
    private static final int SEEDS = 3;
    private static final double[] DEPTHS =
            IntStream.range(0, 99).mapToDouble(cm -> TOP + cm).toArray();

    /** @param quantiles for each depth: 2.5 %, the median, 97.5 % */
    private record Run(double[][] quantiles, double ess, double seconds) {}

    private BaconComparison() {}

    /** The data are dates_msb2k.csv and intcal20.csv. */
    static void run(Path data) throws IOException, InterruptedException {
        String library = System.getenv("PALEOFIELD_RBACON");
        if (library == null || !Files.isRegularFile(Path.of(library))) {
            System.out.println("Skipped: PALEOFIELD_RBACON does not name rbacon's compiled library, rbacon.so.");
            return;
        }
        if (DatingBenchmark.lacks(data.resolve("dates_msb2k.csv"), data.resolve("intcal20.csv"))) {
            return;
        }
        Table curve = CurveReader.read(data.resolve("intcal20.csv"));
        List<LabDate> dates = Dates.read(
                        DatingBenchmark.read(data.resolve("dates_msb2k.csv")),
                        Curves.of(curve),
                        Dates.Defaults.NONE,
                        Monitor.silent())
                .rows()
                .stream()
                .flatMap(row -> row.date().stream())
                .toList();
        Path folder = Files.createDirectories(Path.of("target", "rbacon").toAbsolutePath());
        writeCurve(curve, folder);
        List<Run> bacon = new ArrayList<>();
        List<Run> printed = new ArrayList<>();
        for (int seed = 1; seed <= SEEDS; seed++) {
            List<double[]> draws = bacon(Path.of(library).toAbsolutePath().toString(), folder, dates, seed);
            double seconds = Double.parseDouble(Files.readString(folder.resolve("seconds.txt")));
            bacon.add(summary(draws.stream().map(BaconComparison::withMemory).toList(), seconds));
            printed.add(summary(draws, seconds));
        }
        AgeDepthSettings asBacon = AgeDepthSettings.DEFAULT
                .with(AgeDepthSettings.Accumulation.fixed(5, 20, 1.5))
                .withOutlierShare(0);
        System.out.println("The median and the range of " + SEEDS + " seeds");
        List<Run> ours = paleofield(dates, asBacon);
        report("rbacon", bacon, bacon);
        report("Paleofield, Bacon's settings", ours, bacon);
        report("Paleofield, defaults", paleofield(dates, AgeDepthSettings.DEFAULT), bacon);
        System.out.println("Against the ages that rbacon prints, which lack the memory");
        report("rbacon", printed, printed);
        report("Paleofield, Bacon's settings", ours, printed);
    }

    private static void writeCurve(Table curve, Path folder) throws IOException {
        List<String> rows = Arrays.stream(Sorting.order(curve.column("age_bp").numbers()))
                .mapToObj(row -> curve.column("age_bp").text(row) + " "
                        + curve.column("age_c14").text(row) + " "
                        + curve.column("sd").text(row))
                .toList();
        Files.write(folder.resolve("3Col_intcal20.14C"), rows);
    }

    /** A draw is the top's age, each section's own rate, and the memory w. */
    private static List<double[]> bacon(String library, Path folder, List<LabDate> dates, int seed)
            throws IOException, InterruptedException {
        List<String> input = new ArrayList<>(List.of("Cal 0 : ConstCal;", "Cal 1 : IntCal20, 0;"));
        for (LabDate date : dates) {
            input.add("Det " + (input.size() - 2) + " : " + date.name() + " , " + date.age() + ", " + date.sd() + ", "
                    + date.depth() + ", 0, 0, 3, 4, 1;");
        }
        input.add("Bacon 0: FixT, " + SECTIONS + ", -80, 1e+06, 4141, 4040, 5, 5, 1.5, 0.075, " + TOP + ", "
                + (TOP + 5 * SECTIONS) + ", " + seed + ";");
        Files.write(folder.resolve("core.bacon"), input);
        String script = "loadNamespace('Rcpp'); dyn.load(commandArgs(TRUE)[1]);"
                + " t <- system.time(.Call('_rbacon_bacon', 'core.bacon', 'core.out', " + (DRAWS + BURN_IN)
                + "L, './')); writeLines(format(t[[1]] + t[[2]]), 'seconds.txt')";
        Process r = new ProcessBuilder("Rscript", "-e", script, library)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log.txt").toFile())
                .start();
        if (r.waitFor() != 0) {
            throw new IOException("rbacon failed; see " + folder.resolve("log.txt"));
        }
        List<String> lines = Files.readAllLines(folder.resolve("core.out"));
        return lines.subList(lines.size() - DRAWS, lines.size()).stream()
                .map(line -> Arrays.stream(line.strip().split("\\s+"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    /**
     * The years per cm that rbacon's likelihood saw. Version 3.5.2 saves the sections' own rates, and its R code adds those up
     * without this recursion.
     */
    private static double[] withMemory(double[] draw) {
        double[] rates = draw.clone();
        double memory = draw[SECTIONS + 1];
        for (int j = SECTIONS - 1; j > 0; j--) {
            rates[j] = memory * rates[j + 1] + (1 - memory) * draw[j];
        }
        return rates;
    }

    private static Run summary(List<double[]> draws, double seconds) {
        return new Run(
                Arrays.stream(DEPTHS)
                        .mapToObj(depth -> Sorting.sorted(ages(draws, depth)))
                        .map(ages -> new double[] {
                            Sorting.quantile(ages, 0.025), Sorting.quantile(ages, 0.5), Sorting.quantile(ages, 0.975)
                        })
                        .toArray(double[][]::new),
                IntStream.range(0, SECTIONS)
                        .mapToObj(edge -> ChainStatistics.of(ages(draws, TOP + 5 * edge), 1))
                        .mapToDouble(edge -> Math.min(edge.essBulk(), edge.essTail()))
                        .min()
                        .orElseThrow(),
                seconds);
    }

    private static double[] ages(List<double[]> draws, double depth) {
        return draws.stream()
                .mapToDouble(draw -> draw[0]
                        + IntStream.range(0, SECTIONS)
                                .mapToDouble(j -> draw[j + 1] * Math.max(0, Math.min(5, depth - TOP - 5 * j)))
                                .sum())
                .toArray();
    }

    private static List<Run> paleofield(List<LabDate> dates, AgeDepthSettings settings) {
        List<Run> runs = new ArrayList<>();
        for (int seed = 1; seed <= SEEDS; seed++) {
            double before = Timed.processorSeconds();
            CoreChronology fit = CoreChronology.fit(
                    "MSB2K",
                    dates,
                    DEPTHS,
                    new double[0],
                    settings.with(settings.sampler().withSeed(seed)),
                    Monitor.silent(1));
            runs.add(new Run(
                    fit.samples().stream()
                            .map(age -> new double[] {age.q025(), age.median(), age.q975()})
                            .toArray(double[][]::new),
                    fit.smallestEss(),
                    Timed.processorSeconds() - before));
        }
        return runs;
    }

    private static void report(String name, List<Run> runs, List<Run> bacon) {
        System.out.println(name);
        System.out.println("  processor seconds: " + spread(runs.stream().mapToDouble(Run::seconds)));
        System.out.println("  smallest ESS: " + spread(runs.stream().mapToDouble(Run::ess)));
        System.out.println("  ESS a second: " + spread(runs.stream().mapToDouble(run -> run.ess() / run.seconds())));
        List<String> names = List.of("2.5 %", "median", "97.5 %");
        IntStream.range(0, names.size())
                .forEach(q -> System.out.println("  years from another run of rbacon, " + names.get(q) + ": "
                        + spread(runs.stream().flatMapToDouble(run -> bacon.stream()
                                .filter(other -> !other.equals(run))
                                .mapToDouble(other -> gap(run, other, q))))));
    }

    /** The mean absolute difference in one quantile, over all depths. */
    private static double gap(Run run, Run other, int quantile) {
        return IntStream.range(0, DEPTHS.length)
                .mapToDouble(d -> Math.abs(run.quantiles()[d][quantile] - other.quantiles()[d][quantile]))
                .average()
                .orElseThrow();
    }

    private static String spread(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return Text.fixed(Sorting.quantile(sorted, 0.5), 1) + " (" + Text.fixed(sorted[0], 1) + " to "
                + Text.fixed(sorted[sorted.length - 1], 1) + ")";
    }
}
