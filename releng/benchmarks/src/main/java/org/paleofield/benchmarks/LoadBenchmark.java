package org.paleofield.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.data.Table;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;

/**
 * Times Load Proxies' reader on synthetic tables of 0.5 to 4 million counts, long and wide, to show that time and memory
 * grow linearly. Files given as arguments are timed instead.
 */
public final class LoadBenchmark {
    private static final int TAXA = 300;
    /** As in the European Pollen Database, where a sample has about this many of its taxa. */
    private static final int TAXA_PRESENT = 23;

    private LoadBenchmark() {}

    public static void main(String[] args) throws IOException {
        System.out.println("table, cells, wall s, CPU s, allocated MB");
        for (String file : args) {
            time(file, Path.of(file));
        }
        for (int counts :
                args.length > 0 ? List.<Integer>of() : List.of(2_000_000, 500_000, 1_000_000, 2_000_000, 4_000_000)) {
            for (boolean wide : List.of(false, true)) {
                Path file = Files.createTempFile("counts", ".csv");
                try {
                    write(file, counts, wide);
                    time((wide ? "wide " : "long ") + counts, file);
                } finally {
                    Files.delete(file);
                }
            }
        }
    }

    private static void time(String label, Path file) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long bytes = allocated(threads);
        long cpu = threads.getCurrentThreadCpuTime();
        long start = System.nanoTime();
        Table table = ProxyReader.read(file, ProxyOptions.AUTOMATIC, Monitor.silent());
        System.out.printf(
                Locale.ROOT,
                "%s, %d x %d, %.2f, %.2f, %.0f%n",
                label,
                table.rowCount(),
                table.columns().size(),
                (System.nanoTime() - start) / 1e9,
                (threads.getCurrentThreadCpuTime() - cpu) / 1e9,
                (allocated(threads) - bytes) / 1e6);
    }

    private static long allocated(ThreadMXBean threads) {
        return threads instanceof com.sun.management.ThreadMXBean counting
                ? counting.getCurrentThreadAllocatedBytes()
                : 0;
    }

    private static void write(Path file, int counts, boolean wide) throws IOException {
        RandomStream random = RandomStream.of(counts);
        List<String> taxa = IntStream.range(0, TAXA)
                .mapToObj(t -> "Taxon " + (char) ('a' + t / 26) + (char) ('a' + t % 26) + "ia")
                .toList();
        try (BufferedWriter out = Files.newBufferedWriter(file, UTF_8)) {
            out.write(wide ? "sample," + String.join(",", taxa) + "\n" : "sample,taxon,count\n");
            for (int sample = 0; sample < counts / (wide ? TAXA : TAXA_PRESENT); sample++) {
                if (wide) {
                    out.write(sample
                            + taxa.stream()
                                    .map(taxon -> "," + random.index(200))
                                    .collect(Collectors.joining()) + "\n");
                    continue;
                }
                for (int t : Arrays.copyOf(random.permutation(TAXA), TAXA_PRESENT)) {
                    out.write(sample + "," + taxa.get(t) + "," + (1 + random.index(200)) + "\n");
                }
            }
        }
    }
}
