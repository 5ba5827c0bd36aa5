package org.paleofield.nodes.internal.evaluate;

import org.paleofield.core.data.Fields;
import org.paleofield.core.posterior.Posterior;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.Caveats;

/** The node Carry Caveats. */
public final class CarryCaveats {
    private static final Port<Fields> FIELDS = Port.of(
            PortType.FIELDS,
            "Fields",
            "Maps that a model made beside its posterior, such as the analysis of Run 3D-Var.");
    private static final Port<Posterior> POSTERIOR =
            Port.of(PortType.POSTERIOR, "Checked posterior", "The same model's, from Cross-Validate.");
    private static final Port<Fields> CHECKED =
            Port.of(PortType.FIELDS, "Checked fields", "The same maps, with every caveat of the posterior.");

    public static final Node NODE = Node.declare("carry-caveats", "Carry Caveats", Category.EVALUATE)
            .description("""
                    Puts what Cross-Validate found on maps that do not come from its posterior.
                    Figures and files made from the output then say so if the intervals were too narrow, or the model had no skill.""")
            .inputs(FIELDS, POSTERIOR)
            .outputs(CHECKED)
            .configures(configuration -> configuration.announce(CHECKED, configuration.outline(FIELDS)))
            .runs(execution -> execution.output(CHECKED, Caveats.on(execution.input(FIELDS), execution)));

    private CarryCaveats() {}
}
