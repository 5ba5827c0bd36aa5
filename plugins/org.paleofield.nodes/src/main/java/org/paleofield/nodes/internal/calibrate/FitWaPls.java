package org.paleofield.nodes.internal.calibrate;

import java.util.List;
import org.paleofield.core.transfer.AbundanceMethod.Averaging;
import org.paleofield.core.transfer.AbundanceMethod.Variant;
import org.paleofield.nodes.api.Category;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.internal.common.References;

/** The node Fit WA-PLS. */
public final class FitWaPls {
    private static final Parameter<Variant> METHOD = Parameter.choice(
                    "method",
                    "Method",
                    List.of(
                            Option.of(Variant.WA_PLS, "WA-PLS"),
                            Option.of(Variant.WA_INVERSE, "Plain WA, inverse deshrinking"),
                            Option.of(Variant.WA_CLASSICAL, "Plain WA, classical deshrinking")))
            .help("Inverse deshrinking has the smaller error; classical does better at the ends of the range.");
    private static final Parameter<Integer> COMPONENTS = Parameter.whole("components", "Components", 0, 0, 20)
            .help("For WA-PLS. With 0, components are added while each lowers the validation's error by 5 %.")
            .onlyWhen(METHOD, Variant.WA_PLS);
    private static final Parameter<Boolean> SQUARE_ROOT = Parameter.flag(
                    "square_root", "Square roots of the proportions", Averaging.DEFAULT.squareRoot())
            .help("Gives the less abundant taxa more say.");
    static final Parameter<Integer> BOOTSTRAPS = Parameter.whole(
                    "bootstraps", "Bootstrap samples", Averaging.DEFAULT.bootstraps(), 0, 10_000)
            .help("Refits from which each fossil sample's own error is found. With 0, all have the validation's error.")
            .advanced();

    public static final Node NODE = Calibrating.node(
            Node.declare("fit-wa-pls", "Fit WA-PLS", Category.CALIBRATE)
                    .description("""
                            Calibrates weighted-averaging partial least squares, or plain weighted averaging, on modern assemblages.

                            Counts, percentages and proportions are all accepted. Reconstruct Locally then gives each fossil \
                            sample a value and its own standard error, and warns of samples without a modern analogue.""")
                    .cites(References.TER_BRAAK_1993),
            List.of(METHOD, COMPONENTS, SQUARE_ROOT, BOOTSTRAPS),
            execution -> new Averaging(
                    execution.get(METHOD),
                    execution.get(COMPONENTS),
                    execution.get(SQUARE_ROOT),
                    execution.get(BOOTSTRAPS)));

    private FitWaPls() {}
}
