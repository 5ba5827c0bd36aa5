package org.paleofield.core.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.paleofield.core.Finding;
import org.paleofield.core.InputException;
import org.paleofield.core.Monitor;
import org.paleofield.core.Parallel;
import org.paleofield.core.Text;
import org.paleofield.core.data.ClimateVariable;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Grid;
import org.paleofield.core.data.Units;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.internal.math.Vectors;
import org.paleofield.core.posterior.DrawSource;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Layout;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.posterior.Quantity;
import org.paleofield.core.score.NormalForecast;
import org.paleofield.core.summary.internal.Reference;

/**
 * Maps of a posterior. For each variable V: V_mean, V_sd, V_q05, V_q25, V_q50, V_q75, V_q95 and V_width_90; with a prior,
 * V_width_reduction; with a reference, V_anomaly, V_exceedance and V_significant.
 */
public final class SummaryMaps {
    private static final int[] PERCENTS = {5, 25, 50, 75, 95};
    /** The standard normal distribution's quantiles at those percents. */
    private static final double[] DEVIATES = Arrays.stream(PERCENTS)
            .mapToDouble(percent -> new NormalForecast(0, 1).quantile(percent / 100.0))
            .toArray();

    /** Values summarised in one task. */
    private static final int BLOCK = 64;

    /** Larger than any change of climate, and close to the offset of the kelvin. */
    private static final double KELVIN_MIX_UP = 200;

    private final Posterior posterior;
    private final Quantity quantity;
    private final Monitor monitor;
    private final List<Field> maps = new ArrayList<>();

    private SummaryMaps(Posterior posterior, Quantity quantity, Monitor monitor) {
        this.posterior = posterior;
        this.quantity = quantity;
        this.monitor = monitor;
    }

    /** A change is significant where the probability of lying on one side of the reference is above the level. */
    public static Fields of(Posterior posterior, Optional<Fields> reference, double level, Monitor monitor) {
        Layout layout = posterior.layout();
        Grid grid = layout.grid()
                .orElseThrow(() -> new InputException(
                        "The posterior of the " + posterior.model() + " has no maps.",
                        "Use the tables of the node that made it."));
        reference.ifPresent(fields -> Reference.check(layout, fields, monitor));
        List<Field> maps = new ArrayList<>();
        for (Quantity quantity : layout.fields()) {
            if (quantity.gridded()) {
                maps.addAll(new SummaryMaps(posterior, quantity, monitor)
                        .make(Reference.of(quantity, layout, reference), level));
            }
        }
        Fields fields = Fields.of(grid, maps);
        return posterior.caveats().isEmpty()
                ? fields
                : fields.with(Fields.CAVEAT, String.join(" ", posterior.caveats()));
    }

    private List<Field> make(Optional<double[]> reference, double level) {
        Cells cells = cells(posterior.draws(), reference);
        String unit = quantity.unit();
        add("mean", "posterior mean", unit, quantity.anomaly(), i -> cells.means[i]);
        add("sd", "posterior standard deviation", unit, false, i -> cells.sds[i]);
        for (int q = 0; q < PERCENTS.length; q++) {
            int index = q;
            add(
                    String.format(Locale.ROOT, "q%02d", PERCENTS[q]),
                    PERCENTS[q] + " % quantile",
                    unit,
                    quantity.anomaly(),
                    i -> cells.quantiles[index][i]);
        }
        add("width_90", "width of the 90 % interval", unit, false, i -> cells.width(i));
        posterior
                .prior()
                .filter(prior -> prior.layout().find(quantity.name()).isPresent())
                .ifPresent(prior -> {
                    Cells before = cells(prior, Optional.empty());
                    add(
                            "width_reduction",
                            "share of the prior's 90 % interval removed",
                            "1",
                            false,
                            i -> before.width(i) > 0 ? 1 - cells.width(i) / before.width(i) : Double.NaN);
                });
        reference.ifPresent(values -> {
            add("anomaly", "posterior mean minus the reference", unit, true, i -> cells.means[i] - values[i]);
            requireOneScale(maps.get(maps.size() - 1));
            add("exceedance", "probability of exceeding the reference", "1", false, i -> cells.above[i]);
            add(
                    "significant",
                    "1 above the reference, -1 below, each with probability over " + Text.number(level),
                    "1",
                    false,
                    i -> Double.isNaN(cells.above[i])
                            ? Double.NaN
                            : (cells.above[i] > level ? 1 : 0) - (cells.below[i] > level ? 1 : 0));
        });
        return maps;
    }

