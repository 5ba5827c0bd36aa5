package org.paleofield.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.paleofield.core.Monitor;
import org.paleofield.core.data.Table;
import org.paleofield.core.marine.MarineCalibration;
import org.paleofield.core.marine.MarineSettings;
import org.paleofield.core.marine.SeaTemperatures;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;
import org.paleofield.testing.Folders;

/** One core and marine proxies on real data, against published results. It prints the figures that the manual quotes. */
class RealCoresTest {
    @TempDir
    Path temp;

    private static Table read(Path file) {
        return ProxyReader.read(file, ProxyOptions.AUTOMATIC, Monitor.silent());
    }

    @Test
    void waPlsOfImbrieAndKippEqualsRiojas() {
        Workflows.run(
                        Workflows.folder("single-core"),
                        temp,
                        "--data",
                        Folders.shared("cases/single-core").toString())
                .output();
        Table scores = read(temp.resolve("scores.csv"));
        Table errors = scores.where(row -> scores.column("model").text(row).equals("WA-PLS")
                && scores.column("metric").text(row).equals("rmse"));
        assertThat(Arrays.copyOf(errors.column("value").numbers(), 3))
                .containsExactly(new double[] {2.223843, 1.898230, 1.872352}, within(1e-5));
    }

    @Test
    void alkenonesGiveTheTemperaturesOfTierney2020() {
        for (String period : List.of("lgm", "late_holocene")) {
            Table all = read(Folders.shared("data/marine_lgm/" + period + ".csv"));
            Table alkenones = all.where(row -> all.column("proxy").text(row).equals("uk"));
            Table found = SeaTemperatures.of(
                    MarineCalibration.published(MarineSettings.DEFAULT), alkenones, Optional.empty(), Monitor.silent());
            new TreeMap<>(Map.of("value", "sst_median", "q025", "sst_lower_2sd", "q975", "sst_upper_2sd"))
                    .forEach((ours, theirs) -> {
                        DoubleSummaryStatistics differences = IntStream.range(0, found.rowCount())
                                .mapToDouble(row -> Math.abs(found.column(ours).number(row)
                                        - alkenones.column(theirs).number(row)))
                                .summaryStatistics();
                        System.out.println(period + " " + theirs + ": " + differences);
                        assertThat(differences.getAverage()).isLessThan(0.15);
                    });
        }
    }
}
