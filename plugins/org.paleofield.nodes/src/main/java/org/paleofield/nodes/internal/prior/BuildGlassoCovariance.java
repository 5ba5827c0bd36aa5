package org.paleofield.nodes.internal.prior;

import org.paleofield.core.Citation;
import org.paleofield.core.Text;
import org.paleofield.core.data.Fields;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.Glasso;
import org.paleofield.core.prior.GlassoPrior;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.References;

/** Regularises an ensemble's covariance with the graphical lasso. */
public final class BuildGlassoCovariance {
    private static final Port<Fields> ENSEMBLE =
            Port.of(PortType.FIELDS, "Ensemble", "One map of each variable for each of three or more simulations.");
    private static final Port<SpatialPrior> PRIOR =
            Port.of(PortType.SPATIAL_PRIOR, "Prior", "The members and their covariance, for Run Spatial BHM.");

    public static final Parameter<Double> PENALTY = Parameter.real(
                    "penalty", "Glasso penalty", Glasso.PUBLISHED.penalty(), 1e-9, 1e12)
            .unit("in the variables' unit, squared")
            .help("A larger penalty gives a sparser precision and a wider, less correlated prior. The published 0.3"
                    + " suits temperatures whose members differ by a few degrees.");
    private static final Parameter<Integer> MAX_SWEEPS = Parameter.whole(
                    "max_sweeps", "Sweep limit", Glasso.PUBLISHED.maxSweeps(), 1, 1_000_000)
            .help("Passes over all values, after which a solution that still moves is an error.")
            .advanced();

    public static final Node NODE = Node.declare("build-glasso-covariance", "Build Glasso Covariance", Category.PRIOR)
            .description("""
                    Builds a spatial prior from an ensemble with the graphical lasso, as in R's glasso.

                    The lasso adds no patterns to the few that a small ensemble has, so reconstructions with this prior \
                    are overconfident. It is here to reproduce the published comparison: prefer Build Shrinkage \
                    Covariance, and compare the two on your own ensemble with Run Twin Experiments.
                    """)
            .cites(Citation.WEITZEL_2019, References.FRIEDMAN_2008)
            .inputs(ENSEMBLE)
            .outputs(PRIOR)
            .parameters(PENALTY, MAX_SWEEPS)
            .configures(configuration -> configuration.announce(PRIOR, configuration.outline(ENSEMBLE)))
            .runs(BuildGlassoCovariance::run);

    private BuildGlassoCovariance() {}

    private static void run(Execution execution) {
        Ensemble ensemble = Ensemble.of(execution.input(ENSEMBLE));

        GlassoPrior prior =
                new Glasso(execution.get(PENALTY), execution.get(MAX_SWEEPS)).fit(ensemble, execution.monitor());
        execution.output(PRIOR, prior);
        execution.summary("The glasso prior links each of " + ensemble.size() + " values with "
                + Text.number(2.0 * prior.links() / ensemble.size()) + " others on average.");
        execution.methods("The covariance of " + ensemble.memberCount()
                + " simulations was regularised by the graphical lasso, with a penalty of "
                + Text.number(execution.get(PENALTY)) + ".");
    }
}
