package org.paleofield.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.paleofield.core.Monitor;
import org.paleofield.core.RandomStream;
import org.paleofield.core.Text;
import org.paleofield.core.data.Field;
import org.paleofield.core.data.Fields;
import org.paleofield.core.internal.math.Moments;
import org.paleofield.core.internal.math.Sorting;
import org.paleofield.core.mcmc.SamplerSettings;
import org.paleofield.core.model.spatial.SpatialData;
import org.paleofield.core.model.spatial.SpatialProblem;
import org.paleofield.core.model.spatial.SpatialSettings;
import org.paleofield.core.posterior.Draws;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.Shrinkage;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.transfer.ResponseFunctions;
import org.paleofield.core.transfer.ResponseSettings;

/**
 * Reconstructs today's climate from real modern pollen, with and without the bias correction, to see whether the maps'
 * intervals hold. The cells are coloured like a chessboard: up to four samples of each black cell play the fossils, and no
 * sample of a black cell is in the calibration. For each member in turn, the others are moved so that it would equal the
 * reference, and make the prior. The argument is a data folder of the workflow spatial-pollen.
 */
public final class PresentDayCheck {
    private static final int SAMPLES_PER_CELL = 4;
    private static final double RADIUS_KM = 300;
    private static final SpatialSettings SETTINGS =
            SpatialSettings.DEFAULT.withSampler(SamplerSettings.DEFAULT.withDraws(300));
    private static final Monitor MONITOR = Monitor.silent();

    private PresentDayCheck() {}

    public static void main(String[] args) {
        PollenCase data = PollenCase.read(args);
        int columns = data.ensemble().grid().columns();
        int[] cellOf = data.cells(data.modern());
        IntPredicate black = row -> cellOf[row] >= 0 && (cellOf[row] / columns + cellOf[row] % columns) % 2 == 0;
        int[] taken = new int[data.ensemble().grid().cells()];
        var fossil = new BitSet();
        for (int row : RandomStream.of(1).permutation(cellOf.length)) {
            fossil.set(row, black.test(row) && taken[cellOf[row]]++ < SAMPLES_PER_CELL);
        }
        SpatialData plain = SpatialData.ofTaxa(
                ResponseFunctions.fit(data.modern().where(black.negate()), ResponseSettings.DEFAULT, MONITOR),
                data.modern().where(fossil::get));
        Ensemble all = Ensemble.of(data.ensemble());
        Map<String, List<double[]>> errors = new TreeMap<>();
        for (int k = 0; k < all.memberCount(); k++) {
            SpatialPrior prior = Shrinkage.DEFAULT.fit(Ensemble.of(shifted(all, k, data.reference())), MONITOR);
            Posterior biased =
                    SpatialProblem.of(prior, plain, SETTINGS, MONITOR).solve(MONITOR);
            Posterior corrected = SpatialProblem.of(
                            prior, plain.correctedBy(data.reference(), RADIUS_KM), SETTINGS, MONITOR)
                    .solve(MONITOR);
            Map.of("prior", biased.prior().orElseThrow(), "uncorrected", biased.draws(), "corrected", corrected.draws())
                    .forEach((name, draws) -> data.reference()
                            .variables()
                            .forEach(truth -> compare(
                                    draws,
                                    truth,
                                    errors.computeIfAbsent(truth.name() + ", " + name, key -> new ArrayList<>()))));
        }
        errors.forEach((name, cells) -> System.out.println(name
                + ": bias "
                + Text.fixed(
                        cells.stream().mapToDouble(cell -> cell[0]).average().orElseThrow(), 2)
                + ", RMSE "
                + Text.fixed(
                        Moments.rootMeanSquare(
                                cells.stream().mapToDouble(cell -> cell[0]).toArray()),
                        2)
                + ", 90 % intervals cover "
                + Text.percent(
                        cells.stream().mapToDouble(cell -> cell[1]).average().orElseThrow())));
    }

    /** The other members, moved so that the withheld one would equal the reference; masked where that is. */
    private static Fields shifted(Ensemble all, int withheld, Fields reference) {
        return all.without(withheld).fields().map(field -> {
            double[] values = field.values();
            Arrays.setAll(
                    values,
                    i -> values[i]
                            - all.fields().get(field.name()).value(withheld, i % field.cells())
                            + reference.get(field.name()).value(0, i % field.cells()));
            return field.withValues(field.axes(), values);
        });
    }

    /** Adds each unmasked cell's error, and whether its interval holds the truth. */
    private static void compare(Draws draws, Field truth, List<double[]> cells) {
        for (int cell = 0; cell < truth.cells(); cell++) {
            double value = truth.value(0, cell);
            if (!Double.isNaN(value)) {
                double[] sorted = Sorting.sorted(draws.of(truth.name(), cell));
                cells.add(new double[] {
                    Moments.mean(sorted) - value,
                    Sorting.quantile(sorted, 0.05) <= value && value <= Sorting.quantile(sorted, 0.95) ? 1 : 0
                });
            }
        }
    }
}
