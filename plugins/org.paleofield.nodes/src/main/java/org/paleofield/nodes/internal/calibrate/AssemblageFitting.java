package org.paleofield.nodes.internal.calibrate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.paleofield.core.InputException;
import org.paleofield.core.Text;
import org.paleofield.core.data.Table;
import org.paleofield.core.likelihood.Covariance;
import org.paleofield.core.likelihood.ErrorBudget;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.transfer.AssemblageLikelihood;
import org.paleofield.core.transfer.AssemblageSettings;
import org.paleofield.core.transfer.AssemblageSettings.TransferFunction;
import org.paleofield.nodes.api.Configuration;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;

/** The settings and the work of an assemblage likelihood, which two nodes can fit. */
final class AssemblageFitting {
    private static final AssemblageSettings DEFAULT = AssemblageSettings.DEFAULT;

    private static final Parameter<TransferFunction> FUNCTION = Parameter.choice(
                    "transfer_function",
                    "Transfer function",
                    List.of(
                            Option.of(TransferFunction.KERNEL_RIDGE, "Kernel ridge regression"),
                            Option.of(TransferFunction.WA_PLS, "WA-PLS"),
                            Option.of(TransferFunction.ANALOGUES, "Modern analogues")))
            .help(
                    "What turns an assemblage into a score for each variable. Kernel ridge regression usually has the smallest error;"
                            + " only WA-PLS can follow a climate far beyond the training set.");
    private static final Parameter<Integer> SIZE = Parameter.whole("size", "Size of the function", 0, 0, 5000)
            .help(
                    "The kernel's centres, the components of WA-PLS, or the analogues. With 0 there are up to 900 centres,"
                            + " and the others are chosen on withheld blocks.")
            .advanced();
    private static final Parameter<List<String>> SCALES = Parameter.names("scales", "Scales of single variables")
            .help(
                    "Linear, root or log, such as: map=log, tp=log. Otherwise precipitation, degree days and the moisture index"
                            + " are on the root scale, and all else is linear.")
            .advanced();
    private static final Parameter<Double> COMMON_ERROR = Parameter.real(
                    "common_error", "Common error", DEFAULT.commonError(), 0, 10)
            .unit("share of a sample's error")
            .help("The size of a bias that all fossil samples may share, which no number of them averages out.")
            .advanced();
    private static final Parameter<Double> CHANGE_ERROR = Parameter.real(
                    "change_error", "Growth of the common error", DEFAULT.changeError(), 0, 10)
            .unit("share of the change from today")
            .help(
                    "How that bias grows in a climate unlike today's. Raise it if the taxa then responded differently, as under low carbon dioxide.")
            .advanced();

    private final Optional<Parameter<Boolean>> chosen;

    /** The settings are shown while the choice is true, or always if there is none. */
    AssemblageFitting(Optional<Parameter<Boolean>> chosen) {
        this.chosen = chosen;
    }

    List<Parameter<?>> parameters() {
        return List.of(own(FUNCTION), own(SIZE), own(SCALES), own(COMMON_ERROR), own(CHANGE_ERROR));
    }

    private <T> Parameter<T> own(Parameter<T> parameter) {
        return chosen.map(choice -> parameter.onlyWhen(choice, true)).orElse(parameter);
    }

    void check(Configuration configuration) {
        withScales(DEFAULT, configuration.get(own(SCALES)));
    }

    /** With these parameters as the node has them. */
    AssemblageLikelihood fit(
            Execution execution, Table modern, List<String> variables, double blockDegrees, int folds) {
        AssemblageSettings settings = withScales(DEFAULT, execution.get(own(SCALES)))
                .withVariables(variables)
                .withFunction(execution.get(own(FUNCTION)), execution.get(own(SIZE)))
                .withBlocks(blockDegrees, folds)
                .withCommonError(execution.get(own(COMMON_ERROR)), execution.get(own(CHANGE_ERROR)))
                .withSeed(execution.get(Parameter.SEED));
        return fit(execution, modern, settings);
    }

    /** Fits, and says what was done and found. */
    static AssemblageLikelihood fit(Execution execution, Table modern, AssemblageSettings settings) {
        AssemblageLikelihood model = AssemblageLikelihood.fit(modern, settings, execution.monitor());
        execution.summary(WithheldSummary.of(model.validation(), model.variables(), model.units()));
        ErrorBudget errors = model.errors();
        double total =
                errors.own().plus(errors.record()).plus(errors.regional()).get(0, 0);
        execution.methods(model.transferFunction() + " on the proportions of "
                + model.taxa().size()
                + " taxa predicted "
                + IntStream.range(0, model.variables().size())
                        .mapToObj(v -> (model.scales().get(v) == VariableScale.LINEAR
                                        ? ""
                                        : "the "
                                                + Text.key(model.scales().get(v).name()) + " of ")
                                + model.variables().get(v))
                        .collect(Collectors.joining(" and "))
                + " for withheld modern samples, in " + settings.folds() + " folds of "
                + (settings.blockDegrees() > 0
                        ? "blocks of " + Text.number(settings.blockDegrees())
                                + " degrees (of sites, where coordinates were lacking)"
                        : "sites")
                + ". The regression of those predictions on the true climate was a fossil sample's likelihood. Of its error variance"
                + (model.variables().size() > 1 ? " in " + model.variables().get(0) : "") + ", "
                + share(errors.record(), total) + " was shared within a site and " + share(errors.regional(), total)
                + " within a region, with a range of " + Text.number(errors.rangeKm())
                + " km. All samples shared a further error of "
                + Text.percent(settings.commonError()) + " of a sample's and " + Text.percent(settings.changeError())
                + " of the change from today.");
        return model;
    }

    private static String share(Covariance part, double total) {
        return Text.fixed(100 * part.get(0, 0) / total, 0) + " %";
    }

    private static AssemblageSettings withScales(AssemblageSettings settings, List<String> entries) {
        AssemblageSettings scaled = settings;
        for (String entry : entries) {
            int sign = entry.lastIndexOf('=');
            VariableScale scale = Arrays.stream(VariableScale.values())
                    .filter(each -> sign > 0 && Text.key(each.name()).equals(Text.key(entry.substring(sign + 1))))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                                    "'" + entry + "' is not allowed.",
                                    "Write each entry as name=linear, name=root or name=log.")
                            .in("Setting '" + SCALES.label() + "' (" + SCALES.key() + ")"));
            scaled = scaled.withScale(entry.substring(0, sign), scale);
        }
        return scaled;
    }
}
