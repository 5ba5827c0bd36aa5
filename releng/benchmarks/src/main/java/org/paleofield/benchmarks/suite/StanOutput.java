package org.paleofield.benchmarks.suite;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.paleofield.core.Text;
import org.paleofield.core.internal.math.Moments;

/**
 * What one run of CmdStan left.
 *
 * @param draws by quantity, chain after chain
 * @param processor seconds
 * @param warmUp its share of the time
 */
record StanOutput(Map<String, double[]> draws, double processor, double warmUp, String remark) {
    private static final Pattern MINUTES_AND_SECONDS = Pattern.compile("(\\d+)m([\\d.]+)s");
    private static final Pattern VERSION = Pattern.compile("# stan_version_\\w+ = (\\d+)");

    /**
     * @param chains the lines of each chain's CSV file
     * @param log ends with the output of the shell's times
     * @param quantities such as "x[2,13]"
     */
    static StanOutput of(List<List<String>> chains, List<String> log, List<String> quantities) throws IOException {
        List<String> columns = List.of(table(chains.get(0)).findFirst().orElseThrow());
        List<String[]> rows =
                chains.stream().flatMap(chain -> table(chain).skip(1)).toList();
        Map<String, double[]> draws = new LinkedHashMap<>();
        for (String name : quantities) {
            draws.put(name, column(columns, rows, name));
        }
        String comments = chains.stream()
                .flatMap(List::stream)
                .filter(line -> line.startsWith("#"))
                .collect(Collectors.joining("\n"));
        double warmUp = seconds(comments, "Warm-up") / seconds(comments, "Total");
        String remark = "CmdStan "
                + VERSION.matcher(comments)
                        .results()
                        .limit(2)
                        .map(found -> found.group(1))
                        .collect(Collectors.joining("."))
                + "; " + Text.fixed(100 * warmUp, 0) + " % warm-up, "
                + Text.fixed(Arrays.stream(column(columns, rows, "divergent__")).sum(), 0) + " divergent, "
                + Text.fixed(Moments.mean(column(columns, rows, "n_leapfrog__")), 0) + " gradients a draw";
        double processor = MINUTES_AND_SECONDS
                .matcher(log.get(log.size() - 1))
                .results()
                .mapToDouble(time -> 60 * Double.parseDouble(time.group(1)) + Double.parseDouble(time.group(2)))
                .sum();
        return new StanOutput(draws, processor, warmUp, remark);
    }

    private static Stream<String[]> table(List<String> lines) {
        return lines.stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.split(",", -1));
    }

    private static double[] column(List<String> columns, List<String[]> rows, String name) throws IOException {
        int at = columns.indexOf(name.replaceAll("[\\[,]", ".").replace("]", ""));
        if (at < 0) {
            throw new IOException("The Stan program has no " + name + ".");
        }
        return rows.stream()
                .mapToDouble(row -> row[at].endsWith("nan") ? Double.NaN : Double.parseDouble(row[at]))
                .toArray();
    }

    /** Of wall time, over all chains. */
    private static double seconds(String comments, String phase) {
        return Pattern.compile("([\\d.e+-]+) seconds \\(" + phase)
                .matcher(comments)
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group(1)))
                .sum();
    }
}
