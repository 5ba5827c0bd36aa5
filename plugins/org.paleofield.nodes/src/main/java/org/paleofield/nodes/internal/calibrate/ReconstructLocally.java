package org.paleofield.nodes.internal.calibrate;

import org.paleofield.core.Citation;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.likelihood.SiteEstimates;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.ColumnChoices;

/** The node Reconstruct Locally. */
public final class ReconstructLocally {
    private static final Port<TransferModel> MODEL = Port.of(
            PortType.TRANSFER_MODEL,
            "Transfer model",
            "An assemblage likelihood, response functions, WA-PLS or modern analogues.");
    private static final Port<Table> FOSSIL = Port.of(
            PortType.TABLE,
            "Fossil samples",
            "One row for each sample and a column for each taxon; site, sample, lat, lon and age_bp are carried along.");
    private static final Port<Table> VALUES = Port.of(
            PortType.TABLE,
            "Local reconstructions",
            "One row for each sample and variable, with its value, standard error and 90 % interval. The spatial and space-time models take it as it is.");

    private static final Port<Table> DISTANCES = Port.optional(
            PortType.TABLE,
            "Distances",
            "With an assemblage likelihood, each sample's squared chord distance from the training set, the limit of an analogue,"
                    + " and the factor on its error. Otherwise it has no rows.");

    private static final ColumnChoices COLUMNS =
            new ColumnChoices(FOSSIL, "", Role.SITE, Role.SAMPLE, Role.LAT, Role.LON, Role.AGE);

    public static final Node NODE = Node.declare("reconstruct-locally", "Reconstruct Locally", Category.CALIBRATE)
            .description("""
                    Estimates the climate of each fossil sample by itself, with no simulations and no neighbours.

                    With an assemblage likelihood, the estimate is not pulled towards the training mean, so it is noisier than a \
                    transfer function's own, and right on average. The error includes what the samples share; to map them, give the \
                    field model the transfer model and the samples themselves.

                    With response functions, the estimate is the mean of the sample's likelihood under a flat prior on the \
                    modern range plus a margin. Taxa are matched by name, whatever their case and spacing, and those with \
                    no match are listed.""")
            .cites(Citation.WEITZEL_2019)
            .inputs(MODEL, FOSSIL)
            .outputs(VALUES, DISTANCES)
            .section("Columns", COLUMNS.all())
            .configures(configuration -> {
                configuration.announce(VALUES, TransferModel.RECONSTRUCTION);
                configuration.announce(DISTANCES, SiteEstimates.DISTANCES);
            })
            .runs(ReconstructLocally::run);

    private ReconstructLocally() {}

    private static void run(Execution execution) {
        TransferModel model = execution.input(MODEL);
        if (model instanceof AssemblageLikelihood likelihood) {
            SiteEstimates estimates = likelihood.estimate(COLUMNS.table(execution), execution.monitor());
            execution.output(VALUES, estimates.table());
            execution.output(DISTANCES, estimates.distances());
        } else {
            execution.output(VALUES, model.reconstruct(COLUMNS.table(execution), execution.monitor()));
            execution.output(DISTANCES, Table.builder(SiteEstimates.DISTANCES).build());
        }
    }
}
