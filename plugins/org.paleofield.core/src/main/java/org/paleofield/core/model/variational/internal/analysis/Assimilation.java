package org.paleofield.core.model.variational.internal.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Finding;
import org.paleofield.core.Monitor;
import org.paleofield.core.Text;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.VariationalSettings;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.model.variational.internal.background.Correlations;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;
import org.paleofield.core.posterior.Convergence;
import org.paleofield.core.posterior.Datum;

/** The analysis x_a of every cell, and the linearisation about it from which its errors follow. */
public final class Assimilation {

    private static final double LARGE_INFLATION = 10;
    /** In standard errors. */
    private static final double LARGE_MISFIT = 3;

    public final Background background;
    public final ObservationOperator operator;
    public final ObservationOperator.Tangent tangent;
    /** The factor of H B H' + R at the analysis. */
    public final Cholesky innovations;
    /** From each unmasked cell to each observed one. */
    public final DMatrixRMaj correlation;
    /** x_a - x_b, by unmasked cell, in ensemble standard deviations. */
    public final DMatrixRMaj departures;

    public final CostFunction costFunction;

    private final Minimiser.Minimum minimum;

    public Assimilation(ObservationOperator operator, VariationalSettings settings, Monitor monitor) {
        this.operator = operator;
        background = operator.background;
        Scales scales = settings.scales()
                .orElseGet(() -> new MarginalLikelihood(operator, monitor).choose(monitor.part(0, 0.5)));
        costFunction = new CostFunction(operator, scales);
        minimum = Minimiser.minimise(costFunction, settings.maxIterations(), monitor.part(0.5, 1));
        monitor.raise(minimum.convergence().finding());
        tangent = minimum.point().tangent();
        innovations = operator.factor(tangent, scales);
        correlation = Correlations.space(background.grid, background.cells, operator.cells, scales.spatialKm());
        departures = Matrices.times(
                correlation, costFunction.loadings(minimum.point().control()));
        report(settings.scales().isEmpty(), monitor);
    }

    private void report(boolean chosen, Monitor monitor) {
        List<Datum> data = operator.data;
        double errorScale = Math.sqrt(scales().errorInflation());
        List<String> unfelt = IntStream.range(0, data.size())
                .filter(i -> Math.abs(tangent.misfits()[i]) > LARGE_MISFIT * errorScale * operator.sds[i]
                        && Arrays.stream(Matrices.row(tangent.slopes(), i))
                                .allMatch(slope -> Math.abs(slope) < 1e-3 * operator.sds[i]))
                .mapToObj(i -> data.get(i).variable() + " at " + data.get(i).site())
                .toList();
        if (!unfelt.isEmpty()) {
            monitor.raise(Finding.warning(
                    "unfelt",
                    "These observations are far from the analysis but have no effect on it, as no nearby climate would change their variable: "
                            + Text.list(unfelt) + ".",
                    "Check them, and that the simulations are of their period."));
        }
        double inflation = Math.max(scales().inflation(), scales().precipitationInflation());
        if (chosen && inflation > LARGE_INFLATION) {
            monitor.raise(Finding.warning(
                    "large-inflation",
                    "The observations lie up to " + Text.number(Math.sqrt(inflation))
                            + " times as far from the simulations as these lie from each other, and the"
                            + " background's errors are widened to match. The maps follow the observations, and any error that neighbouring sites share.",
                    ""));
        }
        long skewed = Arrays.stream(background.cells)
                .filter(cell -> background.sd[cell][0] * Math.sqrt(scales().precipitationInflation()) > 1)
                .count();
        if (skewed > 0) {
            monitor.raise(Finding.warning(
                    "skewed",
                    "In " + skewed + " cells the background leaves precipitation open by more than a factor of e.",
                    "Use the quantiles of its draws there, not their mean."));
        }
    }

    public Scales scales() {
        return costFunction.scales;
    }

    public double cost() {
        return minimum.cost();
    }

    public Convergence convergence() {
        return minimum.convergence();
    }

    /** The departures of some cells. */
    public DMatrixRMaj departuresAt(int[] cells) {
        return Matrices.of(cells.length, Bioclimate.STATE, (c, j) -> departures.get(background.position(cells[c]), j));
    }

    /** The state of the unmasked cell at this position, given departures of all of them. */
    public double[] state(int position, DMatrixRMaj from) {
        int cell = background.cells[position];
        double[] state = new double[Bioclimate.STATE];
        for (int j = 0; j < state.length; j++) {
            state[j] = background.mean[cell][j] + background.sd[cell][j] * from.unsafe_get(position, j);
        }
        return state;
    }
}
