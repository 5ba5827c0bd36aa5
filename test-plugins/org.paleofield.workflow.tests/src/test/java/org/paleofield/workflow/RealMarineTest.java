package org.paleofield.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.Table;
import org.paleofield.core.history.Stack;
import org.paleofield.core.history.StackSettings;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.marine.CoreTops;
import org.paleofield.core.marine.MarineCalibration;
import org.paleofield.core.marine.MarineSettings;
import org.paleofield.core.marine.SeaTemperatures;
import org.paleofield.io.table.ProxyOptions;
import org.paleofield.io.table.ProxyReader;
import org.paleofield.testing.Folders;

/** Marine calibrations and stacks on real data. It prints the figures that the manual quotes. */
@Tag("long")
class RealMarineTest {
    private static final Monitor QUIET = Monitor.silent();

    /** Every column keeps its name. */
    private static Table read(String file, String... names) {
        Map<String, String> rename = new HashMap<>();
        for (String name : names) {
            rename.put(name, "_" + name + "_x");
        }
        Table table = ProxyReader.read(
                Folders.shared("data/" + file),
                new ProxyOptions(
                        ProxyOptions.Format.TEXT,
                        "",
                        "",
                        Optional.of(','),
                        ProxyOptions.DecimalMark.POINT,
                        1,
                        ProxyOptions.Shape.WIDE,
                        List.of(),
                        ProxyOptions.AgeUnit.NONE,
                        rename,
                        List.of(),
                        0),
                QUIET);
        return new Table(List.of(names).stream()
                .map(name -> table.column("_" + name + "_x").named(name))
                .toList());
    }

    /** The samples, with the columns of their records; those of other records are left out. */
    private static Table joined(Table samples, Table records) {
        Map<String, Integer> rows = IntStream.range(0, records.rowCount())
                .boxed()
                .collect(Collectors.toMap(records.column("record")::text, row -> row));
        Column names = samples.column("record");
        Table table = samples.where(row -> rows.containsKey(names.text(row)));
        Table own = records.rows(
                table.column("record").texts().stream().mapToInt(rows::get).toArray());
        for (Column column : own.without("record").columns()) {
            table = table.with(column);
        }
        return table.with(Column.ofTexts("site", table.column("record").texts()))
                .without("record");
    }

    private static Table stack(Table values, StackSettings settings) {
        Stack stack = Stack.of(values, Optional.empty(), settings.withDraws(200, 1), QUIET);
        System.out.println(stack.records() + " records");
        return stack.table();
    }

    private static String interval(Table table, String middle, int row) {
        return Text.fixed(table.column(middle).number(row), 2) + " ("
                + Text.fixed(table.column("q05").number(row), 2) + " to "
                + Text.fixed(table.column("q95").number(row), 2) + ")";
    }

    @ParameterizedTest
    @CsvSource({
        "uk37, uk37, sst, 1.8",
        "tex86, tex86, sst, 5.5",
        "mgca, mgca, sst_woa13, 3.2",
        "d18o, d18oc, sst_seasonal, 2.5"
    })
    void theBuiltInCalibrationsCoverTheCoreTops(String proxy, String value, String temperature, double mostError) {
        String file = "marine_calibration/coretops_" + proxy + ".csv";
        Table given = read(file, "lat", "lon", value, temperature);
        Table tops = Table.of(
                Column.ofTexts("proxy", Collections.nCopies(given.rowCount(), proxy)),
                given.column("lat"),
                given.column("lon"),
                given.column(value).named("value"),
                given.column(temperature).named("modern_sst"));
        if (proxy.equals("d18o")) {
            Table more = read(file, "species", "d18osw");
            tops = tops.with(more.column("species")).with(more.column("d18osw"));
        } else if (proxy.equals("mgca")) {
            Table more = read(file, "species", "reductive", "sss_woa13", "include");
            tops = tops.with(more.column("species"))
                    .with(more.column("reductive"))
                    .with(more.column("sss_woa13").named("salinity"))
                    .where(row -> more.column("include").number(row) == 1);
        }
        for (boolean refit : List.of(false, true)) {
            Table found = CoreTops.of(tops, MarineSettings.DEFAULT, 2000, refit, QUIET)
                    .predictions();
            double[] observed = found.column("observed").numbers();
            double error = Moments.rootMeanSquare(
                    Vectors.plus(found.column("predicted").numbers(), -1, observed));
            double covered = (double) found.where(row -> found.column("q05").number(row) <= observed[row]
                                    && observed[row] <= found.column("q95").number(row))
                            .rowCount()
                    / observed.length;
            System.out.println(proxy + (refit ? ", refitted: " : ": ") + observed.length + " core tops, RMSE "
                    + Text.fixed(error, 1) + ", covered " + Text.percent(covered));
            if (!refit) {
                assertThat(error).isLessThan(mostError);
                assertThat(covered).isBetween(0.85, 0.95);
            }
        }
    }

