package org.paleofield.nodes.internal.reconstruct;

import java.util.Optional;
import org.paleofield.core.Citation;
import org.paleofield.core.InputException;
import org.paleofield.core.data.Fields;
import org.paleofield.core.data.Image;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Storable;
import org.paleofield.core.data.Table;
import org.paleofield.core.model.spacetime.AnchorComparison;
import org.paleofield.core.model.spacetime.SpaceTimeInputs;
import org.paleofield.core.model.spacetime.SpaceTimeProblem;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.ColumnChoices;
import org.paleofield.nodes.internal.common.SpaceTimeParameters;

/** The node Run Space-Time BHM. */
public final class RunSpaceTimeBhm {

    private static final Port<Table> PROXIES = Port.of(
            PortType.TABLE,
            "Proxies",
            "One row for each sample: site, lat, lon, age_bp, variable, value and sd, and optionally age_sd and unit.");
    private static final Port<Fields> OLDEST = ensemble("Oldest");
    private static final Port<Fields> YOUNGEST = ensemble("Youngest");
    private static final Port<Fields> MASK = Port.optional(
            PortType.FIELDS,
            "Mask",
            "One map, or one for each of some ages, in which cells that are missing or 0 are left out, such as those under ice.");
    private static final Port<Table> AGE_MODELS = Port.optional(
            PortType.TABLE,
            "Age models",
            "site, age_bp as the proxies state it, and a column of ages in years BP for each age model. For these sites they replace age_sd.");
    private static final Port<Posterior> OLDEST_POSTERIOR = posterior("Oldest");
    private static final Port<Posterior> YOUNGEST_POSTERIOR = posterior("Youngest");
    private static final Port<Posterior> POSTERIOR =
            Port.of(PortType.POSTERIOR, "Posterior", "Draws of the maps through time, and of the parameters.");
    private static final Port<Table> COMPARISON = Port.of(
            PortType.TABLE,
            "Comparison",
            "For each step, the means of the proxies, the reconstruction and the anchors over the cells that have samples then.");
    private static final Port<Image> FIGURE =
            Port.of(PortType.IMAGE, "Figure", "That comparison, and the number of samples.");

    private static final ColumnChoices COLUMNS = new ColumnChoices(
            PROXIES, "", Role.SITE, Role.LAT, Role.LON, Role.AGE, Role.AGE_SD, Role.VARIABLE, Role.VALUE, Role.SD);

    public static final Node NODE = Node.declare("run-space-time-bhm", "Run Space-Time BHM", Category.RECONSTRUCT)
            .description("""
                    Reconstructs maps of one variable through time from dated records.

                    From step to step, the climate takes a large-scale shift that depends on latitude, and a regional change \
                    whose size may differ between steps, so abrupt events are kept. Simulations or a spatial reconstruction \
                    may anchor either end. The samples of a record share part of their error, and their ages may be uncertain.

                    Where the proxies and an anchor disagree, the proxies mostly prevail: look at the figure. The time grows in \
                    proportion to the steps and with the cube of the cells, so keep to about a thousand cells.""")
            .cites(Citation.WEITZEL_THESIS, Citation.VEHTARI_2021)
            .inputs(PROXIES, OLDEST, YOUNGEST, MASK, AGE_MODELS, OLDEST_POSTERIOR, YOUNGEST_POSTERIOR)
            .outputs(POSTERIOR, COMPARISON, FIGURE)
            .parameters(SpaceTimeParameters.MODEL)
            .parameters(COLUMNS.all())
            .parameters(SpaceTimeParameters.SAMPLER.all())
            .configures(RunSpaceTimeBhm::configure)
            .runs(RunSpaceTimeBhm::run);

    private RunSpaceTimeBhm() {}

    private static Port<Fields> ensemble(String end) {
        return Port.optional(PortType.FIELDS, end + " anchor", "Simulations of that age as members, or one map.");
    }

    private static Port<Posterior> posterior(String end) {
        return Port.optional(
                PortType.POSTERIOR,
                end + " posterior",
                "A spatial reconstruction as that anchor instead. It must not have used the same proxies.");
    }

    private static void configure(Configuration configuration) {
        requireOne(configuration, OLDEST, OLDEST_POSTERIOR);
        requireOne(configuration, YOUNGEST, YOUNGEST_POSTERIOR);
        SpaceTimeParameters.check(configuration);
        COLUMNS.spec(configuration).ifPresent(spec -> {
            Measurement.requireColumns(spec);
            Role.AGE.require(spec);
        });
        configuration.announce(COMPARISON, AnchorComparison.COLUMNS);
    }

    private static void requireOne(Configuration configuration, Port<?> first, Port<?> second) {
        if (configuration.isConnected(first) && configuration.isConnected(second)) {
            throw new InputException(
                    "Both '" + first.name() + "' and '" + second.name() + "' are connected.",
                    "An end has one anchor: disconnect either.");
        }
    }

    private static Optional<Storable> anchor(Execution execution, Port<Fields> ensemble, Port<Posterior> posterior) {
        return execution.optional(ensemble).map(Storable.class::cast).or(() -> execution.optional(posterior));
    }

    private static void run(Execution execution) {
        var inputs = new SpaceTimeInputs(
                COLUMNS.table(execution),
                anchor(execution, OLDEST, OLDEST_POSTERIOR),
                anchor(execution, YOUNGEST, YOUNGEST_POSTERIOR),
                execution.optional(MASK),
                execution.optional(AGE_MODELS));
        SpaceTimeProblem problem =
                SpaceTimeProblem.of(inputs, SpaceTimeParameters.read(execution), execution.monitor());
        Posterior posterior = problem.solve(execution.monitor());
        var account = new SpaceTimeAccount(problem, posterior);
        account.tell(execution, inputs);
        execution.output(POSTERIOR, posterior);
        execution.output(COMPARISON, account.comparison());
        execution.output(FIGURE, account.figure());
    }
}
