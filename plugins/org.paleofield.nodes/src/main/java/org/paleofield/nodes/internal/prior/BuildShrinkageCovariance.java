package org.paleofield.nodes.internal.prior;

import java.util.List;
import org.paleofield.core.Citation;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Table;
import org.paleofield.core.prior.Ensemble;
import org.paleofield.core.prior.Shrinkage;
import org.paleofield.core.prior.ShrinkagePrior;
import org.paleofield.core.prior.SpatialPrior;
import org.paleofield.core.prior.SphericalPrior;
import org.paleofield.core.prior.SphericalShrinkage;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Outline;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.Spans;

/** The node Build Shrinkage Covariance. */
public final class BuildShrinkageCovariance {
    private enum Distances {
        SPHERE,
        GRID
    }

    private static final Port<Fields> ENSEMBLE =
            Port.of(PortType.FIELDS, "Ensemble", "At least three simulations of the period, as members on one grid.");
    private static final Port<SpatialPrior> PRIOR =
            Port.of(PortType.SPATIAL_PRIOR, "Spatial prior", "The members and their covariances, for Run Spatial BHM.");
    private static final Port<Table> PARAMETERS = Port.of(
            PortType.TABLE,
            "Parameters",
            "For each variable, and in grid steps for each member: the ensemble correlation's share alpha, the scale, the range and the anisotropy.");

    private static final Parameter<List<String>> VARIABLES = Parameter.names("variables", "Variables", ENSEMBLE)
            .help("The variables to reconstruct. Leave empty for all.");
    private static final Parameter<Distances> DISTANCES = Parameter.choice(
                    "distances",
                    "Distances",
                    List.of(
                            Option.of(Distances.SPHERE, "On the sphere, one fit for all members"),
                            Option.of(Distances.GRID, "In grid steps, a fit for each member")))
            .whenAbsent(Distances.GRID)
            .help(
                    "Grid steps ignore converging meridians, and on a fine or global grid their fitted scale can be far too large. Published: grid.")
            .advanced();
    private static final Parameter<Boolean> SMOOTH = Parameter.flag("smooth_variances", "Smooth the variances", true)
            .help(
                    "Average each cell's variance with its neighbourhood's, since variances from a few members are noisy. Published: off.")
            .advanced();
    private static final Parameter<Boolean> SCALE = Parameter.flag("fit_scale", "Fit an overall scale", true)
            .help("Scale the covariance to how far each member really lies from the others. Published: off.")
            .advanced();

    public static final Node NODE = Node.declare(
                    "build-shrinkage-covariance", "Build Shrinkage Covariance", Category.PRIOR)
            .description("""
                    Makes a spatial prior from an ensemble of simulations.

                    A few members show only a few patterns, so their correlation is mixed with a Matern correlation that \
                    allows any smooth one. The mixture is fitted by maximum likelihood to each member, given the others.""")
            .cites(Citation.WEITZEL_2019)
            .inputs(ENSEMBLE)
            .outputs(PRIOR, PARAMETERS)
            .parameters(VARIABLES, DISTANCES, SMOOTH, SCALE)
            .configures(configuration -> {
                List<String> chosen = configuration.get(VARIABLES);
                configuration.announce(
                        PRIOR, chosen.isEmpty() ? configuration.outline(ENSEMBLE) : Outline.ofVariables(chosen));
                configuration.announce(PARAMETERS, ShrinkagePrior.PARAMETERS);
            })
            .runs(BuildShrinkageCovariance::run);

    private BuildShrinkageCovariance() {}

    private static void run(Execution execution) {
        Fields fields = execution.input(ENSEMBLE);
        List<String> chosen = execution.get(VARIABLES);
        Ensemble ensemble = Ensemble.of(chosen.isEmpty() ? fields : fields.only(chosen));
        boolean sphere = execution.get(DISTANCES) == Distances.SPHERE;
        Table fitted;
        if (sphere) {
            SphericalPrior prior = new SphericalShrinkage(execution.get(SMOOTH), execution.get(SCALE))
                    .fit(ensemble, execution.monitor());
            execution.output(PRIOR, prior);
            fitted = prior.parameters();
        } else {
            ShrinkagePrior prior =
                    new Shrinkage(execution.get(SMOOTH), execution.get(SCALE)).fit(ensemble, execution.monitor());
            execution.output(PRIOR, prior);
            fitted = prior.parameters();
        }
        execution.output(PARAMETERS, fitted);
        execution.methods("The prior covariance of " + ensemble.memberCount() + " simulations ("
                + String.join(", ", ensemble.memberNames())
                + ") was shrunk towards a Matern correlation" + (sphere ? " on the sphere" : "")
                + ", with parameters fitted to each member given the others"
                + (execution.get(SMOOTH) ? ", smoothed variances" : "")
                + (execution.get(SCALE)
                        ? " and a fitted scale of "
                                + Spans.of(fitted.column("scale").numbers()) + "."
                        : ".")
                + " The fitted weight alpha was "
                + Spans.of(fitted.column("alpha").numbers()) + ", and the range "
                + Spans.of(fitted.column("range_degrees").numbers()) + " degrees.");
    }
}
