package org.paleofield.nodes.internal.calibrate;

import org.paleofield.core.Citation;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.ColumnChoices;

/** The node Reconstruct Locally. */
public final class ReconstructLocally {
    private static final Port<TransferModel> MODEL =
            Port.of(PortType.TRANSFER_MODEL, "Transfer model", "Response functions, WA-PLS or modern analogues.");
    private static final Port<Table> FOSSIL = Port.of(
            PortType.TABLE,
            "Fossil samples",
            "One row for each sample and a column for each taxon; site, sample, lat, lon and age_bp are carried along.");
    private static final Port<Table> VALUES = Port.of(
            PortType.TABLE,
            "Local reconstructions",
            "One row for each sample and variable, with its value, standard error and 90 % interval. The spatial and space-time models take it as it is.");

    private static final ColumnChoices COLUMNS =
            new ColumnChoices(FOSSIL, "", Role.SITE, Role.SAMPLE, Role.LAT, Role.LON, Role.AGE);

    public static final Node NODE = Node.declare("reconstruct-locally", "Reconstruct Locally", Category.CALIBRATE)
            .description("""
                    Estimates the climate of each fossil sample by itself, with no simulations and no neighbours.

                    With response functions, the estimate is the mean of the sample's likelihood under a flat prior on the \
                    modern range plus a margin. Taxa are matched by name, whatever their case and spacing, and those with \
                    no match are listed.""")
            .cites(Citation.WEITZEL_2019)
            .inputs(MODEL, FOSSIL)
            .outputs(VALUES)
            .parameters(COLUMNS.all())
            .configures(configuration -> configuration.announce(VALUES, TransferModel.RECONSTRUCTION))
            .runs(execution -> execution.output(
                    VALUES, execution.input(MODEL).reconstruct(COLUMNS.table(execution), execution.monitor())));

    private ReconstructLocally() {}
}
