package org.paleofield.nodes.internal.reconstruct;

import java.util.List;
import java.util.OptionalDouble;
import org.paleofield.core.likelihood.VariableScale;
import org.paleofield.core.model.spatial.ChangeSettings;
import org.paleofield.core.model.spatial.ErrorSettings;
import org.paleofield.nodes.api.Execution;
import org.paleofield.nodes.api.Option;
import org.paleofield.nodes.api.Parameter;

/** The settings of Run Spatial BHM that say how the field differs from the simulations, and how the proxies err. */
final class SpatialParameters {
    private static final ErrorSettings ERRORS = ErrorSettings.RECOMMENDED;

    static final Parameter<Boolean> FROM_REFERENCE = Parameter.flag(
                    "from_reference", "Reconstruct the change from today", true)
            .whenAbsent(false)
            .help(
                    "If the modern climate is connected: move each site to its cell's climate, leave out the cells that the modern climate lacks,"
                            + " and discount the simulations' own coasts and mountains. Published: off.");
    private static final Parameter<Boolean> DISCREPANCY = Parameter.flag(
                    "discrepancy", "Let the climate differ from every simulation", true)
            .whenAbsent(false)
            .help(
                    "Adds a smooth field whose size is fitted to the proxies, and infers how far the simulations' patterns hold. Published: off.");
    private static final Parameter<OptionalDouble> RANGE = Parameter.optionalReal(
                    "discrepancy_range", "Range of that difference", 1, 20_000)
            .unit("km")
            .help("Its correlation falls to 1/e at this distance. Leave empty to fit it to the proxies.")
            .onlyWhen(DISCREPANCY, true)
            .advanced();
    private static final Parameter<VariableScale> POSITIVE_SCALE = Parameter.choice(
                    "positive_scale",
                    "Scale of amounts",
                    List.of(
                            Option.of(VariableScale.ROOT, "Square root"),
                            Option.of(VariableScale.LOG, "Logarithm"),
                            Option.of(VariableScale.LINEAR, "The variable's own unit")))
            .whenAbsent(VariableScale.LINEAR)
            .help(
                    "Precipitation and degree days are modelled on this scale, so that they stay positive; results are in their own unit."
                            + " A variable of a transfer model keeps the scale of its calibration. Published: linear.")
            .advanced();
    private static final Parameter<Double> REGIONAL = Parameter.real(
                    "regional_error", "Error shared by nearby sites", ERRORS.regionalShare(), 0, 10)
            .whenAbsent(0.0)
            .help(
                    "For values and presences, as a share of a typical proxy's error. More sites do not average it out. Assemblages bring their own. Published: 0.")
            .advanced();
    private static final Parameter<Double> REGIONAL_RANGE = Parameter.real(
                    "regional_range", "Range of that error", ERRORS.rangeKm(), 1, 20_000)
            .unit("km")
            .help("Its correlation falls to 1/e at this distance.")
            .advanced();
    private static final Parameter<Double> COMMON = Parameter.real(
                    "common_error", "Error shared by all sites", ERRORS.commonShare(), 0, 10)
            .whenAbsent(0.0)
            .help(
                    "For values and presences, as a share of a typical proxy's error. No data can show it, so it is yours to judge. Assemblages bring their own. Published: 0.")
            .advanced();
    private static final Parameter<Boolean> FACTOR = Parameter.flag(
                    "error_factor", "Infer a factor on the stated errors", true)
            .whenAbsent(false)
            .help("Stated errors are often too small or too large throughout. Published: off.")
            .advanced();
    private static final Parameter<Boolean> HEAVY_TAILS = Parameter.flag("heavy_tails", "Discount wild values", false)
            .help(
                    "Gives the errors of values and assemblages heavy tails (Student's t), so that one wild record does not bend the map. Slower.");

    static final List<Parameter<?>> OF_FIELD = List.of(FROM_REFERENCE, DISCREPANCY, RANGE, POSITIVE_SCALE);
    static final List<Parameter<?>> OF_ERRORS = List.of(HEAVY_TAILS, FACTOR, REGIONAL, REGIONAL_RANGE, COMMON);

    static final List<Parameter<?>> OF_SHARED_ERRORS = List.of(REGIONAL, REGIONAL_RANGE, COMMON);

    private SpatialParameters() {}

    static ChangeSettings change(Execution execution) {
        return new ChangeSettings(
                execution.get(FROM_REFERENCE),
                execution.get(DISCREPANCY),
                execution.get(RANGE),
                execution.get(POSITIVE_SCALE));
    }

    static ErrorSettings errors(Execution execution) {
        return new ErrorSettings(
                execution.get(REGIONAL),
                execution.get(REGIONAL_RANGE),
                execution.get(COMMON),
                execution.get(FACTOR),
                execution.get(HEAVY_TAILS));
    }
}