    @Test
    void temperature12kStacksToThePublishedCurve() {
        Table all = read("temp12k/records.csv", "record", "lat", "lon", "sd", "unit", "season_general");
        Table records = all.where(row -> all.column("unit").text(row).equals("degC")
                && Set.of("annual", "summerOnly", "winterOnly")
                        .contains(all.column("season_general").text(row)));
        Table ours = stack(
                joined(read("temp12k/samples.csv.gz", "record", "age_bp", "value"), records),
                StackSettings.DEFAULT.withSteps(0, 12_000, 100).withReference(0, 200));
        Table published = read("temp12k/published_temp12k_gmst.csv", "median", "q05", "q95");
        double zero = IntStream.range(0, 3)
                .mapToDouble(published.column("median")::number)
                .average()
                .orElseThrow();
        Table theirs = new Table(published.columns().stream()
                .map(column -> Column.ofNumbers(
                        column.name(), Vectors.plus(column.numbers(), -zero, Vectors.filled(published.rowCount(), 1))))
                .toList());
        for (int row : new int[] {30, 65, 100, 120}) {
            System.out.println(100 * row + " BP: " + interval(ours, "mean", row) + "; published "
                    + interval(theirs, "median", row));
        }
        double difference = Moments.rootMeanSquare(Vectors.plus(
                ours.column("mean").numbers(), -1, theirs.column("median").numbers()));
        System.out.println("They differ by " + Text.fixed(difference, 2));
        assertThat(difference).isLessThan(0.2);
    }

    @Test
    void shakunsRawValuesStackAsHisTemperaturesDo() {
        Table all = read("marine_downcore/records.csv", "record", "lat", "lon", "archive", "proxy", "species");
        Table records = all.where(row -> all.column("archive").text(row).equals("Marine sediment")
                && Set.of("UK'37", "Mg/Ca", "TEX86")
                        .contains(all.column("proxy").text(row))
                && !all.column("species").text(row).contains("inflata"));
        Table joined = joined(
                read("marine_downcore/samples.csv.gz", "record", "age_bp", "age_sd", "proxy_value", "temperature"),
                records);
        Table samples = joined.where(row -> joined.column("age_bp").number(row) <= 26_000
                && joined.column("proxy_value").number(row) > 0);
        // One step is 19,500 to 22,500 years BP, and the reference 0 to 4,500.
        StackSettings settings =
                StackSettings.DEFAULT.withSteps(0, 21_000, 3000).withReference(0, 3000);
        Table raw = stack(
                SeaTemperatures.of(
                        MarineCalibration.published(MarineSettings.DEFAULT),
                        samples.with(samples.column("proxy_value").named("value")),
                        Optional.empty(),
                        QUIET),
                settings);
        Table published = stack(samples.with(samples.column("temperature").named("value")), settings);
        System.out.println("21,000 BP: " + interval(raw, "mean", 7) + "; published " + interval(published, "mean", 7));
        assertThat(raw.column("mean").numbers())
                .containsExactly(published.column("mean").numbers(), within(0.5));
    }
}
