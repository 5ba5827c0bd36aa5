package org.paleofield.nodes.internal.calibrate;

import java.util.List;
import org.paleofield.core.transfer.AbundanceMethod.Analogues;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.internal.common.References;

/** The node Fit Modern Analogues. */
public final class FitModernAnalogues {
    private static final Parameter<Integer> ANALOGUES = Parameter.whole("analogues", "Analogues", 0, 0, 100)
            .help(
                    "How many training samples are averaged. With 0, the number up to ten with the least error in validation.");
    private static final Parameter<Boolean> WEIGHTED = Parameter.flag(
                    "weighted", "Weight by similarity", Analogues.DEFAULT.weighted())
            .help("Each analogue counts by the inverse of its distance.");

    public static final Node NODE = Calibrating.node(
            Node.declare("fit-modern-analogues", "Fit Modern Analogues", Category.CALIBRATE)
                    .description("""
                            Prepares the modern analogue technique: a fossil sample gets the mean climate of the most similar modern ones.

                            Similarity is the squared chord distance. The method cannot leave the training set's range, and \
                            looks better than it is unless its validation is blocked by distance. Reconstruct Locally warns of \
                            samples without a close analogue.""")
                    .cites(References.OVERPECK_1985),
            List.of(ANALOGUES, WEIGHTED),
            execution -> new Analogues(execution.get(ANALOGUES), execution.get(WEIGHTED)));

    private FitModernAnalogues() {}
}
