package org.paleofield.core.regional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.data.Axis;
import org.paleofield.core.data.ColumnSpec;
import org.paleofield.core.data.Table;
import org.paleofield.core.data.TableSpec;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;

/**
 * When each region had made a share of its whole change, and which region led. Every draw is timed by itself, over the cells
 * that have values at all ages, so melting ice cannot pass for a change of climate.
 */
public final class ChangeTiming {

    /** The ages are the median and the 90 % interval. */
    public static final TableSpec TIMES = TableSpec.of(ColumnSpec.text("region"), ColumnSpec.text("variable"))
            .plus(numbers("share", "age_bp", "age_q05", "age_q95", "change", "p_increase", "covered"))
            .plus(ColumnSpec.text("caveat"));

    /** The lead is in years, and positive if the region reached the share before the other. */
    public static final TableSpec LEADS = TableSpec.of(
                    ColumnSpec.text("region"), ColumnSpec.text("other"), ColumnSpec.text("variable"))
            .plus(numbers("share", "lead", "lead_q05", "lead_q95", "p_leads"))
            .plus(ColumnSpec.text("caveat"));

    /** The rate is per thousand years, forwards in time, across a window that is centred on the age. */
    public static final TableSpec RATES = TableSpec.of(ColumnSpec.text("region"), ColumnSpec.text("variable"))
            .plus(numbers("age_bp", "mean", "sd", "q05", "q25", "q50", "q75", "q95", "p_increase"))
            .plus(ColumnSpec.text("unit"), ColumnSpec.text("caveat"));

    /** A change is timed only if its direction is this probable. */
    private static final double CLEAR = 0.95;

    private static final double THOUSAND = 1000;

    private final List<History> histories = new ArrayList<>();
    private final double window;
    private final String caveat;

    /** The ages descend, and the values are by draw and age. */
    private record History(String region, Quantity quantity, double[] ages, double[][] values, double covered) {}

    private ChangeTiming(Posterior posterior, double window) {
        this.window = window;
        caveat = String.join(" ", posterior.caveats());
    }

    /** The window, in years, is what each end is averaged over, and what a rate is taken across. */
    public static ChangeTiming of(Posterior posterior, List<Region> regions, double window, Monitor monitor) {
        RegionalIndex.requireDistinct(regions);
        var timing = new ChangeTiming(posterior, window);
        for (Quantity quantity : posterior.layout().fields()) {
            if (quantity.gridded()
                    && quantity.axes().size() == 1
                    && quantity.axes().get(0).name().equals(Axis.AGE)
                    && quantity.axes().get(0).size() > 1) {
                regions.forEach(region -> timing.histories.add(history(posterior, quantity, region, monitor)));
            }
        }
        if (timing.histories.isEmpty()) {
            throw new InputException(
                    "The " + posterior.model() + " posterior has no maps by age.",
                    "Connect a reconstruction through time.");
        }
        return timing;
    }

    private static History history(Posterior posterior, Quantity quantity, Region region, Monitor monitor) {
        double[] ages = quantity.axes().get(0).values();
        int[] layers = Sorting.order(Arrays.stream(ages).map(age -> -age).toArray());
        var means = new AreaMeans(posterior.draws(), quantity, region);
        double[][] values = new double[posterior.draws().count()][ages.length];
        double covered = 0;
        for (int t = 0; t < layers.length; t++) {
            monitor.checkCancelled();
            AreaMeans.Index index = means.at(layers[t], layers);
            covered = index.covered();
            for (int d = 0; d < values.length; d++) {
                values[d][t] = index.draws()[d];
            }
        }
        if (covered == 0) {
            throw new InputException(
                    "The region '" + region.name() + "' has no cell with values of " + quantity.name()
                            + " at every age.",
                    "Choose a box within the grid that is not wholly masked or under ice at any age.");
        }
        return new History(region.name(), quantity, Sorting.gather(ages, layers), values, covered);
    }

    /** A region whose change has no clear direction gets no ages, and a note. */
    public Table times(List<Double> shares, Monitor monitor) {
        Table.Builder table = Table.builder(TIMES);
        for (History history : histories) {
            double[] changes = changes(history);
            if (!isClear(history)) {
                monitor.raise(Finding.note(
                        "no-clear-change",
                        "The " + history.quantity.name() + " of the region '" + history.region
                                + "' has no clear change between the ends, so none is timed."));
            }
            for (double share : shares) {
                double[] sorted =
                        isClear(history) ? Sorting.sorted(reached(history, share)) : new double[] {Double.NaN};
                table.add(
                        history.region,
                        history.quantity.name(),
                        share,
                        Sorting.quantile(sorted, 0.5),
                        Sorting.quantile(sorted, 0.05),
                        Sorting.quantile(sorted, 0.95),
                        Moments.mean(changes),
                        positive(changes),
                        history.covered,
                        caveat);
            }
        }
        return table.build();
    }

