package org.paleofield.nodes.internal.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.paleofield.core.Finding;
import org.paleofield.core.Text;
import org.paleofield.core.data.Role;
import org.paleofield.core.data.Table;
import org.paleofield.core.transfer.AbundanceMethod;
import org.paleofield.core.transfer.AbundanceModel;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.AssemblageSettings;
import org.paleofield.core.transfer.TransferModel;
import org.paleofield.core.transfer.Validation;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Node;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Outline;
import org.paleofield.nodes.api.Parameter;
import org.paleofield.nodes.api.Port;
import org.paleofield.nodes.api.PortType;
import org.paleofield.nodes.internal.common.ColumnChoices;

/** The ports, the settings and the work that Fit WA-PLS and Fit Modern Analogues have in common. */
final class Calibrating {
    static final Port<Table> MODERN = Port.of(
            PortType.TABLE,
            "Training set",
            "One row for each modern sample, with the climate variables and a column for each taxon.");

    private static final Port<TransferModel> MODEL =
            Port.of(PortType.TRANSFER_MODEL, "Transfer model", "For Reconstruct Locally and Test Reconstruction.");
    private static final Port<Table> SCORES = Port.of(
            PortType.TABLE,
            "Scores",
            "The validation's errors for each variable and each size of model that was tried.");
    private static final Port<Table> PREDICTIONS =
            Port.of(PortType.TABLE, "Predictions", "Each training sample as the validation predicted it.");

    private static final Parameter<List<String>> VARIABLES = Parameter.names("variables", "Variables", MODERN)
            .help("Leave empty for every column with a climate variable's name. Each is fitted by itself.");
    private static final Parameter<Validation.Scheme> SCHEME = Parameter.choice(
                    "validation",
                    "Validation",
                    List.of(
                            Option.of(Validation.Scheme.K_FOLD, "Random folds of sites"),
                            Option.of(Validation.Scheme.LEAVE_ONE_OUT, "Leave one sample out"),
                            Option.of(Validation.Scheme.DISTANCE_BLOCKED, "Leave out all within a distance")))
            .help("Its error enters every standard error. Neighbours flatter a model, so blocking by distance is the"
                    + " sternest test.");
    private static final Parameter<Integer> FOLDS = Parameter.whole(
                    "folds", "Folds", Validation.DEFAULT.folds(), 2, 1000)
            .help("For random folds, and for a forward calibration.")
            .advanced();
    private static final Parameter<Double> DISTANCE = Parameter.real(
                    "distance", "Blocking distance", Validation.DEFAULT.distanceKm(), 0, 20_000)
            .unit("km")
            .help("For distance-blocked validation: samples this near are not used to predict each other.")
            .advanced()
            .onlyWhen(SCHEME, Validation.Scheme.DISTANCE_BLOCKED);
    private static final Parameter<Boolean> FORWARD = Parameter.flag("forward", "Calibrate forward, for maps", false)
            .help(
                    "Outputs the assemblage likelihood of this transfer function, which undoes its pull towards the training mean and which"
                            + " the field models take with the fossil samples. It is calibrated on withheld blocks of 2 degrees, for one to three"
                            + " variables together; the kind of validation then only sets the scores and the predictions.");
    private static final ColumnChoices COLUMNS =
            new ColumnChoices(MODERN, "", Role.SITE, Role.SAMPLE, Role.LAT, Role.LON);

    private Calibrating() {}

    /** Completes a declaration with the method's own settings. */
    static Node node(Node.Builder node, List<Parameter<?>> own, Function<Execution, AbundanceMethod> method) {
        return node.inputs(MODERN)
                .outputs(MODEL, SCORES, PREDICTIONS)
                .section("Model", VARIABLES)
                .section("Model", own)
                .section("Model", FORWARD)
                .section("Validation", SCHEME, FOLDS, DISTANCE, Parameter.SEED)
                .section("Columns", COLUMNS.all())
                .configures(configuration -> {
                    COLUMNS.spec(configuration)
                            .ifPresent(spec -> configuration.announce(
                                    MODEL,
                                    Outline.ofVariables(AbundanceModel.variables(spec, configuration.get(VARIABLES)))));
                    configuration.announce(SCORES, AbundanceModel.SCORES);
                    configuration.announce(PREDICTIONS, AbundanceModel.PREDICTIONS);
                })
                .runs(execution -> run(execution, method.apply(execution)));
    }

