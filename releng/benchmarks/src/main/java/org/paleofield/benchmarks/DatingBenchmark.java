package org.paleofield.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RecordingMonitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.dating.AgeDepthSettings;
import org.paleofield.core.dating.Chronologies;
import org.paleofield.core.dating.ChronologyTables;
import org.paleofield.core.dating.Curves;
import org.paleofield.core.dating.Dates;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.io.table.CurveReader;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/**
 * Dates cores of the European Pollen Database in one run, and compares their ages with the database's. The cores are
 * evenly spaced among those with usable dates at three or more depths; one with a single date is added, which must be named.
 */
final class DatingBenchmark {
    private static final int CORES = 100;

    private DatingBenchmark() {}

    /** The database's folder has fossil_dates.csv and fossil_samples.csv.gz. */
    static void run(Path database, Path curve) {
        Path dates = database.resolve("fossil_dates.csv");
        Path depths = database.resolve("fossil_samples.csv.gz");
        if (lacks(dates, depths, curve)) {
            return;
        }
        Table all = read(dates);
        Curves curves = Curves.of(CurveReader.read(curve));
        Set<String> chosen = choose(Dates.read(all, curves, Dates.Defaults.NONE, Monitor.silent()));
        Table samples = of(chosen, read(depths));
        var monitor = new RecordingMonitor(Monitor.silent());
        double before = Timed.processorSeconds();
        Chronologies fitted = Timed.run(
                "Dating",
                () -> Chronologies.fit(
                        Dates.read(of(chosen, all), curves, Dates.Defaults.NONE, monitor),
                        Optional.of(Table.of(samples.column("site"), samples.column("depth_cm"))),
                        AgeDepthSettings.DEFAULT,
                        monitor));
        System.out.println(fitted.cores().size() + " cores in " + Text.number(Timed.processorSeconds() - before)
                + " processor seconds");
        monitor.findings().forEach(finding -> System.out.println(finding.code() + ": " + finding.message()));
        Table ages = ChronologyTables.ages(fitted);
        compare("Between the dates", ages, samples, 0);
        compare("Extrapolated", ages, samples, 1);
    }

    /** Says which of the files is missing. */
    static boolean lacks(Path... files) {
        List<Path> missing = Arrays.stream(files).filter(Files::notExists).toList();
        missing.forEach(file -> System.out.println("Skipped: there is no " + file + "."));
        return !missing.isEmpty();
    }

    /** As Load Proxies reads a table of dates. */
    static Table read(Path file) {
        var options = new ProxyOptions(
                ProxyOptions.Format.AUTOMATIC,
                "",
                "",
                Optional.empty(),
                ProxyOptions.DecimalMark.AUTOMATIC,
                0,
                ProxyOptions.Shape.WIDE,
                List.of(),
                ProxyOptions.AgeUnit.NONE,
                Map.of(),
                List.of(),
                0);
        return ProxyReader.read(file, options, Monitor.silent());
    }

    private static Set<String> choose(Dates dates) {
        Map<String, Set<Double>> depths = dates.rows().stream()
                .filter(row -> row.date().isPresent() && Double.isFinite(row.depth()))
                .collect(Collectors.groupingBy(
                        Dates.Row::site, LinkedHashMap::new, Collectors.mapping(Dates.Row::depth, Collectors.toSet())));
        List<String> enough = sites(depths, count -> count >= 3);
        return Stream.concat(
                        IntStream.range(0, CORES).mapToObj(i -> enough.get(i * enough.size() / CORES)),
                        sites(depths, count -> count == 1).stream().limit(1))
                .collect(Collectors.toSet());
    }

    private static List<String> sites(Map<String, Set<Double>> depths, IntPredicate count) {
        return depths.entrySet().stream()
                .filter(site -> count.test(site.getValue().size()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Table of(Set<String> sites, Table table) {
        Column own = table.column("site");
        return table.where(row -> sites.contains(own.text(row)));
    }

    private static void compare(String label, Table ours, Table theirs, int extrapolated) {
        int[] rows = IntStream.range(0, ours.rowCount())
                .filter(row -> ours.column("extrapolated").number(row) == extrapolated)
                .toArray();
        double[] median = theirs.column("age_median").numbers();
        double[] age = ours.column("age_bp").numbers();
        double[] low = ours.column("age_q05").numbers();
        double[] high = ours.column("age_q95").numbers();
        double[] theirLow = theirs.column("age_q05").numbers();
        double[] theirHigh = theirs.column("age_q95").numbers();
        double[] gaps = Sorting.sorted(Arrays.stream(rows)
                .mapToDouble(row -> Math.abs(age[row] - median[row]))
                .toArray());
        long inside = Arrays.stream(rows)
                .filter(row -> low[row] <= median[row] && median[row] <= high[row])
                .count();
        double[] widths = Arrays.stream(rows)
                .mapToDouble(row -> (high[row] - low[row]) / Math.max(1, Math.abs(theirHigh[row] - theirLow[row])))
                .toArray();
        System.out.println(label + ": " + rows.length + " samples; medians differ by "
                + Text.number(Sorting.quantile(gaps, 0.5)) + " years, a tenth by over "
                + Text.number(Sorting.quantile(gaps, 0.9)) + "; the database's lies in the 90 % interval for "
                + Text.percent((double) inside / rows.length) + "; the intervals are typically "
                + Text.number(Sorting.median(widths)) + " times as wide");
    }
}