    private Cells cells(Draws draws, Optional<double[]> reference) {
        int offset = draws.layout().offset(quantity.name());
        int size = draws.layout().size(quantity);
        var cells = new Cells(size);
        Parallel.forEach((size + BLOCK - 1) / BLOCK, monitor, block -> IntStream.range(
                        block * BLOCK, Math.min(size, (block + 1) * BLOCK))
                .forEach(i -> {
                    double level = reference.isPresent() ? reference.get()[i] : Double.NaN;
                    cells.set(
                            i,
                            draws.source()
                                    .marginal(offset + i)
                                    .map(normal -> Cell.of(normal, level))
                                    .orElseGet(() -> Cell.of(draws.of(offset + i), level)));
                }));
        return cells;
    }

    private void add(String suffix, String statistic, String unit, boolean anomaly, IntToDoubleFunction value) {
        Field field = Field.of(
                        quantity.name() + "_" + suffix,
                        unit,
                        quantity.axes(),
                        IntStream.range(0, posterior.layout().size(quantity))
                                .mapToDouble(value)
                                .toArray())
                .with(Field.DESCRIPTION, quantity.description() + ", " + statistic);
        maps.add(anomaly ? field.with(Field.ANOMALY, "true") : field);
    }

    private void requireOneScale(Field anomaly) {
        double[] values =
                Arrays.stream(anomaly.values()).filter(Double::isFinite).toArray();
        if (values.length == 0) {
            monitor.raise(Finding.warning(
                    "no-reference",
                    "The reference is masked wherever " + quantity.name()
                            + " is reconstructed, so its anomaly is empty.",
                    "Check the reference's mask and grid."));
            return;
        }
        boolean temperature = Units.conversion(
                        quantity.unit().isEmpty()
                                ? ClimateVariable.find(quantity.name())
                                        .map(ClimateVariable::unit)
                                        .orElse("")
                                : quantity.unit(),
                        Units.CELSIUS)
                .isPresent();
        if (temperature && Math.abs(Sorting.median(values)) > KELVIN_MIX_UP) {
            throw new InputException(
                    "The posterior's " + quantity.name() + " differs from the reference by "
                            + Text.number(Sorting.median(values))
                            + ": probably one is in kelvin and the other in degrees Celsius.",
                    "State the unit in both files.");
        }
    }

    /** Summaries in a few long arrays, as millions of small objects would keep the garbage collector busy. */
    private static final class Cells {
        private final double[] means;
        private final double[] sds;
        private final double[][] quantiles;
        private final double[] above;
        private final double[] below;

        Cells(int size) {
            means = new double[size];
            sds = new double[size];
            quantiles = new double[PERCENTS.length][size];
            above = new double[size];
            below = new double[size];
        }

        void set(int i, Cell cell) {
            means[i] = cell.mean;
            sds[i] = cell.sd;
            for (int q = 0; q < quantiles.length; q++) {
                quantiles[q][i] = cell.quantiles[q];
            }
            above[i] = cell.above;
            below[i] = cell.below;
        }

        double width(int i) {
            return quantiles[quantiles.length - 1][i] - quantiles[0][i];
        }
    }

    /** One value's summary, with the probabilities of lying above and below its reference. */
    private record Cell(double mean, double sd, double[] quantiles, double above, double below) {
        static Cell of(DrawSource.Marginal normal, double reference) {
            double[] quantiles = new double[DEVIATES.length];
            Arrays.setAll(quantiles, q -> normal.mean() + normal.sd() * DEVIATES[q]);
            double below = Double.isNaN(reference + normal.mean())
                    ? Double.NaN
                    : new NormalForecast(normal.mean(), normal.sd()).rank(reference);
            return new Cell(normal.mean(), normal.sd(), quantiles, 1 - below, below);
        }

        static Cell of(double[] draws, double reference) {
            double mean = Moments.mean(draws);
            if (Double.isNaN(mean)) {
                return new Cell(mean, mean, Vectors.filled(PERCENTS.length, mean), mean, mean);
            }
            double[] sorted = Sorting.sorted(draws);
            int above = 0;
            int below = 0;
            for (double draw : draws) {
                above += draw > reference ? 1 : 0;
                below += draw < reference ? 1 : 0;
            }
            double count = Double.isNaN(reference) ? Double.NaN : draws.length;
            return new Cell(
                    mean,
                    Math.sqrt(Moments.variance(draws)),
                    Arrays.stream(PERCENTS)
                            .mapToDouble(percent -> Sorting.quantile(sorted, percent / 100.0))
                            .toArray(),
                    above / count,
                    below / count);
        }
    }
}
