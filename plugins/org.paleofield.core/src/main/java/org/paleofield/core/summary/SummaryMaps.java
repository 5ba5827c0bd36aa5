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
        List<Cell> cells = cells(posterior.draws(), reference);
        String unit = quantity.unit();
        add("mean", "posterior mean", unit, quantity.anomaly(), i -> cells.get(i).mean);
        add("sd", "posterior standard deviation", unit, false, i -> cells.get(i).sd);
        for (int q = 0; q < PERCENTS.length; q++) {
            int index = q;
            add(
                    String.format(Locale.ROOT, "q%02d", PERCENTS[q]),
                    PERCENTS[q] + " % quantile",
                    unit,
                    quantity.anomaly(),
                    i -> cells.get(i).quantiles[index]);
        }
        add("width_90", "width of the 90 % interval", unit, false, i -> cells.get(i)
                .width());
        posterior
                .prior()
                .filter(prior -> prior.layout().find(quantity.name()).isPresent())
                .ifPresent(prior -> {
                    List<Cell> before = cells(prior, Optional.empty());
                    add(
                            "width_reduction",
                            "share of the prior's 90 % interval removed",
                            "1",
                            false,
                            i -> before.get(i).width() > 0
                                    ? 1 - cells.get(i).width() / before.get(i).width()
                                    : Double.NaN);
                });
        reference.ifPresent(values -> {
            add("anomaly", "posterior mean minus the reference", unit, true, i -> cells.get(i).mean - values[i]);
            requireOneScale(maps.get(maps.size() - 1));
            add("exceedance", "probability of exceeding the reference", "1", false, i -> cells.get(i).above);
            add(
                    "significant",
                    "1 above the reference, -1 below, each with probability over " + Text.number(level),
                    "1",
                    false,
                    i -> Double.isNaN(cells.get(i).above)
                            ? Double.NaN
                            : (cells.get(i).above > level ? 1 : 0) - (cells.get(i).below > level ? 1 : 0));
        });
        return maps;
    }

    private List<Cell> cells(Draws draws, Optional<double[]> reference) {
        int offset = draws.layout().offset(quantity.name());
        return Parallel.map(draws.layout().size(quantity), monitor, i -> {
            double level = reference.map(values -> values[i]).orElse(Double.NaN);
            return draws.source()
                    .marginal(offset + i)
                    .map(normal -> Cell.of(normal, level))
                    .orElseGet(() -> Cell.of(draws.of(offset + i), level));
        });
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

        double width() {
            return quantiles[PERCENTS.length - 1] - quantiles[0];
        }
    }
}
