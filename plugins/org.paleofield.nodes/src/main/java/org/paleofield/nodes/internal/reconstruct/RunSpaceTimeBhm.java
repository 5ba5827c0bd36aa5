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
import org.paleofield.core.model.spacetime.DatedAssemblages;
import org.paleofield.core.model.spacetime.SpaceTimeInputs;
import org.paleofield.core.model.spacetime.SpaceTimeProblem;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.core.proxy.Measurement;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.ColumnChoices;
import org.paleofield.nodes.internal.common.FigureOutput;
import org.paleofield.nodes.internal.common.SpaceTimeParameters;

/** The node Run Space-Time BHM. */
public final class RunSpaceTimeBhm {

    private static final Port<Table> PROXIES = Port.optional(
            PortType.TABLE,
            "Proxies",
            "Values: site, lat, lon, age_bp, variable, value and sd. Optionally age_sd, unit, and proxy, which names kinds whose errors differ.");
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
    private static final Port<Table> FOSSIL = Port.optional(
            PortType.TABLE,
            "Fossil samples",
            "Assemblages: site, lat, lon, age_bp and a column for each taxon. Optionally age_sd and elevation.");
    private static final Port<TransferModel> TRANSFER = Port.optional(
            PortType.TRANSFER_MODEL, "Transfer model", "From Fit Assemblage Likelihood, for the fossil samples.");
    private static final Port<Fields> TRANSIENT = Port.optional(
            PortType.FIELDS,
            "Transient simulation",
            "Maps by age that span the period, of one simulation or of several members.");
    private static final Port<Fields> ICE = Port.optional(
            PortType.FIELDS,
            "Ice",
            "The ice's thickness or share by age. Cells above 0 take no data, and are missing in the result.");
    private static final Port<Fields> REFERENCE = Port.optional(
            PortType.FIELDS,
            "Reference",
            "Today's climate. It tells how a fossil site differs from its cell, and how large a change is.");
    private static final Port<Posterior> POSTERIOR =
            Port.of(PortType.POSTERIOR, "Posterior", "Draws of the maps through time, and of the parameters.");
    private static final Port<Table> COMPARISON = Port.of(
            PortType.TABLE,
            "Comparison",
            "For each step, the means of the proxies, the reconstruction and the simulations over the cells that have samples then.");
    private static final Port<Image> FIGURE =
            Port.of(PortType.IMAGE, "Figure", "That comparison, and the number of samples.");

    private static final ColumnChoices COLUMNS = new ColumnChoices(
            PROXIES, "", Role.SITE, Role.LAT, Role.LON, Role.AGE, Role.AGE_SD, Role.VARIABLE, Role.VALUE, Role.SD);

    public static final Node NODE = SpaceTimeParameters.addTo(
                    Node.declare("run-space-time-bhm", "Run Space-Time BHM", Category.RECONSTRUCT)
                            .description("""
                    Reconstructs maps of one variable through time from dated assemblages, values, or both.

                    The climate follows the simulations: an ensemble at each end, and a transient run between them, each if \
                    given. The proxies shape its departure from them, which may be abrupt. Their errors are partly shared by a \
                    record, a region and a period, so the simulations and other proxies can correct a common bias. Ages may be \
                    uncertain. The time grows in proportion to the cells and the steps.

                    The published model is a random walk between the anchors. It mostly follows the proxies, biased or not, and \
                    its time grows with the cube of the cells.""")
                            .cites(Citation.WEITZEL_THESIS, Citation.VEHTARI_2021)
                            .inputs(
                                    PROXIES,
                                    OLDEST,
                                    YOUNGEST,
                                    MASK,
                                    AGE_MODELS,
                                    OLDEST_POSTERIOR,
                                    YOUNGEST_POSTERIOR,
                                    FOSSIL,
                                    TRANSFER,
                                    TRANSIENT,
                                    ICE,
                                    REFERENCE)
                            .onRequest(OLDEST, YOUNGEST, MASK, AGE_MODELS, OLDEST_POSTERIOR, YOUNGEST_POSTERIOR, ICE)
                            .outputs(POSTERIOR, COMPARISON, FIGURE))
            .section("Columns", COLUMNS.all())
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
        if (configuration.isConnected(FOSSIL) != configuration.isConnected(TRANSFER)) {
            throw new InputException("Fossil samples and a transfer model go together.", "Connect both, or neither.");
        }
        if (!configuration.isConnected(PROXIES) && !configuration.isConnected(FOSSIL)) {
            throw new InputException(
                    "There are no proxies.", "Connect 'Proxies', or 'Fossil samples' and 'Transfer model'.");
        }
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
                COLUMNS.optional(execution).orElseGet(Table::of),
                anchor(execution, OLDEST, OLDEST_POSTERIOR),
                anchor(execution, YOUNGEST, YOUNGEST_POSTERIOR),
                execution.optional(MASK),
                execution.optional(AGE_MODELS),
                execution
                        .optional(FOSSIL)
                        .map(fossil -> DatedAssemblages.of(execution.input(TRANSFER), fossil, execution.monitor())),
                execution.optional(TRANSIENT),
                execution.optional(ICE),
                execution.optional(REFERENCE));
        SpaceTimeProblem problem =
                SpaceTimeProblem.of(inputs, SpaceTimeParameters.read(execution), execution.monitor());
        execution.begins(problem);
        Posterior posterior = problem.solve(execution.monitor());
        var account = new SpaceTimeAccount(problem, posterior);
        account.tell(execution, inputs);
        execution.output(POSTERIOR, posterior);
        execution.output(COMPARISON, account.comparison());
        execution.output(FIGURE, FigureOutput.image(execution, account.figure()));
    }
}