    private static void run(Execution execution, AbundanceMethod method) {
        var validation = new Validation(
                execution.get(SCHEME), execution.get(FOLDS), execution.get(DISTANCE), execution.get(Parameter.SEED));
        AbundanceModel model = AbundanceModel.fit(
                COLUMNS.table(execution), execution.get(VARIABLES), method, validation, execution.monitor());
        Table scores = model.scores();

        execution.output(SCORES, scores);
        execution.output(PREDICTIONS, model.predictions());
        List<String> sizes = new ArrayList<>();
        for (int row = 0; row < scores.rowCount(); row++) {
            if (scores.column("chosen").text(row).equals("yes")
                    && scores.column("metric").text(row).equals("rmse")) {
                sizes.add(scores.column("variable").text(row)
                        + size(method, (int) scores.column("size").number(row)));
                execution.summary(
                        method.name() + size(method, (int) scores.column("size").number(row)) + ": the RMSEP of "
                                + scores.column("variable").text(row) + " is "
                                + Text.number(scores.column("value").number(row))
                                + ".");
            }
        }
        boolean chose = method.size() == 0 && !size(method, 1).isEmpty();
        execution.methods(describe(method) + " was calibrated on "
                + Text.count(model.taxa().size(), "taxon", "taxa") + " for " + String.join(" and ", sizes)
                + ", and its error found by " + describe(validation) + (chose ? ", which also chose that number." : ".")
                + (method instanceof AbundanceMethod.Averaging averaging
                                && averaging.bootstraps() > 0
                                && !execution.get(FORWARD)
                        ? " Each sample's own error came from " + averaging.bootstraps() + " bootstrap samples."
                        : ""));
        execution.output(MODEL, execution.get(FORWARD) ? forward(execution, method, validation) : model);
    }

    private static AssemblageLikelihood forward(Execution execution, AbundanceMethod method, Validation validation) {
        if (method instanceof AbundanceMethod.Averaging averaging
                && averaging.bootstraps() != AbundanceMethod.Averaging.DEFAULT.bootstraps()) {
            execution.unused(FitWaPls.BOOTSTRAPS);
            execution
                    .monitor()
                    .raise(Finding.warning(
                            "no-effect",
                            "The setting 'bootstraps' has no effect on a forward calibration.",
                            "For it to count, turn off 'forward'."));
        }
        AssemblageSettings settings = AssemblageSettings.DEFAULT;
        return AssemblageFitting.fit(
                execution,
                COLUMNS.table(execution),
                settings.withMethod(method)
                        .withVariables(execution.get(VARIABLES))
                        .withBlocks(settings.blockDegrees(), validation.folds())
                        .withSeed(validation.seed()));
    }

    private static String size(AbundanceMethod method, int size) {
        if (method instanceof AbundanceMethod.Averaging averaging) {
            return averaging.variant() == AbundanceMethod.Variant.WA_PLS
                    ? " with " + Text.count(size, "component", "components")
                    : "";
        }
        return " (the nearest " + size + ")";
    }

    private static String describe(AbundanceMethod method) {
        if (method instanceof AbundanceMethod.Averaging averaging) {
            return method.name() + " on " + (averaging.squareRoot() ? "square-root " : "") + "proportions";
        }
        return "The modern analogue technique, with squared chord distances and "
                + (((AbundanceMethod.Analogues) method).weighted() ? "weights by similarity," : "equal weights,");
    }

    private static String describe(Validation validation) {
        return switch (validation.scheme()) {
            case K_FOLD -> validation.folds() + "-fold cross-validation";
            case LEAVE_ONE_OUT -> "leave-one-out cross-validation";
            case DISTANCE_BLOCKED ->
                "cross-validation without the samples within " + Text.number(validation.distanceKm()) + " km";
        };
    }
}
