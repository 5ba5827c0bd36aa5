package org.paleofield.core.model.variational.internal.analysis;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.paleofield.core.Monitor;
import org.paleofield.core.internal.linalg.Cholesky;
import org.paleofield.core.internal.linalg.Matrices;
import org.paleofield.core.model.variational.Scales;
import org.paleofield.core.model.variational.VariationalSettings;
import org.paleofield.core.model.variational.internal.background.Background;
import org.paleofield.core.model.variational.internal.background.Hyperparameters;
import org.paleofield.core.model.variational.internal.forward.Bioclimate;
import org.paleofield.core.model.variational.internal.observation.ObservationOperator;
import org.paleofield.core.posterior.Convergence;

/** The analysis x_a of every cell, and the linearisation about it from which its errors follow. */
public final class Assimilation {
    public final Background background;
    public final Hyperparameters hyperparameters;
    public final ObservationOperator operator;

    /** At the analysis, with the innovations that its line gives at the background. */
    public final ObservationOperator.Tangent tangent;

    /** The factor of H B H' + R at the analysis. */
    public final Cholesky innovations;

    /** From each unmasked cell to each observed one. */
    public final DMatrixRMaj correlation;

    /** x_a - x_b, by unmasked cell, in the spread's standard deviations. */
    public final DMatrixRMaj departures;

    public final CostFunction costFunction;
    final Minimiser.Minimum minimum;

    public Assimilation(ObservationOperator published, VariationalSettings settings, Monitor monitor) {
        background = published.background;
        if (settings.scales().isPresent()) {
            hyperparameters = Hyperparameters.of(settings.scales().get());
            operator = published;
        } else {
            var likelihood = new MarginalLikelihood(published, settings.discrepancy(), monitor);
            hyperparameters = likelihood.choose(monitor.part(0, 0.5));
            operator = likelihood.adapted(hyperparameters);
        }
        costFunction = new CostFunction(operator, hyperparameters.scales());
        minimum = Minimiser.minimise(costFunction, settings.maxIterations(), monitor.part(0.5, 1));
        monitor.raise(minimum.convergence().finding());
        double[] control = minimum.point().control();
        tangent = operator.linearised(
                costFunction.departures(control), minimum.point().tangent());
        innovations = operator.factor(tangent, hyperparameters.scales());
        correlation = operator.spread.space(
                background.cells, operator.cells, hyperparameters.scales().spatialKm());
        departures = Matrices.times(correlation, costFunction.loadings(control));
    }

    public Scales scales() {
        return hyperparameters.scales();
    }

    /** The patterns of {@link ScaleUncertainty}. Without a discrepancy there are none, as saved workflows keep their model. */
    public List<DMatrixRMaj> scalePatterns(Monitor monitor) {
        return hyperparameters.discrepancy().isPresent() ? ScaleUncertainty.patterns(this, monitor) : List.of();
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
            state[j] = background.mean[cell][j] + operator.spread.sd()[cell][j] * from.unsafe_get(position, j);
        }
        return state;
    }
}