    /** One row for each share and each pair of regions with a clear change. */
    public Table leads(List<Double> shares) {
        Table.Builder table = Table.builder(LEADS);
        List<History> clear = histories.stream().filter(this::isClear).toList();
        for (int i = 0; i < clear.size(); i++) {
            for (History other : clear.subList(i + 1, clear.size())) {
                History one = clear.get(i);
                for (double share : one.quantity.equals(other.quantity) ? shares : List.<Double>of()) {
                    double[] leads = reached(one, share);
                    Vectors.addScaled(leads, -1, reached(other, share));
                    double[] sorted = Sorting.sorted(leads);
                    table.add(
                            one.region,
                            other.region,
                            one.quantity.name(),
                            share,
                            Sorting.quantile(sorted, 0.5),
                            Sorting.quantile(sorted, 0.05),
                            Sorting.quantile(sorted, 0.95),
                            positive(leads),
                            caveat);
                }
            }
        }
        return table.build();
    }

    public Table rates() {
        Table.Builder table = Table.builder(RATES);
        for (History history : histories) {
            double[] ages = history.ages;
            int lag = Math.max(1, Math.min(ages.length - 1, (int) Math.round(window / (ages[0] - ages[1]))));
            for (int t = lag; t < ages.length; t++) {
                int to = t;
                double[] rates = Arrays.stream(history.values)
                        .mapToDouble(draw -> THOUSAND * (draw[to] - draw[to - lag]) / (ages[to - lag] - ages[to]))
                        .toArray();
                List<Object> row = new ArrayList<>(
                        List.of(history.region, history.quantity.name(), (ages[t - lag] + ages[t]) / 2));
                row.addAll(RegionalIndex.summary(rates));
                Collections.addAll(
                        row,
                        positive(rates),
                        (Units.label(history.quantity.unit()) + " per 1000 years").strip(),
                        caveat);
                table.add(row.toArray());
            }
        }
        return table.build();
    }

    private boolean isClear(History history) {
        return Math.abs(positive(changes(history)) - 0.5) >= CLEAR - 0.5;
    }

    private double[] changes(History history) {
        return Arrays.stream(history.values)
                .mapToDouble(draw -> level(history, draw, draw.length - 1) - level(history, draw, 0))
                .toArray();
    }

    /** The mean over the window at one end, which takes at most a quarter of the span. */
    private double level(History history, double[] draw, int end) {
        double reach = Math.min(window, (history.ages[0] - history.ages[draw.length - 1]) / 4);
        return IntStream.range(0, draw.length)
                .filter(t -> Math.abs(history.ages[t] - history.ages[end]) <= reach)
                .mapToDouble(t -> draw[t])
                .average()
                .orElseThrow();
    }

    /** For each draw, the age at which it first reached the share, linearly between maps. */
    private double[] reached(History history, double share) {
        if (!(share > 0 && share < 1)) {
            throw new InputException(
                    "The share " + Text.number(share) + " cannot be timed.", "Use shares between 0 and 1.");
        }
        double[] ages = history.ages;
        return Arrays.stream(history.values)
                .mapToDouble(draw -> {
                    double start = level(history, draw, 0);
                    double change = level(history, draw, draw.length - 1) - start;
                    double target = start + share * change;
                    int t = 0;
                    while (t < draw.length - 1 && (draw[t] - target) * change < 0) {
                        t++;
                    }
                    return t == 0
                            ? ages[0]
                            : ages[t] + (ages[t - 1] - ages[t]) * (draw[t] - target) / (draw[t] - draw[t - 1]);
                })
                .toArray();
    }

    /** Ties count half. */
    private static double positive(double[] values) {
        return Arrays.stream(values)
                .map(value -> (1 + Math.signum(value)) / 2)
                .average()
                .orElseThrow();
    }

    private static ColumnSpec[] numbers(String... names) {
        return Stream.of(names).map(ColumnSpec::number).toArray(ColumnSpec[]::new);
    }
}
