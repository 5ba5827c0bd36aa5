package org.paleofield.core.model.multicore;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.data.Column;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.internal.assemblage.TrainingSet;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.model.multicore.internal.data.Core;
import org.paleofield.core.model.multicore.internal.output.Intervals;
import org.paleofield.core.model.multicore.internal.output.Quantities;
import org.paleofield.core.model.multicore.internal.output.ResponseCurves;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;

/**
 * The tables made from a posterior of the multi-core model. Each ends with a column of the posterior's caveats.
 *
 * @param histories a row for each core and age; hdi is the pointwise 95 % highest-density interval, and band the
 *     simultaneous 95 % band
 * @param responses each taxon's expected percentage against the variable; the site is "all cores" where they are shared
 * @param parameters kappa, and the spatial covariance and trend
 * @param cores for each core, when it peaks and how wide its intervals are, both over its own samples' ages
 */
public record MultiCoreResults(Table histories, Table responses, Table parameters, Table cores) {
    public static final TableSpec HISTORIES = TableSpec.of(ColumnSpec.text("site"))
            .plus(numbers("age_bp", "mean", "sd", "q05", "q95", "band_low", "band_high", "hdi_low", "hdi_high"))
            .plus(ColumnSpec.text("variable"), ColumnSpec.text("unit"), ColumnSpec.text("support"))
            .plus(ColumnSpec.text(Fields.CAVEAT));
    public static final TableSpec RESPONSES = TableSpec.of(
                    ColumnSpec.text("site"), ColumnSpec.text("taxon"), ColumnSpec.text("variable"))
            .plus(numbers("value", "mean", "q05", "q95"))
            .plus(ColumnSpec.text(Fields.CAVEAT));
    public static final TableSpec PARAMETERS = TableSpec.of(ColumnSpec.text("quantity"), ColumnSpec.text("unit"))
            .plus(numbers("mean", "sd", "q05", "q50", "q95"))
            .plus(ColumnSpec.text(Fields.CAVEAT));
    public static final TableSpec CORES = TableSpec.of(ColumnSpec.text("site"), ColumnSpec.integer("samples"))
            .plus(numbers("modern", "peak", "peak_age_bp", "peak_age_q05", "peak_age_q95", "hdi_width", "band_width"))
            .plus(ColumnSpec.text(Fields.CAVEAT));

    public static MultiCoreResults of(Posterior posterior) {
        MultiCoreProblem problem = MultiCoreProblem.of(posterior);
        Table.Builder histories = builder(HISTORIES);
        Table.Builder cores = builder(CORES);
        for (int c = 0; c < problem.cores().size(); c++) {
            addCore(problem, posterior.draws(), c, histories, cores);
        }
        Table table = histories.build();
        return new MultiCoreResults(
                marked(table, posterior),
                marked(responses(problem, posterior.draws(), table), posterior),
                marked(parameters(posterior.draws()), posterior),
                marked(cores.build(), posterior));
    }

    /** For all the columns but the caveat. */
    private static Table.Builder builder(TableSpec spec) {
        return Table.builder(
                new TableSpec(spec.columns().subList(0, spec.columns().size() - 1)));
    }

    private static Table marked(Table table, Posterior posterior) {
        return table.with(Column.ofTexts(
                Fields.CAVEAT, Collections.nCopies(table.rowCount(), String.join(" ", posterior.caveats()))));
    }

    private static void addCore(
            MultiCoreProblem problem, Draws draws, int c, Table.Builder histories, Table.Builder cores) {
        Core core = problem.cores().get(c);
        double[] union = Core.union(problem.cores());
        double[] own = core.chronology();
        double[] ages = problem.settings().mode() == MultiCoreSettings.Mode.INDEPENDENT ? own : union;
        DoubleFunction<double[]> at =
                age -> draws.of(problem.variable(), c * union.length + Arrays.binarySearch(union, age));
        double delta =
                Intervals.simultaneousFactor(Arrays.stream(ages).mapToObj(at).toList());
        double hdiWidth = 0;
        double bandWidth = 0;
        for (double age : ages) {
            double[] sorted = Sorting.sorted(at.apply(age));
            double mean = Moments.mean(sorted);
            double sd = Math.sqrt(Moments.variance(sorted));
            double[] hdi = Intervals.highestDensity(sorted);
            boolean sampled = Arrays.binarySearch(own, age) >= 0;
            boolean inside = age > own[0] && age < own[own.length - 1];
            histories.add(
                    core.name(),
                    age,
                    mean,
                    sd,
                    Sorting.quantile(sorted, 0.05),
                    Sorting.quantile(sorted, 0.95),
                    mean - delta * sd,
                    mean + delta * sd,
                    hdi[0],
                    hdi[1],
                    problem.variable(),
                    problem.trainingSet().unit(),
                    sampled ? "sampled" : inside ? "interpolated" : "extrapolated");
            hdiWidth += sampled ? (hdi[1] - hdi[0]) / own.length : 0;
            bandWidth += sampled ? 2 * delta * sd / own.length : 0;
        }
        List<double[]> curve = Arrays.stream(own).mapToObj(at).toList();
        double[] means = curve.stream().mapToDouble(Moments::mean).toArray();
        int peak = Vectors.argMax(means);
        double[] peakAges = IntStream.range(0, draws.count())
                .mapToDouble(d -> own[
                        Vectors.argMax(
                                curve.stream().mapToDouble(each -> each[d]).toArray())])
                .sorted()
                .toArray();
        cores.add(
                core.name(),
                core.ages().length,
                core.modern(),
                means[peak],
                own[peak],
                Sorting.quantile(peakAges, 0.05),
                Sorting.quantile(peakAges, 0.95),
                hdiWidth,
                bandWidth);
    }

    /** Over the training set's range and whatever the cores add to it. */
    private static Table responses(MultiCoreProblem problem, Draws draws, Table histories) {
        TrainingSet training = problem.trainingSet();
        double[] means = histories.column("mean").numbers();
        double low = Arrays.stream(means).reduce(training.min(), Math::min);
        double high = Arrays.stream(means).reduce(training.max(), Math::max);
        List<String> sites = problem.settings().mode() == MultiCoreSettings.Mode.INDEPENDENT
                ? problem.cores().stream().map(Core::name).toList()
                : List.of("all cores");
        Table.Builder table = builder(RESPONSES);
        for (int g = 0; g < sites.size(); g++) {
            ResponseCurves.add(table, draws, g, sites.get(g), training, low, high);
        }
        Table curves = table.build();
        return curves.with(curves.column("value").withUnit(training.unit()))
                .with(curves.column("mean").withUnit("%"));
    }

    private static Table parameters(Draws draws) {
        Layout layout = draws.layout();
        Table.Builder table = builder(PARAMETERS);
        for (int value = layout.offset(Quantities.KAPPA); value < layout.size(); value++) {
            double[] sorted = Sorting.sorted(draws.of(value));
            table.add(
                    layout.label(value),
                    layout.quantityAt(value).unit(),
                    Moments.mean(sorted),
                    Math.sqrt(Moments.variance(sorted)),
                    Sorting.quantile(sorted, 0.05),
                    Sorting.quantile(sorted, 0.5),
                    Sorting.quantile(sorted, 0.95));
        }
        return table.build();
    }

    private static ColumnSpec[] numbers(String... names) {
        return Arrays.stream(names).map(ColumnSpec::number).toArray(ColumnSpec[]::new);
    }
}
