package org.paleofield.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
 *
 * <p>Arguments: MSB2K's dates, IntCal20's file, a folder to work in, and the number of seeds.
 */
public final class BaconComparison {
    private static final double TOP = 1.5;
    private static final int SECTIONS = 21;
    private static final int DRAWS = 4000;
    private static final int BURN_IN = 500;
    private static final double[] DEPTHS =
            IntStream.range(0, 99).mapToDouble(cm -> TOP + cm).toArray();

    /** @param quantiles for each depth: 2.5 %, the median, 97.5 % */
    private record Run(double[][] quantiles, double ess, double seconds) {}

    private BaconComparison() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        String library = System.getenv("PALEOFIELD_RBACON");
        if (library == null || !Files.isRegularFile(Path.of(library))) {
            System.out.println("Skipped: PALEOFIELD_RBACON does not name rbacon's compiled library, rbacon.so.");
            return;
        }
        Table curve = CurveReader.read(Path.of(args[1]));
        List<LabDate> dates = Dates.read(
                        DatingBenchmark.read(Path.of(args[0])), Curves.of(curve), Dates.Defaults.NONE, Monitor.silent())
                .rows()
                .stream()
                .flatMap(row -> row.date().stream())
                .toList();
        Path folder = Files.createDirectories(Path.of(args[2]).toAbsolutePath());
        writeCurve(curve, folder);
        int seeds = Integer.parseInt(args[3]);
        List<Run> bacon = new ArrayList<>();
        for (int seed = 1; seed <= seeds; seed++) {
            bacon.add(bacon(library, folder, dates, seed));
        }
        report("rbacon", bacon, bacon);
        AgeDepthSettings asBacon = AgeDepthSettings.DEFAULT
                .with(AgeDepthSettings.Accumulation.fixed(5, 20, 1.5))
                .withOutlierShare(0);
        paleofield(dates, AgeDepthSettings.DEFAULT, 1); // so that the compiler has done its work
        report("Paleofield, Bacon's settings", paleofield(dates, asBacon, seeds), bacon);
        report("Paleofield, defaults", paleofield(dates, AgeDepthSettings.DEFAULT, seeds), bacon);
    }

    private static void writeCurve(Table curve, Path folder) throws IOException {
        List<String> rows = Arrays.stream(Sorting.order(curve.column("age_bp").numbers()))
                .mapToObj(row -> curve.column("age_bp").text(row) + " "
                        + curve.column("age_c14").text(row) + " "
                        + curve.column("sd").text(row))
                .toList();
        Files.write(folder.resolve("3Col_intcal20.14C"), rows);
    }

    private static Run bacon(String library, Path folder, List<LabDate> dates, int seed)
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
        List<double[]> draws = lines.subList(lines.size() - DRAWS, lines.size()).stream()
                .map(line -> Arrays.stream(line.strip().split("\\s+"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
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
                Double.parseDouble(Files.readString(folder.resolve("seconds.txt"))));
    }

    /** A draw of rbacon is the top's age, and then each section's years per cm. */
    private static double[] ages(List<double[]> draws, double depth) {
        return draws.stream()
                .mapToDouble(draw -> draw[0]
                        + IntStream.range(0, SECTIONS)
                                .mapToDouble(j -> draw[j + 1] * Math.max(0, Math.min(5, depth - TOP - 5 * j)))
                                .sum())
                .toArray();
    }

    private static List<Run> paleofield(List<LabDate> dates, AgeDepthSettings settings, int seeds) {
        List<Run> runs = new ArrayList<>();
        for (int seed = 1; seed <= seeds; seed++) {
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

    /** The mean absolute difference from each other run of rbacon, over all depths. */
    private static void report(String name, List<Run> runs, List<Run> bacon) {
        List<String> gaps = IntStream.range(0, 3)
                .mapToObj(q -> Text.fixed(
                        runs.stream()
                                .flatMapToDouble(run -> bacon.stream()
                                        .filter(other -> !other.equals(run))
                                        .flatMapToDouble(other -> IntStream.range(0, DEPTHS.length)
                                                .mapToDouble(d ->
                                                        Math.abs(run.quantiles()[d][q] - other.quantiles()[d][q]))))
                                .average()
                                .orElse(Double.NaN),
                        1))
                .toList();
        double ess = runs.stream().mapToDouble(Run::ess).average().orElseThrow();
        double seconds = runs.stream().mapToDouble(Run::seconds).average().orElseThrow();
        System.out.println(name + ": years from rbacon at 2.5, 50 and 97.5 % " + gaps + "; smallest ESS "
                + Text.number(ess) + " in " + Text.number(seconds) + " s, " + Text.number(ess / seconds) + " a second");
    }
}
